import type { Problem } from '../errors/problem.js';
import type { Json } from '../values/json.js';
import type { Constraint, Test } from './constraint.js';
import type { Settings } from './settings.js';
import type { Traits } from './traits.js';

/** The part of a call's state that a scalar may use. */
export interface ScalarState {
  readonly settings: Settings;
  readonly coerce: boolean;
  /** Something was coerced, dropped or filled in. A union prefers a member that needs none. */
  adjusted: boolean;
  /** An object was read as the value that it wraps. A union prefers a member that takes the object. */
  unwrapped: boolean;
}

/**
 * Shortcuts for the common spellings, which generated code tries first. Each gives exactly what the
 * general path would, or `undefined` to leave the value to it.
 */
export interface FastPaths<T> {
  /** For exact input. */
  readonly read?: (input: unknown) => T | undefined;
  /** For input that `is` refuses, while coercion is on. */
  readonly coerce?: (input: unknown) => T | undefined;
  /** For a value that is rich with no adjustment. */
  readonly simplify?: (value: unknown) => Json | undefined;
  /** Likewise. */
  readonly copy?: (value: unknown) => T | undefined;
  /** Is this such a value? */
  readonly isRich?: Test;
  /** Of a date kind: the value at a time that a format has read. */
  readonly fromTime?: (time: number) => T | undefined;
  /** `read` takes every RFC 3339 timestamp as a `Date`, so a reader of bytes may do that itself. */
  readonly takesTimestamps?: boolean;
  /** `read` rounds a JSON number to a double, so a reader of bytes need not keep its digits. */
  readonly takesNearestDouble?: boolean;
}

/** A kind with no parts, as a few plain functions. Each gives a value, or the `Problem` with it. */
export interface Scalar<T> extends Traits {
  /** For a kind whose rich value is its own simple form: is this one? */
  readonly is?: Test | undefined;
  /** Takes exact input. What it gives shares nothing with that. */
  readonly read: (input: unknown, state: ScalarState) => T | Problem;
  /** Takes what `read` refused, with text trimmed. `undefined` lets that refusal stand. */
  readonly coerce?: (input: unknown) => T | Problem | undefined;
  /** Takes an object that wraps a value of this kind, other than by `toJSON()`. */
  readonly unwrap?: (input: unknown) => T | undefined;
  /** Takes a rich value, as `simplify` does. */
  readonly adopt: (value: unknown, state: ScalarState) => T | Problem;
  /** Needed if the rich value can be changed. */
  readonly copy?: (value: T) => T;
  /** Needed if the rich value is not JSON. */
  readonly simplify?: (value: T) => Json | Problem;
  readonly fast?: FastPaths<T>;
}

/** A scalar with the constraints that one field's options set. */
export interface ConstrainedScalar<T = unknown> extends Scalar<T> {
  readonly constraints: readonly Constraint<T>[];
}
