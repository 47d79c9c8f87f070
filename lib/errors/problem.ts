import type { Json } from '../values/json.js';
import type { IssueCode, Params } from './issue.js';

/** What may be said of a problem besides its code. */
export interface Details {
  /** What would have been right, to follow the word "expected". */
  readonly expected?: string | undefined;
  /** The whole complaint, where "expected …, got …" does not fit. */
  readonly text?: string | undefined;
  /** The cause or the fix. A function gets the text that came, and is not asked for a secret. */
  readonly hint?: string | ((text: string) => string | undefined) | undefined;
  /** The fix for an object of the wrong class. It shows no contents, so a secret gets it too. */
  readonly objectHint?: ((input: object) => string | undefined) | undefined;
  /** Words from a user's code, which may quote the value and so are not shown for a secret. */
  readonly quote?: string | undefined;
  readonly rule?: string;
  readonly params?: Params;
}

/** Something that can be wrong with a value. Most are constants, so that refusing costs little. */
export class Problem {
  constructor(
    readonly code: IssueCode,
    readonly details: Details,
  ) {}

  /** The same problem, with more said of it. */
  with(details: Details): Problem {
    return new Problem(this.code, { ...this.details, ...details });
  }
}

/** A value of the wrong type, or one that the kind cannot hold. */
export function wrongType(expected: string, hint?: Details['hint']): Problem {
  return new Problem('type', { expected, hint });
}

/** Text that is in the wrong format. */
export function wrongFormat(expected: string, hint?: Details['hint']): Problem {
  return new Problem('format', { expected, hint });
}

/** A value that breaks the constraint `rule`, which is set to `setting`. */
export function broken(rule: string, setting: Json, expected: string): Problem {
  return new Problem('constraint', { expected, rule, params: { [rule]: setting } });
}

/** An input that is past the limit `rule`, which is set to `setting`. */
export function pastLimit(rule: string, setting: number, text: string): Problem {
  return new Problem('limit', { text, rule, params: { [rule]: setting } });
}

/** A callback of the user's that did not do its part. */
export function badCallback(text: string, quote?: string): Problem {
  return new Problem('callback', { text, quote });
}
