import { UTCDate } from '@date-fns/utc/date';
import { rangeConstraints, rangeOptions, type RangeOptions } from '../constraints/range.js';
import type { Factory } from '../core/field-types.js';
import { factory } from '../core/field.js';
import { scalarKind, type Scalar } from '../core/scalar.js';
import type { Walk } from '../core/walk.js';
import { wrongFormat, wrongType, type Problem } from '../errors/problem.js';
import { timeOf } from '../values/brands.js';
import { DAY, MINUTE } from '../values/calendar.js';
import { checkedTime, dateScale, patternHint } from './date-input.js';

const EXPECTED = 'a date such as 2019-01-25';
const USE_DATETIME = 'for a time of day, use datetime';
const NOT_DAY = /* @__PURE__ */ wrongType(EXPECTED);
const HAS_TIME = /* @__PURE__ */ wrongType(EXPECTED, USE_DATETIME);
const NO_SUCH_DAY = /* @__PURE__ */ wrongFormat('a day that exists');
const BAD_TEXT = /* @__PURE__ */ wrongFormat(EXPECTED, (text) =>
  /^\d{4}-\d\d-\d\d[T ]\d/i.test(text) ? USE_DATETIME : patternHint(text),
);

const MIDNIGHT = /[T ]00:00(:00(\.0+)?)?(Z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)?$/i;

/** `Date.UTC` would read the year 1 as 1901. */
function dayOf(year: number, monthIndex: number, day: number): UTCDate {
  const date = new UTCDate(0);
  date.setUTCFullYear(year, monthIndex, day);
  return date;
}

function fromText(text: string): UTCDate | Problem {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return BAD_TEXT;
  const monthIndex = Number(text.slice(5, 7)) - 1;
  const day = dayOf(Number(text.slice(0, 4)), monthIndex, Number(text.slice(8)));
  // A day that the month does not have has run over into another.
  return day.getUTCMonth() === monthIndex ? day : NO_SUCH_DAY;
}

function toText(day: Date): string {
  const digits = String(
    1e8 + day.getUTCFullYear() * 1e4 + day.getUTCMonth() * 100 + 100 + day.getUTCDate(),
  );
  return `${digits.slice(1, 5)}-${digits.slice(5, 7)}-${digits.slice(7)}`;
}

/** Is it the first instant of a day in its own zone? Where clocks go forward, that may be 01:00. */
function startsDay(date: Date, time: number): boolean {
  const local = new Date(time);
  const offset = date.getTimezoneOffset();
  return offset === local.getTimezoneOffset()
    ? local.getDate() !== new Date(time - 1).getDate()
    : (time - offset * MINUTE) % DAY === 0;
}

function adopt(value: unknown, walk?: Walk): UTCDate | Problem {
  const time = checkedTime(value);
  if (typeof time !== 'number') return time;
  const date = value as Date;
  // A plain `Date` only stands in for a day: in a union, a `datetime` has the better claim.
  if (walk && date.getDate !== date.getUTCDate) walk.adjusted = true;
  if (time % DAY === 0) return new UTCDate(time);
  return startsDay(date, time)
    ? dayOf(date.getFullYear(), date.getMonth(), date.getDate())
    : HAS_TIME;
}

function read(input: unknown, walk?: Walk): UTCDate | Problem {
  if (typeof input === 'string') return fromText(input);
  return timeOf(input) === undefined ? NOT_DAY : adopt(input, walk);
}

const DATE: Scalar<Date> = {
  expected: EXPECTED,
  read,
  coerce: (input) =>
    typeof input === 'string' ? fromText(input.replace(MIDNIGHT, '')) : undefined,
  adopt,
  simplify: toText,
};

const SCALE = /* @__PURE__ */ dateScale(read, toText);

/** A calendar day, as a `UTCDate` at midnight: `"2019-01-25"` on the wire. */
export const date: Factory<
  UTCDate,
  string,
  Date,
  RangeOptions<Date | string>
> = /* @__PURE__ */ factory<RangeOptions<Date | string>>({
  kind: 'date',
  options: /* @__PURE__ */ rangeOptions(EXPECTED, SCALE),
  build: (declared, where) => scalarKind(DATE, rangeConstraints(declared, where, SCALE)),
});
