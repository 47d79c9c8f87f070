import { exactDouble, parseDecimal } from '../../values/decimal.js';

/** Up to this many characters, a number always fits an `int` or a `num`. */
export const SHORT_NUMBER = 15;

/** Tracks which kind is needed to represent some numbers exactly. */
export class Magnitude {
  /** Some number exceeds 2^53. */
  isBig = false;
  /** Some number cannot be represented exactly by a double. */
  isInexact = false;
  /** Some number is too long for any kind. */
  isTooLong = false;

  /** Adds plain decimal text. */
  add(text: string): void {
    const decimal = parseDecimal(text);
    this.isTooLong ||= !decimal || !!decimal.oversized;
    this.isInexact ||= !decimal || exactDouble(decimal) === undefined;
    this.isBig ||= Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER;
  }

  absorb(other: Magnitude): void {
    this.isBig ||= other.isBig;
    this.isInexact ||= other.isInexact;
    this.isTooLong ||= other.isTooLong;
  }

  /** The narrowest kind that loses no digit. */
  kindFor(hasFractions: boolean): 'int' | 'bigint' | 'num' | 'rat' {
    if (hasFractions) return this.isInexact ? 'rat' : 'num';
    return this.isBig ? 'bigint' : 'int';
  }
}
