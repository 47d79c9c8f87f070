// What the two date kinds share.
import type { Scale } from '../../constraints/range.js';
import { onField, type Hint } from '../../errors/hint.js';
import { lossy, wrongType, type Problem } from '../../errors/problem.js';
import { timeOf } from '../../values/brands.js';
import { isInRange } from '../../values/calendar.js';

/** The problem for a date whose year does not fit in four digits. */
export const OUT_OF_RANGE = /* @__PURE__ */ wrongType('a date in the years 0000 to 9999');

/** The problem, under `lossless`, of a time that a `Date` would truncate. */
export const TIME_LOST = /* @__PURE__ */ lossy(
  'a time in whole milliseconds, with no leap second',
  'to keep every digit, use str',
);

const INVALID_DATE = /* @__PURE__ */ wrongType('a valid Date');
const NOT_DATE = /* @__PURE__ */ wrongType('a Date', (text) =>
  text ? 'to read a date from text, use conform' : undefined,
);

/** The time of a rich date, or the problem with a value that is not one. */
export function checkedTime(value: unknown): number | Problem {
  const time = timeOf(value);
  if (time === undefined) return NOT_DATE;
  if (isInRange(time)) return time;
  return Number.isNaN(time) ? INVALID_DATE : OUT_OF_RANGE;
}

/** The hint for text that looks like a date in another format. */
export function patternHint(text: string): Hint | undefined {
  return /\d\D{1,12}\d/.test(text)
    ? onField('for another notation, use the format datePattern')
    : undefined;
}

/** The order of dates whose bounds `bound` reads and `print` writes. */
export function dateScale(
  bound: (option: unknown) => Date | Problem,
  print: (date: Date) => string,
): Scale<Date> {
  return { bound, print, compare: (one, other) => one.getTime() - other.getTime() };
}
