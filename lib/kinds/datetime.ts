import { rangeConstraints, rangeOptions, type RangeOptions } from '../constraints/range.js';
import type { Factory } from '../core/field-types.js';
import { factory } from '../core/field.js';
import type { Plan } from '../core/plan.js';
import { scalarKind, type Scalar } from '../core/scalar.js';
import type { Step } from '../core/walk.js';
import { Problem, wrongFormat, wrongType } from '../errors/problem.js';
import { timeOf } from '../values/brands.js';
import { isInRange } from '../values/calendar.js';
import { copyDate } from '../values/date-copy.js';
import { readTimestamp, splitTimestamp, writeTimestamp } from '../values/iso-text.js';
import { checkedTime, dateScale, OUT_OF_RANGE, patternHint } from './date-input.js';

const EXPECTED = 'a timestamp such as 2019-01-25T08:15:23Z';
const BAD_TEXT = /* @__PURE__ */ wrongFormat(EXPECTED, (text) => {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'it has no time of day, so use date';
  return splitTimestamp(text) ? 'there is no such day, time or offset' : patternHint(text);
});
const NOT_TIMESTAMP = /* @__PURE__ */ wrongType(EXPECTED);
const IS_COUNT = /* @__PURE__ */ wrongType(
  EXPECTED,
  'for a count since 1970, use the format unixSeconds or unixMillis',
);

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

const DATETIME: Scalar<Date> = {
  expected: EXPECTED,
  shows: { jsonSchema: { type: 'string', format: 'date-time' } },
  read,
  coerce: (input) => (typeof input === 'string' ? fromLooseText(input) : undefined),
  adopt,
  copy: copyDate,
  simplify,
};

/** Writes a good `Date` in a step of its own: V8 inlines less into one that all scalars share. */
function shortCut(general: Step, { direction, scoped }: Plan): Step {
  if (scoped || direction !== 'simplify') return general;
  return (value, walk) => {
    const time = timeOf(value) ?? NaN;
    return isInRange(time) ? writeTimestamp(time) : general(value, walk);
  };
}

const SCALE = /* @__PURE__ */ dateScale(read, simplify);

/** An instant, as a `Date`: RFC 3339 text on the wire. Text with no offset is coerced as UTC. */
export const datetime: Factory<
  Date,
  string,
  Date,
  RangeOptions<Date | string>
> = /* @__PURE__ */ factory<RangeOptions<Date | string>>({
  kind: 'datetime',
  options: /* @__PURE__ */ rangeOptions(EXPECTED, SCALE),
  build(declared, where) {
    const constraints = rangeConstraints(declared, where, SCALE);
    const kind = scalarKind(DATETIME, constraints);
    return constraints.length > 0
      ? kind
      : { ...kind, step: (plan) => shortCut(kind.step(plan), plan) };
  },
});
