import { StructError } from '../index.js';
import { isObject } from '../values/brands.js';
import { concat } from '../values/encoding.js';
import type { Prepared } from './endpoint.js';
import { MAX_TIMEOUT } from './fetch-limits.js';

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
function fetchFailure(thrown: unknown, url: URL): StructError {
  const message = explain(thrown, url);
  return new StructError([{ code: 'source', path: [], message }], { cause: thrown });
}

const MAX_REPLY_BYTES = 16 * 2 ** 20;

/** Whatever was received of a response. */
export interface Exchange {
  readonly response: Response | undefined;
  readonly bytes: Uint8Array;
  /** The reason why the response is incomplete. */
  readonly error: StructError | undefined;
}

function pastLimit(rule: string, setting: number, message: string): StructError {
  return new StructError([{ code: 'limit', path: [], message, rule, params: { [rule]: setting } }]);
}

function timedOut(timeout: number): StructError {
  const fix =
    timeout < MAX_TIMEOUT ? 'if it needs longer, raise timeout' : 'fetch cannot wait longer';
  return pastLimit('timeout', timeout, `timed out after ${timeout} ms; ${fix}`);
}

/** Collects a body. Returns whether it stayed within the size limit. */
async function gather(
  body: ReadableStream<Uint8Array> | null,
  chunks: Uint8Array[],
): Promise<boolean> {
  const reader = body?.getReader();
  let size = 0;
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    chunks.push(next.value);
    if ((size += next.value.length) <= MAX_REPLY_BYTES) continue;
    await reader?.cancel();
    return false;
  }
  return true;
}

/** Sends a request, and reads its response within `timeout` milliseconds. Never rejects. */
export async function exchange(
  { method, url, headers, body }: Prepared,
  timeout: number,
): Promise<Exchange> {
  const signal = AbortSignal.timeout(timeout);
  const chunks: Uint8Array[] = [];
  let response: Response | undefined;
  let error: StructError | undefined;
  try {
    // A redirect is a response to check, and following it might send credentials to another host.
    response = await fetch(url, {
      method,
      headers,
      body: body ?? null,
      signal,
      redirect: 'manual',
    });
    if (!(await gather(response.body as ReadableStream<Uint8Array> | null, chunks))) {
      error = pastLimit(
        'maxReplyBytes',
        MAX_REPLY_BYTES,
        'the response is over 16 MiB; request less data at a time',
      );
    }
  } catch (thrown) {
    error = signal.aborted ? timedOut(timeout) : fetchFailure(thrown, url);
  }
  return { response, bytes: concat(chunks), error };
}
