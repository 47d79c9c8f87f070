import type { Json } from '../values/json.js';
import type { Hint } from './hint.js';
import type { IssueCode, Params } from './issue.js';

/** The details of a problem other than its code. */
export interface Details {
  /** A description of valid input, which follows the word "expected". */
  readonly expected?: string | undefined;
  /** The whole message, for cases where "expected …, got …" does not fit. */
  readonly text?: string | undefined;
  /** What is left of `text` without the parts that vary, for counting problems by their cause. */
  readonly summary?: string;
  /** The cause or the fix. A function receives the input text, and is not called for a secret. */
  readonly hint?: Hint | ((text: string) => Hint | undefined) | undefined;
  /** The fix for an object of the wrong class. It shows no contents, so a secret gets it too. */
  readonly objectHint?: ((input: object) => string | undefined) | undefined;
  /** Text from user code. It may quote the value, so it is not shown for a secret. */
  readonly quote?: string | undefined;
  /** The message of an exception. It is shown like `quote`, but not to a client. */
  readonly thrown?: string | undefined;
  readonly rule?: string;
  readonly params?: Params | undefined;
}

/**
 * Something that can be wrong with a value. Most are constants, so that rejecting input is cheap.
 */
export class Problem {
  constructor(
    readonly code: IssueCode,
    readonly details: Details,
  ) {}

  /** A copy of the problem with more details. */
  with(details: Details): Problem {
    return new Problem(this.code, { ...this.details, ...details });
  }
}

/** A value of the wrong type, or one that the kind cannot represent. */
export function wrongType(expected: string, hint?: Details['hint']): Problem {
  return new Problem('type', { expected, hint });
}

/** Text that is in the wrong format. */
export function wrongFormat(expected: string, hint?: Details['hint']): Problem {
  return new Problem('format', { expected, hint });
}

/** A value that violates the constraint `rule`, which is set to `setting`. */
export function broken(rule: string, setting: Json, expected: string): Problem {
  return new Problem('constraint', { expected, rule, params: { [rule]: setting } });
}

/** Text that the option `lossless` rejects. */
export function lossy(expected: string, hint: Hint): Problem {
  return broken('lossless', true, expected).with({ hint });
}

/** An input that exceeds the limit `rule`, which is set to `setting`. */
export function pastLimit(rule: string, setting: number, text: string, hint?: Hint): Problem {
  return new Problem('limit', { text, hint, rule, params: { [rule]: setting } });
}

/** A user callback that threw or returned an invalid result. */
export function badCallback(text: string, thrown?: string): Problem {
  return new Problem('callback', { text, thrown });
}
