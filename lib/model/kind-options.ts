// The options that kinds have beyond those of every field.
import type { Fraction } from '../values/fraction.js';

/** The options that bound the length of text, bytes or a collection. */
export interface LengthOptions {
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
}

/** The options that bound a number or a date. */
export interface RangeOptions<Bound> {
  readonly min?: Bound | undefined;
  readonly max?: Bound | undefined;
  readonly exclusiveMin?: Bound | undefined;
  readonly exclusiveMax?: Bound | undefined;
}

/** The constraints of the number kinds. */
export interface NumberOptions<Bound> extends RangeOptions<Bound> {
  /** Exact in decimals: 3 is a multiple of 0.01. */
  readonly multipleOf?: Bound | undefined;
}

/** The options of a `str`. Its length is counted in code points. */
export interface StrOptions extends LengthOptions {
  /** Must match somewhere in the text; anchor it to match all. */
  readonly pattern?: RegExp | string | undefined;
  /** Takes spaces off both ends when conforming. */
  readonly trim?: boolean | undefined;
  /** `'absent'` treats blank text as the other kinds do. Default `'keep'`. */
  readonly blank?: 'keep' | 'absent' | undefined;
}

/** The options of a `bool`. */
export interface BoolOptions {
  /**
   * Takes anything: the known words keep their meaning, `null` and zero are false, all else true.
   */
  readonly truthy?: boolean | undefined;
}

/** The options of a `list`. */
export interface ListOptions extends LengthOptions {
  /** No two items may have the same simple value. */
  readonly unique?: boolean | undefined;
  /** `'drop'` leaves bad items out when conforming. Default `'reject'`. */
  readonly invalid?: 'reject' | 'drop' | undefined;
}

/** A bound of a `rat`. */
export type RatBound = number | bigint | string | Fraction;

/** What a `choice` may offer. */
export type Literal = string | number | boolean | null;

/** The options of a `file`. */
export interface FileOptions {
  readonly maxBytes?: number | undefined;
  /** The media types that the sender may declare, such as `'image/*'`. The content is not inspected. */
  readonly types?: readonly string[] | undefined;
}
