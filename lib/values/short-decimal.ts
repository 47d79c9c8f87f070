// Numbers of up to 15 digits, which survive conversion to a double. The general case is in
// decimal.ts.
import { DASH, DOT, ZERO } from './char-codes.js';

/** Every integer below this has at most 15 digits. */
export const SHORT_LIMIT = 1e15;

/** A double represents any integer of this many digits exactly. */
export const MOST_DIGITS = 15;

/** The digits of text such as `-12.50` as one integer, or `NaN` for longer or other text. */
export function digitsOf(text: string, dotAt: number): number {
  const start = text.charCodeAt(0) === DASH ? 1 : 0;
  const count = text.length - start - (dotAt < 0 ? 0 : 1);
  if (count < 1 || count > MOST_DIGITS) return NaN;
  let value = 0;
  for (let index = start; index < text.length; index++) {
    if (index === dotAt) continue;
    const digit = text.charCodeAt(index) - ZERO;
    if (digit >>> 0 > 9) return NaN;
    value = value * 10 + digit;
  }
  return start === 0 ? value : -value;
}

/** The index of the decimal point in text that is short enough for `digitsOf`, or -1. */
export function dotIn(text: string): number {
  for (let index = Math.min(text.length - 1, MOST_DIGITS + 1); index >= 0; index--) {
    if (text.charCodeAt(index) === DOT) return index;
  }
  return -1;
}

/** Ten to the power of the index. */
export const POWERS_OF_TEN: readonly number[] = /* @__PURE__ */ Array.from(
  { length: 16 },
  (_, power) => Number(`1e${power}`),
);

/** The value of short integer text. Leaves `"-0"` to the general path. */
export function shortInteger(input: unknown): number | undefined {
  if (typeof input !== 'string') return undefined;
  const value = digitsOf(input, -1);
  return Number.isNaN(value) || Object.is(value, -0) ? undefined : value;
}

/**
 * Like `shortInteger`, but uses `Number`, which is very fast in V8 for digits from `JSON.parse`.
 */
export function fastInteger(input: unknown): number | undefined {
  if (typeof input !== 'string' || input.length > MOST_DIGITS) return undefined;
  // Non-decimal text that `Number` accepts, such as `0x1f`, does not start with 1 to 9.
  const first = input.charCodeAt(0) - ZERO;
  if (!(first >= 1 && first <= 9)) return shortInteger(input);
  const value = Number(input);
  return Number.isInteger(value) && value >= 1 && value < SHORT_LIMIT ? value : undefined;
}

/** The double nearest to short decimal text: a quotient of exact doubles is correctly rounded. */
export function shortDecimal(input: unknown): number | undefined {
  if (typeof input !== 'string') return undefined;
  const dotAt = dotIn(input);
  const digits = digitsOf(input, dotAt);
  if (Number.isNaN(digits)) return undefined;
  return dotAt < 0 ? digits : digits / (POWERS_OF_TEN[input.length - 1 - dotAt] as number);
}
