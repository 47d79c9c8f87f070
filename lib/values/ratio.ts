// The CommonJS typings of fraction.js do not export the class as a type.
import type { Fraction } from 'fraction.js' with { 'resolution-mode': 'import' };
import { isObject } from './brands.js';
import { decimalOf, type Decimal } from './decimal.js';

/** An exact number: a signed numerator over a positive denominator. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** The parts of a fraction.js `Fraction`: sign, numerator and denominator. */
export interface FractionParts {
  readonly s: bigint;
  readonly n: bigint;
  readonly d: bigint;
}

/** The exact value of a decimal. */
export function decimalToRatio({ sign, digits, exponent }: Decimal): Ratio {
  const numerator = BigInt(sign + digits);
  const scale = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [numerator, scale] : [numerator * scale, 1n];
}

/** The exact value of a number of any kind; a double counts as its shortest decimal. */
export function ratioOf(value: number | bigint | FractionParts): Ratio {
  if (typeof value === 'object') return [value.s * value.n, value.d];
  return Number.isSafeInteger(value) ? [BigInt(value), 1n] : decimalToRatio(decimalOf(value));
}

/** A ratio as a decimal, or `undefined` if it is a repeating decimal. */
export function ratioToDecimal([numerator, denominator]: Ratio): Decimal | undefined {
  // A denominator has fewer factors of 2, and of 5, than it has bits.
  const places = denominator.toString(2).length;
  const scaled = numerator * 10n ** BigInt(places);
  if (scaled % denominator !== 0n) return undefined;
  const { sign, digits, exponent } = decimalOf(scaled / denominator);
  return { sign, digits, exponent: digits ? exponent - places : 0 };
}

export type { Fraction };

/** Whether this is a `Fraction` from any copy of fraction.js. */
export function isFraction(value: unknown): value is Fraction {
  if (!isObject(value) || typeof value.toFraction !== 'function') return false;
  const { s, n, d } = value;
  return typeof s === 'bigint' && typeof n === 'bigint' && typeof d === 'bigint' && d > 0n;
}
