import { StructError } from '../index.js';
import { isObject } from '../values/brands.js';

/** `fetch` turns a 407 into an error with no message, and does not reveal the status. */
const NO_REASON =
  'fetch failed without a reason, as it does when the status is 407 (Proxy Authentication ' +
  'Required); send the proxy-authorization header, or test that response with node:http';

/** An error's message, or else those of its aggregated errors, or else its code. May be empty. */
function reasonOf(error: unknown): string {
  if (!isObject(error)) return typeof error === 'string' ? error : '';
  const { message, errors, code } = error;
  const gathered = Array.isArray(errors) ? errors.map(reasonOf).filter(Boolean).join(', ') : '';
  return reasonOf(message) || gathered || reasonOf(code);
}

function explain(thrown: unknown, url: URL): string {
  // `fetch` says only that it failed, and keeps the reason in `cause`.
  const reason = reasonOf(isObject(thrown) && isObject(thrown.cause) ? thrown.cause : thrown);
  if (reason === 'bad port') return `fetch blocks the port ${url.port}; serve on another port`;
  return reason ? `the connection failed; ${reason}` : NO_REASON;
}

/** The error for whatever `fetch` threw. */
export function fetchFailure(thrown: unknown, url: URL): StructError {
  const message = explain(thrown, url);
  return new StructError([{ code: 'source', path: [], message }], { cause: thrown });
}
