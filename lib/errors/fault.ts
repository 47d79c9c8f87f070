import { dismissPromise, isObject } from '../values/brands.js';
import { printHint } from './hint.js';
import type { Issue, Message, Messages, MessageStyle, Params } from './issue.js';
import { messageOf, preview, shorten } from './preview.js';
import { badCallback, type Problem } from './problem.js';
import { withRedactor } from './redaction.js';
import { StructError } from './struct-error.js';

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
  readonly input: unknown;

  constructor(
    public problem: Problem,
    input: unknown,
    public secret: boolean,
  ) {
    this.input = isObject(input) ? [preview(input)] : input;
    const hint = isObject(input) && problem.details.objectHint?.(input);
    if (hint) this.problem = problem.with({ hint });
  }

  /** Formats this fault's message. */
  toIssue(messages: Messages | undefined, style?: MessageStyle): Issue {
    const { quote, thrown } = this.problem.details;
    const issue = this.#format(messages, style, thrown ?? quote);
    return thrown ? withRedactor(issue, () => this.#format(messages, style)) : issue;
  }

  #format(messages: Messages | undefined, style?: MessageStyle, quote?: string): Issue {
    const { code, details } = this.problem;
    const { expected, text, summary, rule } = details;
    const isSummary = style?.isSummary;
    const isHidden = this.secret || (isSummary ?? style?.hidesValue);
    const input = isHidden ? undefined : this.input;
    const received = Array.isArray(input)
      ? (input[0] as string)
      : input === undefined
        ? input
        : preview(input);
    let hint = quote && !isHidden ? shorten(quote, QUOTE_LENGTH) : details.hint;
    if (typeof hint === 'function') {
      hint = isHidden ? undefined : hint(typeof input === 'string' ? input : '');
    }
    const advice = hint && !isSummary && printHint(hint, style?.wording);
    let message =
      (isSummary ? summary : undefined) ??
      text ??
      `expected ${expected as string}${received ? `, got ${received}` : ''}`;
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

/** A copy of a fault that can be changed on its own. */
export function copyFault(fault: Fault): Fault {
  const copy = new Fault(fault.problem, undefined, fault.secret);
  return Object.assign(copy, fault, { steps: [...fault.steps] });
}

/** The fault for an exception from user code. */
export function thrownFault(culprit: string, thrown: unknown, secret: boolean): Fault {
  const fault = new Fault(badCallback(`${culprit} threw`, messageOf(thrown)), undefined, secret);
  fault.cause = thrown;
  return fault;
}

/** Whether a fault is for an exception. Even `undefined` can be thrown. */
export function isThrown(fault: Fault): boolean {
  return 'cause' in fault;
}

function textFrom(source: Message | Messages | undefined, issue: Issue): string | undefined {
  try {
    const text: unknown = typeof source === 'function' ? source({ ...issue }) : source;
    if (typeof text === 'string') return text;
    dismissPromise(text);
  } catch {
    // Fall back to the next message, because reading an error must never throw.
  }
  return undefined;
}

/** The issue with its field's custom message, or else the one from the call's `messages` option. */
export function withCustomMessage(
  issue: Issue,
  messages: Messages | undefined,
  own?: Message,
): Issue {
  const message = textFrom(own, issue) ?? textFrom(messages, issue);
  return message === undefined ? issue : { ...issue, message };
}

/** The error of a problem that is found outside any walk. */
export function errorOf(
  problem: Problem,
  { messages }: { readonly messages?: Messages | undefined } = {},
  cause?: unknown,
): StructError {
  const fault = new Fault(problem, undefined, false);
  return new StructError((style?: MessageStyle) => [fault.toIssue(messages, style)], { cause });
}
