import { rangeConstraints, rangeOptions } from '../../constraints/range.js';
import type { Hint } from '../../errors/hint.js';
import { Problem, wrongFormat, wrongType } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { RangeOptions } from '../../model/kind-options.js';
import type { FastPaths, Scalar } from '../../model/scalar.js';
import { timeOf } from '../../values/brands.js';
import { isInRange } from '../../values/calendar.js';
import { copyDate } from '../../values/instances.js';
import { fastTimestamp } from '../../values/iso-fast-paths.js';
import {
  criticalSuffixHint,
  isFinerThanDate,
  readTimestamp,
  splitTimestamp,
} from '../../values/iso-text.js';
import { writeTimestamp } from '../../values/iso-writing.js';
import { checkedTime, dateScale, OUT_OF_RANGE, patternHint, TIME_LOST } from './date-input.js';
import { scalarKind } from './scalar-kind.js';

const EXPECTED = 'a timestamp such as 2019-01-25T08:15:23Z';
const BAD_TEXT = /* @__PURE__ */ wrongFormat(EXPECTED, (text): Hint | undefined => {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'it has no time of day, so use date';
  if (/\d[T ][\d:.]+\[/i.test(text)) return 'write the offset before the name of the time zone';
  const elective = text.replaceAll('[!', '[');
  if (!splitTimestamp(elective)) return patternHint(text);
  if (fromLooseText(elective) instanceof Problem) return 'there is no such day, time or offset';
  return (
    criticalSuffixHint(text) ??
    'without coercion, it needs exactly that form, with a T, seconds, and Z or an offset such as +01:00'
  );
});
const NOT_TIMESTAMP = /* @__PURE__ */ wrongType(EXPECTED);
const IS_COUNT = /* @__PURE__ */ wrongType(EXPECTED, {
  text: 'for a Unix timestamp, use the format unixSeconds or unixMillis',
  topic: 'field',
});

function fromText(text: string): Date | Problem {
  const time = readTimestamp(text);
  if (isInRange(time)) return new Date(time);
  return Number.isNaN(time) ? BAD_TEXT : OUT_OF_RANGE;
}

function fromLooseText(text: string): Date | Problem {
  const { local = '', offset = 'Z' } = splitTimestamp(text) ?? {};
  return fromText(local + offset);
}

function adopt(value: unknown): Date | Problem {
  const time = checkedTime(value);
  return typeof time === 'number' ? (value as Date) : time;
}

function read(input: unknown): Date | Problem {
  if (typeof input === 'string') return fromText(input);
  if (timeOf(input) === undefined) return typeof input === 'number' ? IS_COUNT : NOT_TIMESTAMP;
  const date = adopt(input);
  return date instanceof Problem ? date : copyDate(date);
}

function simplify(date: Date): string {
  return writeTimestamp(Date.prototype.getTime.call(date));
}

function fromTime(time: number): Date | undefined {
  return isInRange(time) ? new Date(time) : undefined;
}

function isRich(value: unknown): value is Date {
  return isInRange(timeOf(value) ?? NaN);
}

const FAST_PATHS: FastPaths<Date> = {
  takesTimestamps: true,
  fromTime,
  read(input) {
    if (typeof input !== 'string') return undefined;
    const time = fastTimestamp(input);
    return fromTime(Number.isNaN(time) ? readTimestamp(input) : time);
  },
  isRich,
  copy: (value) => (isRich(value) ? copyDate(value) : undefined),
  simplify(value) {
    const time = timeOf(value) ?? NaN;
    return isInRange(time) ? writeTimestamp(time) : undefined;
  },
};

/** The scalar behind `datetime`. */
export const DATETIME: Scalar<Date> = {
  expected: EXPECTED,
  richType: 'date',
  wire: 'plain text',
  // A local time is in the format's zone, if it has one.
  instanceReader: 'either',
  fast: FAST_PATHS,
  shows: { jsonSchema: { type: 'string', format: 'date-time' } },
  read,
  coerce: (input) => (typeof input === 'string' ? fromLooseText(input) : undefined),
  lossIn: (text) => (isFinerThanDate(text) ? TIME_LOST : undefined),
  adopt,
  copy: copyDate,
  simplify,
};

const SCALE = /* @__PURE__ */ dateScale(read, simplify);

/**
 * A timestamp, as a `Date`. Its simple form is RFC 3339 (ISO 8601) text. Text with no offset is
 * coerced as UTC.
 */
export const datetime: Factory<
  Date,
  string,
  Date,
  RangeOptions<Date | string>
> = /* @__PURE__ */ factory<RangeOptions<Date | string>>({
  kind: 'datetime',
  options: /* @__PURE__ */ rangeOptions(EXPECTED, SCALE),
  build: (definition, where) => scalarKind(DATETIME, rangeConstraints(definition, where, SCALE)),
});
