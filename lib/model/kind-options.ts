// The options that are specific to some kinds.
import type { Fraction } from '../values/ratio.js';

/** The options that bound the length of text, bytes or a collection. */
export interface LengthOptions {
  /** The minimum length, inclusive. Use 1 to require a non-empty value. */
  readonly minLength?: number | undefined;
  /** The maximum length, inclusive. */
  readonly maxLength?: number | undefined;
}

/** The options that bound a number or a date. */
export interface RangeOptions<Bound> {
  /** The minimum, inclusive (greater than or equal to). */
  readonly min?: Bound | undefined;
  /** The maximum, inclusive (less than or equal to). */
  readonly max?: Bound | undefined;
  /** The value must be greater than this. Use 0 to require a positive number. */
  readonly exclusiveMin?: Bound | undefined;
  /** The value must be less than this. */
  readonly exclusiveMax?: Bound | undefined;
}

/** The constraints of the number kinds. */
export interface NumberOptions<Bound> extends RangeOptions<Bound> {
  /** The value must be a multiple of this. The arithmetic is exact: 3 is a multiple of 0.01. */
  readonly multipleOf?: Bound | undefined;
}

/** The options of a `str`. Its length is counted in code points. */
export interface StrOptions extends LengthOptions {
  /**
   * A regular expression (regex) that must match somewhere in the text. Anchor it to match all of
   * it.
   */
  readonly pattern?: RegExp | string | undefined;
  /** Trims whitespace from both ends when conforming. */
  readonly trim?: boolean | undefined;
  /**
   * Changes the text when conforming, as by lowercasing it. It runs after `trim`, and before the
   * format and the constraints.
   */
  readonly normalize?: ((text: string) => string) | undefined;
  /**
   * `'absent'` treats an empty or whitespace-only string as missing, as other kinds do. Default
   * `'keep'`.
   */
  readonly blank?: 'keep' | 'absent' | undefined;
}

/** The options of a `bool`. */
export interface BoolOptions {
  /**
   * Accepts any value. Words such as `"no"` keep their meaning, `null` and zero are false, and
   * everything else is true.
   */
  readonly truthy?: boolean | undefined;
}

/** The options of a `list`. */
export interface ListOptions extends LengthOptions {
  /** Rejects duplicate items, compared by simple value. */
  readonly unique?: boolean | undefined;
  /** `'drop'` removes invalid items when conforming. Default `'reject'`. */
  readonly invalid?: 'reject' | 'drop' | undefined;
}

/** The options of a `mapOf`. */
export interface MapOptions extends LengthOptions {
  /**
   * The simple form: an array of `'pairs'` (the default), or an `'object'`, for keys that are written
   * as text or as numbers.
   */
  readonly as?: 'pairs' | 'object' | undefined;
}

/** A bound of a `rat`. */
export type RatBound = number | bigint | string | Fraction;

/** A value that a `choice` can list. */
export type Literal = string | number | boolean | null;

/** The options of a `file`. */
export interface FileOptions {
  /** The maximum file size, in bytes. */
  readonly maxBytes?: number | undefined;
  /** The media types that the sender may declare, such as `'image/*'`. The content is not inspected. */
  readonly types?: readonly string[] | undefined;
}
