import { exactDouble, parseDecimal } from '../../values/decimal.js';

/** Up to so many characters, a number always fits an `int` or a `num`. */
export const SHORT_NUMBER = 15;

/** What it takes to hold some numbers exactly. */
export class Magnitude {
  /** One is past 2^53. */
  isBig = false;
  /** No double has the digits of one. */
  isInexact = false;
  /** No kind holds one. */
  isTooLong = false;

  /** Takes plain decimal text. */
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
