import type { Path } from '../errors/issue.js';

/**
 * The position and surroundings of a value, passed to `check`, `refine` and `dynamic` callbacks.
 */
export interface Context {
  /** The rich values of the fields declared before this one, in the nearest struct. */
  readonly parent: Readonly<Record<string, unknown>>;
  /**
   * Like `parent`, but for the outermost struct. It includes the unfinished values that enclose
   * this one.
   */
  readonly root: Readonly<Record<string, unknown>>;
  /** The path of the value, with the keys of the input. */
  readonly path: Path;
}

/** A parameter list with no default, rest element, call, string or comment. */
const PLAIN_PARAMETERS = /^[\w$\s]*(?:=>|\([\w$\s,:{}[\]]*\))/;

/** Ways to reach an undeclared argument, and the bodies of functions whose source is hidden. */
const HIDDEN_ARGUMENTS = /\b(?:arguments|eval)\b|\[(?:native |byte)code\]|\\u/;

/**
 * Whether this callback could read a second argument. If not, no context is tracked for it. When in
 * doubt, as for a bound function or a mock, it returns `true`.
 */
export function mayReadContext(callback: (value: never, context: never) => unknown): boolean {
  if (callback.length > 1) return true;
  const source = Function.prototype.toString.call(callback);
  return !PLAIN_PARAMETERS.test(source) || HIDDEN_ARGUMENTS.test(source);
}
