// Validates a response against its contract.
import { err, ok, type Result } from 'neverthrow';
import type { Wording } from '../errors/hint.js';
import { json, parse, StructError, type Issue, type Shape } from '../index.js';
import type { Contract } from './endpoint.js';
import type { Exchange } from './exchange.js';
import { strictOptions } from './matchers.js';

/** A response that satisfies its contract. */
export interface Reply<Body> {
  readonly status: number;
  /** The response headers, with names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Body;
}

const ANY_JSON = /* @__PURE__ */ json();

function failing(issue: Issue): Result<never, StructError> {
  return err(new StructError([issue]));
}

const VALIDATE_LATER =
  'omit response and pass the body to conformAsync, using checkAsync for async validation';

/** The issues of a response, without the advice for a caller of `parse`, which a contract cannot follow. */
function issuesOf(error: StructError): Issue[] {
  const wording: Wording = ({ topic }) => (topic === 'async' ? VALIDATE_LATER : undefined);
  return error.issuesIn({ wording }).map((issue) => {
    const { rule } = issue;
    const message = `the response exceeds the limit ${rule ?? ''}; request less data at a time`;
    return rule === 'maxDepth' || rule === 'maxValues' ? { ...issue, message } : issue;
  });
}

function bodyOf(bytes: Uint8Array, shape: Shape | undefined): Result<unknown, StructError> {
  if (bytes.length === 0 && !shape) return ok(undefined);
  return parse(shape ?? ANY_JSON, bytes, strictOptions({ defaults: false })).orElse((error) => {
    const [issue] = error.issues;
    if (issue?.code === 'encoding') {
      return failing({ ...issue, message: 'the response is not JSON; it is not valid UTF-8' });
    }
    if (issue?.code !== 'syntax') {
      const { truncated, cause } = error;
      return err(new StructError(issuesOf(error), { truncated, cause }));
    }
    return failing({
      ...issue,
      message: `the response is not JSON; ${bytes.length > 0 ? issue.message : 'it is empty'}`,
    });
  });
}

/** The validated response of an exchange, or the error that says how it violates the contract. */
export function replyOf(
  { response, bytes, error }: Exchange,
  contract: Contract,
): Result<Reply<unknown>, StructError> {
  if (response && response.status >= 400) {
    const { status } = response;
    return failing({
      code: 'response',
      path: [],
      message: `the status is ${status}`,
      params: { status },
    });
  }
  if (error ?? !response) return err(error as StructError);
  const { status, headers } = response;
  const named = [...headers.keys()].map((name): [string, string] => [
    name,
    headers.get(name) ?? '',
  ]);
  return bodyOf(bytes, contract.response).map((body) => ({
    status,
    headers: Object.fromEntries(named),
    body,
  }));
}
