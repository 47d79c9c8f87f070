// Combines the values that a pattern's tokens have read into one time.
import { DAY, MINUTE, startOfDay } from '../../values/calendar.js';
import type { DateUnit } from './pattern-tokens.js';

/** The values that each unit may have. Only a name can have several. */
export type UnitValues = Partial<Record<DateUnit, readonly number[]>>;

/** How a pattern's numbers are interpreted. */
export interface Counting {
  /** The first year of the 100-year range, if the year has two digits. */
  readonly firstYear: number | undefined;
  readonly isTwelveHour: boolean;
}

/** The full year. If there is a `firstYear`, `digits` holds only its last two digits. */
export function fullYear(digits: number, firstYear: number | undefined): number {
  return firstYear === undefined ? digits : firstYear + ((digits + 100 - (firstYear % 100)) % 100);
}

function yearOf({ year: [year = NaN] = [], era }: UnitValues, { firstYear }: Counting): number {
  return firstYear === undefined && era && !era.includes(1) ? 1 - year : fullYear(year, firstYear);
}

function dayOf(values: UnitValues, counting: Counting): number {
  const first = (unit: DateUnit): number => values[unit]?.[0] ?? 1;
  if (values.weekYear) {
    // The first ISO week is the one that contains 4 January.
    const fourth = startOfDay(first('weekYear'), 1, 4);
    const monday = fourth - ((new Date(fourth).getUTCDay() + 6) % 7) * DAY;
    return monday + ((first('week') - 1) * 7 + first('weekday') - 1) * DAY;
  }
  const year = yearOf(values, counting);
  if (values.dayOfYear) return startOfDay(year, 1, 1) + (first('dayOfYear') - 1) * DAY;
  return startOfDay(year, values.month?.[0] ?? first('quarter') * 3 - 2, first('day'));
}

function hourOf({ hour: [hour] = [], dayPeriod }: UnitValues, { isTwelveHour }: Counting): number {
  if (hour === undefined) return dayPeriod?.[0] ?? 0;
  return isTwelveHour ? (dayPeriod?.find((each) => each % 12 === hour % 12) ?? NaN) : hour % 24;
}

/** The wall time, or `NaN`. A value that is out of range may carry over: the caller checks that. */
export function wallTimeOf(values: UnitValues, counting: Counting): number {
  const first = (unit: DateUnit): number => values[unit]?.[0] ?? 0;
  const minutes = hourOf(values, counting) * 60 + first('minute');
  const time = dayOf(values, counting) + minutes * MINUTE + first('second') * 1000;
  return new Date(time + first('fraction')).getTime();
}
