// Each test rejects overlong text first, or has no nested repetition, so it runs in linear time.
import type { Format } from '../../model/format.js';
import { textFormat } from './text-format.js';

const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const DOT_STRING = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
const QUOTED_STRING = /^"(?:[ !#-[\]-~]|\\[ -~])*"$/;

/**
 * Below this length no part of an address can be too long, so one RegExp handles the common case.
 */
const SHORT_ADDRESS = 64;
const SIMPLE_HOST = /^[a-zA-Z\d]+(?:[.-][a-zA-Z\d]+)*$/;
const SIMPLE_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@[a-zA-Z\d]+(?:[.-][a-zA-Z\d]+)*$/;

/** V8 matches a written-out run of digits faster than a counted one. */
const UUID = /* @__PURE__ */ new RegExp(
  /* @__PURE__ */ '^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$'.replaceAll('x', '[0-9a-fA-F]'),
);

/** Turning a host name into ASCII takes quadratic time, and no real one is this long. */
const LONGEST_URL_HOST = 1024;

function isHostname(text: string): boolean {
  if (text.length < SHORT_ADDRESS && SIMPLE_HOST.test(text)) return true;
  return text.length <= 253 && text.split('.').every((label) => LABEL.test(label));
}

function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  // The last 32 bits may be written as an IPv4 address.
  const halves = text.replace(/(?<=:)[\d.]+$/, (end) => (IPV4.test(end) ? '0:0' : end)).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const isComplete =
    halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isMailDomain(text: string): boolean {
  const [, version, address] = /^\[(IPv6:)?(.*)\]$/i.exec(text) ?? [];
  if (address === undefined) return isHostname(text);
  return version ? isIpv6(address) : IPV4.test(address);
}

function isEmail(text: string): boolean {
  if (text.length < SHORT_ADDRESS && SIMPLE_EMAIL.test(text)) return true;
  const at = text.lastIndexOf('@');
  if (at < 1 || at > 64 || text.length > 254) return false;
  const local = text.slice(0, at);
  return (DOT_STRING.test(local) || QUOTED_STRING.test(local)) && isMailDomain(text.slice(at + 1));
}

function isUrl(text: string): boolean {
  const [, authority] = /^https?:\/\/([^/\\?#]+)/i.exec(text) ?? [];
  if (authority === undefined || /[\s\p{Cc}]/u.test(text)) return false;
  if (authority.length - authority.lastIndexOf('@') > LONGEST_URL_HOST) return false;
  // Not `URL.canParse`: on Node 20 it rejects some valid Latin-1 text once it has been optimised.
  try {
    new URL(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * An email address (an RFC 5321 mailbox): ASCII, with at most 64 characters before the `@` and 254
 * in total.
 */
export const email: Format<string, string> = /* @__PURE__ */ textFormat(
  'email',
  'an email address',
  { format: 'email' },
  isEmail,
);

/** An absolute `http` or `https` URL that `URL` parses, with no space or control character. */
export const url: Format<string, string> = /* @__PURE__ */ textFormat(
  'url',
  'an http or https URL',
  // Not the format `uri`, which rejects much that `URL` accepts, such as accented letters.
  { pattern: '^[Hh][Tt][Tt][Pp][Ss]?://[^ ]+$' },
  isUrl,
);

/** A host name, as defined by RFC 1123. */
export const hostname: Format<string, string> = /* @__PURE__ */ textFormat(
  'hostname',
  'a host name',
  { format: 'hostname' },
  isHostname,
);

/** An IPv4 address with no leading zeros, such as `192.0.2.1`. */
export const ipv4: Format<string, string> = /* @__PURE__ */ textFormat(
  'ipv4',
  'an IPv4 address',
  { format: 'ipv4' },
  (text) => IPV4.test(text),
);

/** An IPv6 address (RFC 4291), such as `2001:db8::1`, with no zone or prefix length. */
export const ipv6: Format<string, string> = /* @__PURE__ */ textFormat(
  'ipv6',
  'an IPv6 address',
  { format: 'ipv6' },
  isIpv6,
);

/** A UUID (RFC 9562) in upper or lower case. Its version and variant digits are not checked. */
export const uuid: Format<string, string> = /* @__PURE__ */ textFormat(
  'uuid',
  'a UUID',
  { format: 'uuid' },
  (text) => UUID.test(text),
);
