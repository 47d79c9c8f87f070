// Finds the credentials of an exchange, so that a failure can be shown without them.
import type { Prepared } from './endpoint.js';

/** The text that replaces a credential. */
export const MASK = '***';

const WORD =
  /\b(?:auth|authorization|authentication|(?:api)?key|cookie|credentials?|jwt|pass(?:word|wd|phrase)?|secret|session(?:id)?|sig|signature|token)\b/i;

const JSON_PAIR = /"([\w -]{1,60})"\s*:\s*"((?:[^"\\]|\\.){1,4096})"/g;

/** The length at which a preview in an issue is truncated. */
const PREVIEW = 40;

/** Does a header or key of this name hold a credential? `apiKey` does, and `keyword` does not. */
export function isCredential(name: string): boolean {
  return WORD.test(name.replace(/_|(?<=[a-z])(?=[A-Z])/g, '-'));
}

function pairsIn(text: string): [string, string][] {
  return Array.from(text.matchAll(JSON_PAIR), ([, name = '', value = '']) => [name, value]);
}

/** The token of `Bearer abc`, and the values of `a=1; b=2`. */
function partsOf(value: string): string[] {
  return value
    .replace(/^\w+ /, '')
    .split(/;\s*/)
    .flatMap((part) => [part, part.slice(part.indexOf('=') + 1)]);
}

function encodingsOf(secret: string): string[] {
  const asForm = new URLSearchParams({ secret }).toString().slice('secret='.length);
  const asJson = JSON.stringify(secret).slice(1, -1);
  return [secret, asJson, asForm, asForm.replaceAll('+', '%20'), secret.slice(0, PREVIEW)];
}

/**
 * Creates a function that masks every occurrence of a credential from a request or its response.
 */
export function masker(
  { headers, url, body = '' }: Prepared,
  reply: string,
): (text: string) => string {
  const pairs = [
    ...Object.entries(headers),
    ...url.searchParams,
    ...(/^[[{"]/.test(body) ? pairsIn(body) : new URLSearchParams(body)),
    ...pairsIn(reply),
  ];
  const secrets = pairs
    .filter(([name]) => isCredential(name))
    .flatMap(([, value]) => [value, ...partsOf(value)])
    // A very short value may occur in any text by chance.
    .filter((secret) => secret.length > 3)
    .flatMap(encodingsOf);
  const longestFirst = [...new Set(secrets)].sort((one, other) => other.length - one.length);
  return (text) => longestFirst.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
}
