// What the four number kinds share about text.
import { pastLimit, type Problem } from '../../errors/problem.js';
import { MAX_DIGITS, parseDecimal, type Decimal } from '../../values/decimal.js';

/** Number text that would take too long to calculate with. */
export const TOO_MANY_DIGITS = /* @__PURE__ */ pastLimit(
  'maxDigits',
  MAX_DIGITS,
  'more than 1000 digits, or an exponent beyond ±1000',
);

/** Names the fix for text that looks like a number of some locale. */
export function localeHint(text: string): string | undefined {
  return /\d[,'’\s]\d|\.\d{3}\.\d/.test(text)
    ? 'for another notation, use the format numberLocale'
    : undefined;
}

/** Reads decimal text that is within the limits by `convert`; other text gets `refusal`. */
export function fromDecimalText<T>(
  text: string,
  refusal: Problem,
  convert: (decimal: Decimal) => T | Problem,
): T | Problem {
  const decimal = parseDecimal(text);
  if (!decimal) return refusal;
  return decimal.oversized ? TOO_MANY_DIGITS : convert(decimal);
}
