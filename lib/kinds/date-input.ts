// What the two date kinds share.
import type { Scale } from '../constraints/range.js';
import { wrongType, type Problem } from '../errors/problem.js';

/** No `Date`, an invalid one, or one whose year four digits cannot write. */
export const NOT_DATE = /* @__PURE__ */ wrongType('a date in the years 0000 to 9999');

/** Names the mend for text that looks like a date in another spelling. */
export function patternHint(text: string): string | undefined {
  return /\d\D{1,12}\d/.test(text) ? 'for another spelling, use the format datePattern' : undefined;
}

/** The order of dates whose bounds `bound` reads and `print` writes. */
export function dateScale(
  bound: (option: unknown) => Date | Problem,
  print: (date: Date) => string,
): Scale<Date> {
  return { bound, print, compare: (one, other) => one.getTime() - other.getTime() };
}
