// Text handling that the four number kinds share.
import { onField, type Hint } from '../../errors/hint.js';
import { lossy, pastLimit, type Problem } from '../../errors/problem.js';
import { MAX_DIGITS, parseDecimal, type Decimal } from '../../values/decimal.js';

/** The problem for number text that would take too long to calculate with. */
export const TOO_MANY_DIGITS = /* @__PURE__ */ pastLimit(
  'maxDigits',
  MAX_DIGITS,
  'more than 1000 digits, or an exponent beyond ±1000',
);

/** A code such as `00501`, or a telephone number, which would lose its prefix as a number. */
export const HAS_PREFIX = /^\s*(?:[-−+]?0\d|\+\d+\s*$)/;

const PREFIX_LOST = /* @__PURE__ */ lossy(
  'a number with no leading zero or plus sign',
  'to keep it, use str',
);

/** The `LossTest` of a kind that keeps every digit. */
export function lostPrefix(text: string): Problem | undefined {
  return HAS_PREFIX.test(text) ? PREFIX_LOST : undefined;
}

/** The hint for text that looks like a number in a locale's notation. */
export function localeHint(text: string): Hint | undefined {
  return /\d[,'’\s]\d|\.\d{3}\.\d/.test(text)
    ? onField('for another notation, use the format numberLocale')
    : undefined;
}

/** Parses decimal text within the limits using `convert`. Other text gets `refusal`. */
export function fromDecimalText<T>(
  text: string,
  refusal: Problem,
  convert: (decimal: Decimal) => T | Problem,
): T | Problem {
  const decimal = parseDecimal(text);
  if (!decimal) return refusal;
  return decimal.oversized ? TOO_MANY_DIGITS : convert(decimal);
}
