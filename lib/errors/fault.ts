import { dismissPromise, isObject } from '../values/brands.js';
import type { Issue, Message } from './issue.js';
import { messageOf, preview, shorten } from './preview.js';
import { badCallback, type Problem } from './problem.js';

const QUOTE_LENGTH = 200;

type Writable<T> = { -readonly [K in keyof T]: T[K] };

/** A problem that was met, with what its wording will need. It becomes an issue when read. */
export class Fault {
  /** Its path, backwards: each container adds its key as the failure unwinds. */
  readonly steps: (string | number)[] = [];
  /** The field's own wording. */
  declare message: Message | undefined;
  /** What a callback threw. */
  declare cause: unknown;
  /** A primitive, or else the preview of an object: that may change before the message is read. */
  readonly #input: unknown;

  constructor(
    public problem: Problem,
    input: unknown,
    public secret: boolean,
  ) {
    this.#input = isObject(input) ? [preview(input)] : input;
    const hint = isObject(input) && problem.details.objectHint?.(input);
    if (hint) this.problem = problem.with({ hint });
  }

  /** Words this fault. */
  toIssue(): Issue {
    const { code, details } = this.problem;
    const { expected, text, hint, quote, rule, params } = details;
    const input = this.secret ? undefined : this.#input;
    const received = Array.isArray(input)
      ? (input[0] as string)
      : input === undefined
        ? input
        : preview(input);
    const advice =
      (quote && !this.secret ? shorten(quote, QUOTE_LENGTH) : undefined) ??
      (typeof hint !== 'function'
        ? hint
        : !this.secret && hint(typeof input === 'string' ? input : ''));
    let message = text ?? `expected ${expected as string}${received ? `, got ${received}` : ''}`;
    if (advice) message += `; ${advice}`;

    const issue: Writable<Issue> = { code, path: this.steps.toReversed(), message };
    if (expected) issue.expected = expected;
    if (received) issue.received = received;
    if (rule) issue.rule = rule;
    if (params) issue.params = { ...params };
    try {
      const own: unknown =
        typeof this.message === 'function' ? this.message({ ...issue }) : this.message;
      if (typeof own === 'string') issue.message = own;
      else dismissPromise(own);
    } catch {
      // The built-in wording serves.
    }
    return issue;
  }
}

/** The fault of a user's code that threw. */
export function thrownFault(culprit: string, thrown: unknown, secret: boolean): Fault {
  const fault = new Fault(badCallback(`${culprit} threw`, messageOf(thrown)), undefined, secret);
  fault.cause = thrown;
  return fault;
}
