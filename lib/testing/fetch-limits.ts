// What `fetch` would drop, replace or reject. Checked against undici, which is Node's `fetch`.
import type { Prepared } from './endpoint.js';

/** Node's `fetch` gives up after waiting this long, whatever its signal allows. */
export const MAX_TIMEOUT = 300_000;

const FORBIDDEN_METHODS = ['CONNECT', 'TRACE', 'TRACK'];

/** `fetch` rejects these, except for `__proto__`, which it drops. */
const FORBIDDEN_HEADERS = ['expect', 'keep-alive', 'transfer-encoding', 'upgrade', '__proto__'];

/** With any other method, a length of zero is not sent. */
const METHODS_WITH_CONTENT = ['POST', 'PUT', 'PATCH'];

function contentLengthOf({ method, body = '' }: Prepared): string | undefined {
  const { length } = new TextEncoder().encode(body);
  return length > 0 || METHODS_WITH_CONTENT.includes(method) ? String(length) : undefined;
}

/** Why this header would not arrive as it is written, if it would not. */
function obstacleTo(name: string, value: string, request: Prepared): string | undefined {
  const { method, url, headers } = request;
  switch (name) {
    case 'host':
      return value.toLowerCase() === url.host ? undefined : 'replaces it with the host of baseUrl';
    case 'content-length':
      return value === contentLengthOf(request) ? undefined : 'computes it from the body';
    case 'sec-fetch-mode':
      return value === 'cors' ? undefined : "replaces it with 'cors'";
    case 'connection':
      if (method === 'HEAD' && value.toLowerCase() !== 'close') {
        return 'closes the connection after HEAD';
      }
      return /^(?:close|keep-alive)$/i.test(value)
        ? undefined
        : "allows only 'close' or 'keep-alive'";
    case 'accept-encoding':
      return 'range' in headers && value !== 'identity'
        ? "adds 'identity' to it in a request with a range"
        : undefined;
    default:
      return FORBIDDEN_HEADERS.includes(name) ? 'does not support it' : undefined;
  }
}

/** A message for each part of a request that `fetch` cannot send as it is written. */
export function unsendableParts(request: Prepared): string[] {
  const { method, headers } = request;
  const messages = Object.entries(headers).flatMap(([name, value]) => {
    const obstacle = obstacleTo(name, value, request);
    return obstacle ? `the header ${name} cannot be sent, as fetch ${obstacle}; remove it` : [];
  });
  if (FORBIDDEN_METHODS.includes(method)) {
    messages.unshift(`fetch cannot send the method ${method}; test it with node:http`);
  }
  return messages;
}
