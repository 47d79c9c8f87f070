import { isObject } from '../values/brands.js';
import { withCustomMessage } from './custom-message.js';
import type { Issue, Message, Messages, Params } from './issue.js';
import { messageOf, preview, shorten } from './preview.js';
import { badCallback, type Problem } from './problem.js';
import { withRedactor } from './redaction.js';

const QUOTE_LENGTH = 200;

type Writable<T> = { -readonly [K in keyof T]: T[K] };

/** The information about a shape that appears in its issues. */
export interface Subject {
  readonly params: Params | undefined;
}

/** Whether the message names what the shape accepts, or uses its units, such as characters. */
function dependsOnShape({ code, details: { rule } }: Problem): boolean {
  const namesShape =
    code === 'type' || code === 'missing' || code === 'format' || code === 'no_match';
  return namesShape || !!rule?.endsWith('Length');
}

/** A deep copy as JSON. It is skipped for flat data, since it would double the cost of an issue. */
function detached(params: Record<string, unknown>): Params {
  for (const key in params) {
    const value = params[key];
    const survives = typeof value === 'string' || (Number.isFinite(value) && !Object.is(value, -0));
    if (!survives) return JSON.parse(JSON.stringify(params)) as Params;
  }
  return params as Params;
}

/** An occurrence of a problem, with the data for its message. It becomes an issue when read. */
export class Fault {
  /** Its path in reverse: each container adds its key as the failure unwinds. */
  readonly steps: (string | number)[] = [];
  /** The shape whose value has the problem. */
  subject: Subject | undefined = undefined;
  /** The field's own message. */
  declare message: Message | undefined;
  /** The message that a check returned, which takes precedence over the field's. */
  declare verdict: string | undefined;
  /** What a callback threw. */
  declare cause: unknown;
  /**
   * A primitive, or the preview of an object, since the object may change before the message is
   * read.
   */
  #input: unknown;

  constructor(
    public problem: Problem,
    input: unknown,
    public secret: boolean,
  ) {
    this.#input = isObject(input) ? [preview(input)] : input;
    const hint = isObject(input) && problem.details.objectHint?.(input);
    if (hint) this.problem = problem.with({ hint });
  }

  /** A copy that can be changed on its own. */
  copy(): Fault {
    const copy = new Fault(this.problem, undefined, this.secret);
    copy.#input = this.#input;
    return Object.assign(copy, this, { steps: [...this.steps] });
  }

  /** Formats this fault's message. */
  toIssue(messages: Messages | undefined): Issue {
    const { quote, thrown } = this.problem.details;
    const issue = this.#format(messages, thrown ?? quote);
    return thrown ? withRedactor(issue, () => this.#format(messages, undefined)) : issue;
  }

  #format(messages: Messages | undefined, quote: string | undefined): Issue {
    const { code, details } = this.problem;
    const { expected, text, hint, rule } = details;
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

    const path = this.steps.toReversed();
    const issue: Writable<Issue> = { code, path, message: this.verdict ?? message };
    const params = this.#params();
    if (expected) issue.expected = expected;
    if (received) issue.received = received;
    if (rule) issue.rule = rule;
    if (params) issue.params = params;
    const own = this.verdict ? undefined : this.message;
    return own === undefined && !messages ? issue : withCustomMessage(issue, messages, own);
  }

  #params(): Params | undefined {
    const { details } = this.problem;
    const described = dependsOnShape(this.problem) ? this.subject?.params : undefined;
    if (!described && !details.params) return undefined;
    const params = details.params ? { ...described, ...details.params } : { ...described };
    // The allowed values of a secret field are secret too.
    return detached(this.secret ? { ...params, values: undefined, members: undefined } : params);
  }
}

/** The fault for an exception from user code. */
export function thrownFault(culprit: string, thrown: unknown, secret: boolean): Fault {
  const fault = new Fault(badCallback(`${culprit} threw`, messageOf(thrown)), undefined, secret);
  fault.cause = thrown;
  return fault;
}
