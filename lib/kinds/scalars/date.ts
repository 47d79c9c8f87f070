import { UTCDate } from '@date-fns/utc/date';
import { rangeConstraints, rangeOptions } from '../../constraints/range.js';
import { wrongFormat, wrongType, type Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { RangeOptions } from '../../model/kind-options.js';
import type { FastPaths, Scalar, ScalarState } from '../../model/scalar.js';
import { timeOf } from '../../values/brands.js';
import { DAY, isInRange, MINUTE, startOfDay } from '../../values/calendar.js';
import { fastDay } from '../../values/iso-fast-paths.js';
import { criticalSuffixHint, OFFSET, splitTimestamp } from '../../values/iso-text.js';
import { writeDay } from '../../values/iso-writing.js';
import { checkedTime, dateScale, OUT_OF_RANGE, patternHint } from './date-input.js';
import { scalarKind } from './scalar-kind.js';

const EXPECTED = 'a date such as 2019-01-25';
const USE_DATETIME = 'for a time of day, use datetime';
const NOT_DAY = /* @__PURE__ */ wrongType(EXPECTED);
const HAS_TIME = /* @__PURE__ */ wrongType(
  EXPECTED,
  `${USE_DATETIME}, or set the time to midnight UTC`,
);
const NO_SUCH_DAY = /* @__PURE__ */ wrongFormat('a day that exists');
const BAD_TEXT = /* @__PURE__ */ wrongFormat(EXPECTED, (text) =>
  /^\d{4}-\d\d-\d\d[T ]\d/i.test(text)
    ? (criticalSuffixHint(text) ?? USE_DATETIME)
    : patternHint(text),
);

function fromText(text: string): UTCDate | Problem {
  return fromTime(fastDay(text)) ?? (/^\d{4}-\d\d-\d\d$/.test(text) ? NO_SUCH_DAY : BAD_TEXT);
}

/** A timestamp at exactly midnight is read as its date part. */
function fromLooseText(text: string): UTCDate | Problem {
  const { local = '', offset = 'Z' } = splitTimestamp(text) ?? {};
  const isDay = /T[0:.]+$/.test(local) && OFFSET.test(offset);
  return fromText(isDay ? local.slice(0, 10) : text);
}

function toText(day: Date): string {
  return writeDay(day.getTime());
}

/**
 * Whether it is the first instant of a day in its own zone. When clocks go forward, that may be
 * 01:00.
 */
function startsDay(date: Date, time: number): boolean {
  const local = new Date(time);
  const offset = date.getTimezoneOffset();
  return offset === local.getTimezoneOffset()
    ? local.getDate() !== new Date(time - 1).getDate()
    : (time - offset * MINUTE) % DAY === 0;
}

function adopt(value: unknown, state?: ScalarState): UTCDate | Problem {
  const time = checkedTime(value);
  if (typeof time !== 'number') return time;
  const date = value as Date;
  // A plain `Date` counts as a coercion, so that a union prefers a `datetime` member.
  if (state && date.getDate !== date.getUTCDate) state.coerced = true;
  if (time % DAY === 0) return newUtcDate(time);
  if (!startsDay(date, time)) return HAS_TIME;
  return (
    fromTime(startOfDay(date.getFullYear(), date.getMonth() + 1, date.getDate())) ?? OUT_OF_RANGE
  );
}

function read(input: unknown, state?: ScalarState): UTCDate | Problem {
  if (typeof input === 'string') return fromText(input);
  return timeOf(input) === undefined ? NOT_DAY : adopt(input, state);
}

function isMidnight(time: number): boolean {
  return isInRange(time) && Number.isInteger(time / DAY);
}

/**
 * The constructor of `UTCDate` reads the clock before it sets the time, so `Date`'s is used. V8
 * passes rest parameters on directly, where it would build and unpack an array literal.
 */
function newUtcDate(...time: [number]): UTCDate {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- it has no fields
  return Reflect.construct(Date, time, UTCDate) as UTCDate;
}

function fromTime(time: number): UTCDate | undefined {
  return isMidnight(time) ? newUtcDate(time) : undefined;
}

/** The time of a value that is a day with no coercion, or `NaN`. */
function timeOfDay(value: unknown): number {
  const time = timeOf(value) ?? NaN;
  return isMidnight(time) && (value as Date).getDate === (value as Date).getUTCDate ? time : NaN;
}

const FAST_PATHS: FastPaths<Date> = {
  fromTime,
  read: (input) => (typeof input === 'string' ? fromTime(fastDay(input)) : undefined),
  isRich: (value) => !Number.isNaN(timeOfDay(value)),
  copy: (value) => fromTime(timeOfDay(value)),
  simplify(value) {
    const time = timeOfDay(value);
    return Number.isNaN(time) ? undefined : writeDay(time);
  },
};

const DATE: Scalar<Date> = {
  expected: EXPECTED,
  richType: 'date',
  isWhole: true,
  wire: 'plain text',
  instanceReader: 'kind',
  fast: FAST_PATHS,
  read,
  coerce: (input) => (typeof input === 'string' ? fromLooseText(input) : undefined),
  adopt,
  simplify: toText,
};

const SCALE = /* @__PURE__ */ dateScale(read, toText);

/**
 * A calendar date with no time of day, as a `UTCDate` at midnight. Its simple form is
 * `"2019-01-25"`.
 */
export const date: Factory<
  UTCDate,
  string,
  Date,
  RangeOptions<Date | string>
> = /* @__PURE__ */ factory<RangeOptions<Date | string>>({
  kind: 'date',
  options: /* @__PURE__ */ rangeOptions(EXPECTED, SCALE),
  build: (definition, where) => scalarKind(DATE, rangeConstraints(definition, where, SCALE)),
});
