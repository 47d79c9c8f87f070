// The CommonJS typings of fraction.js do not export the class as a type.
import type { Fraction } from 'fraction.js' with { 'resolution-mode': 'import' };
import { isObject } from './brands.js';

export type { Fraction };

/** Whether this is a `Fraction` from any copy of fraction.js. */
export function isFraction(value: unknown): value is Fraction {
  if (!isObject(value) || typeof value.toFraction !== 'function') return false;
  const { s, n, d } = value;
  return typeof s === 'bigint' && typeof n === 'bigint' && typeof d === 'bigint' && d > 0n;
}
