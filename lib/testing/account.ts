// Adds the request and the response to a failure's message.
import { printable, shorten } from '../errors/preview.js';
import { StructError } from '../index.js';
import { holdsSecret } from '../model/inspect.js';
import { isCredential, MASK, masker } from './credentials.js';
import type { Contract, Prepared } from './endpoint.js';
import type { Exchange } from './exchange.js';
import { QUERY_MARK } from './request.js';

/** How much of a response is shown, and how much is searched for credentials. */
const CHARACTERS_TO_SHOW = 300;
const BYTES_TO_SEARCH = 65_536;

function withContext(
  error: StructError,
  { title }: Contract,
  lines: readonly string[],
): StructError {
  error.message = [error.message, ...[`in ${title}`, ...lines].map(printable)].join('\n').trimEnd();
  return error;
}

/** Masks pair by pair, so that the rest of the query is shown as it was sent. */
function maskedQuery(search: string): string {
  return search.replace(/(?<=^\?|&)([^&=]*)=[^&]*/g, (pair, key: string) =>
    [...new URLSearchParams(pair).keys()].some(isCredential) ? `${key}=${MASK}` : pair,
  );
}

function requestLines({ method, url, headers }: Prepared): string[] {
  return [
    `${method} ${url.origin}${url.pathname}${maskedQuery(url.search)}`,
    ...Object.entries(headers).map(
      ([name, value]) => `  ${name}: ${isCredential(name) ? MASK : value}`,
    ),
  ];
}

/** The error for a request whose placeholders could not be filled in. */
export function unsent(error: StructError, contract: Contract): StructError {
  const [route = ''] = contract.path.split(QUERY_MARK);
  return withContext(error, contract, [`${contract.method} ${route} was not sent`]);
}

/** The error for an exchange, with its request and whatever was received of its response. */
export function failed(
  error: StructError,
  contract: Contract,
  request: Prepared,
  { response, bytes }: Exchange,
): StructError {
  const body = new TextDecoder().decode(bytes.subarray(0, BYTES_TO_SEARCH));
  const mask = masker(request, body);
  const issues = error.issues.map(({ received, ...issue }) => ({
    ...issue,
    message: mask(issue.message),
    ...(received !== undefined && { received: mask(received) }),
  }));
  const masked = new StructError(issues, { truncated: error.truncated, cause: error.cause });
  const lines = requestLines(request).map(mask);
  if (response) {
    const isSecret = contract.response && holdsSecret(contract.response);
    const start = shorten(mask(body).replace(/\s+/g, ' '), CHARACTERS_TO_SHOW);
    lines.push(
      `${response.status} ${response.statusText}`,
      `  ${isSecret ? '(hidden, as it may contain a secret)' : start}`,
    );
    masked.status = response.status;
  }
  return withContext(masked, contract, lines);
}
