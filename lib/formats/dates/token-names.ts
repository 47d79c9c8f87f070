// The names and ordinals that a locale writes for a token. They are collected from date-fns's
// `format`, because in many locales its `parse` does not recognise them, or confuses them.
import { DAY, MINUTE, startOfDay } from '../../values/calendar.js';
import { foldText } from '../../values/strings.js';
import { has, unitOf, type Tokens, type DateUnit } from './pattern-tokens.js';

/** Formats a wall-clock time with a pattern, in one locale. */
export type WritePattern = (wallTime: number, pattern: string) => string;

/** The values that each name stands for, in ascending order, by its folded text. */
export type TokenNames = ReadonlyMap<string, readonly number[]>;

type Range = readonly [first: number, last: number, timeWith: (value: number) => number];

const HOURS: Range = [0, 23, (hour) => hour * 60 * MINUTE];

/** A day period is given by the hours that it covers, and a weekday by its ISO number. */
const RANGES: Partial<Record<DateUnit, Range>> = {
  era: [0, 1, (era) => startOfDay(era, 1, 1)],
  year: [1000, 9999, (year) => startOfDay(year, 1, 1)],
  quarter: [1, 4, (quarter) => startOfDay(2024, quarter * 3, 1)],
  month: [1, 12, (month) => startOfDay(2024, month, 1)],
  week: [1, 53, (week) => startOfDay(2020, 1, 1) + (week - 1) * 7 * DAY],
  day: [1, 31, (day) => startOfDay(2024, 1, day)],
  weekday: [1, 7, (weekday) => startOfDay(2024, 1, weekday)],
  dayPeriod: HOURS,
  hour: HOURS,
  minute: [0, 59, (minute) => minute * MINUTE],
  second: [0, 59, (second) => second * 1000],
};

/** The names of a token, or `undefined` if it is not written as a name or an ordinal. */
export function namesOf(token: string, write: WritePattern): TokenNames | undefined {
  const unit = unitOf(token);
  const range = unit && /^([GEeciabB]|[QqML]{3}|.o)/.test(token) && RANGES[unit];
  if (!range) return undefined;
  const [first, last, timeWith] = range;
  const names = new Map<string, number[]>();
  for (let value = first; value <= last; value++) {
    const name = foldText(write(timeWith(value), token));
    const padded = name.replace(/(?<!\d)\d(?!\d)/, '0$&');
    const unpadded = name.replace(/(?<!\d)0(?=\d(?!\d))/, '');
    // Thursday in Bengali ends with a space, which coercion trims from the end of the input.
    for (const each of new Set([name, padded, unpadded, name.trim()])) {
      names.set(each, [...(names.get(each) ?? []), value]);
    }
  }
  return names;
}

/** Whether two values of a token that have the same text are indistinguishable in this pattern. */
function areConfused(token: string, tokens: Tokens, one: number, other: number): boolean {
  switch (unitOf(token)) {
    case 'dayPeriod':
      return other === one + 12 && has(tokens, /^[hK]/);
    case 'weekday':
      return has(tokens, /^I/);
    case 'quarter':
      return !has(tokens, /^[MLD]/);
    case 'month':
      return true;
    default:
      return false;
  }
}

/** The reason why a token's names are ambiguous in this pattern, if they are. */
export function ambiguityOf(token: string, names: TokenNames, tokens: Tokens): string | undefined {
  const isAmbiguous = [...names.values()].some((values) =>
    values.some((one, at) =>
      values.slice(at + 1).some((other) => areConfused(token, tokens, one, other)),
    ),
  );
  if (!isAmbiguous) return undefined;
  const fix =
    unitOf(token) === 'dayPeriod'
      ? `write HH for a 24-hour clock, without ${token}`
      : `write ${unitOf(token) === 'weekday' ? 'i' : token.charAt(0)} for the number, or use a longer name`;
  return `this locale writes the same text for two values of ${token}; ${fix}`;
}
