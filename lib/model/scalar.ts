import type { Problem } from '../errors/problem.js';
import type { Json } from '../values/json.js';
import type { Settings } from './settings.js';
import type { Traits } from './traits.js';

/** A predicate for any value. */
export type Test = (value: unknown) => boolean;

/** A rule that an option sets on a rich value. */
export interface Constraint<T> {
  readonly holds: (value: T) => boolean;
  readonly problem: Problem;
}

/** The problem of the first constraint that a value violates. */
export function firstBroken<T>(
  constraints: readonly Constraint<T>[],
  value: T,
): Problem | undefined {
  for (const { holds, problem } of constraints) if (!holds(value)) return problem;
  return undefined;
}

/** The part of a call's state that a scalar may use. */
export interface ScalarState {
  readonly settings: Settings;
  readonly coerce: boolean;
  /** Something was coerced. A union prefers a member that needs no coercion. */
  coerced: boolean;
  /**
   * An object was read as the value that it wraps. A union prefers a member that accepts the
   * object.
   */
  unwrapped: boolean;
}

/**
 * Fast paths for common input, which generated code tries first. Each returns exactly what the
 * general path would, or `undefined` to fall back to it. Each is also passed whether coercion is on,
 * so it must have no other parameter.
 */
export interface FastPaths<T> {
  /** For exact input. A kind that has `is` may also coerce here, as `trim` does. */
  readonly read?: (input: unknown, coerces?: boolean) => T | undefined;
  /** For input that `is` rejects, while coercion is on. */
  readonly coerce?: (input: unknown) => T | undefined;
  /** Simplifies a rich value that needs no coercion. */
  readonly simplify?: (value: unknown) => Json | undefined;
  /** Copies a rich value that needs no coercion. */
  readonly copy?: (value: unknown) => T | undefined;
  /** Whether this is a rich value that needs no coercion. */
  readonly isRich?: Test;
  /** For a date kind: creates the value for a time that a format has read. */
  readonly fromTime?: (time: number) => T | undefined;
  /** `read` converts every RFC 3339 timestamp to a `Date`, so a byte reader may do that itself. */
  readonly takesTimestamps?: boolean;
  /** `read` rounds a JSON number to a double, so a reader of bytes need not keep its digits. */
  readonly takesNearestDouble?: boolean;
}

/** Returns the problem of text that has lost something by becoming this value, if it has. */
export type LossTest<T = unknown> = (text: string, value: T) => Problem | undefined;

/** A kind with no parts, as a few plain functions. Each returns a value or a `Problem`. */
export interface Scalar<T> extends Traits {
  /** The type test, for a kind whose rich and simple values are the same. */
  readonly is?: Test | undefined;
  /** Reads exact input. The result shares no mutable data with the input. */
  readonly read: (input: unknown, state: ScalarState) => T | Problem;
  /**
   * Coerces input that `read` rejected, with text trimmed. `undefined` keeps the original problem.
   */
  readonly coerce?: (input: unknown) => T | Problem | undefined;
  /** For the option `lossless`. */
  readonly lossIn?: LossTest<T> | undefined;
  /** Unwraps an object that wraps a value of this kind, other than through `toJSON()`. */
  readonly unwrap?: (input: unknown) => T | undefined;
  /** Validates a rich value, as `simplify` does. */
  readonly adopt: (value: unknown, state: ScalarState) => T | Problem;
  /** Needed if the rich value is mutable. */
  readonly copy?: (value: T) => T;
  /** Needed if the rich value is not JSON. */
  readonly simplify?: (value: T) => Json | Problem;
  readonly fast?: FastPaths<T>;
}

/** A scalar with the constraints that one field's options set. */
export interface ConstrainedScalar<T = unknown> extends Scalar<T> {
  readonly constraints: readonly Constraint<T>[];
}
