// Day arithmetic on the Gregorian calendar, in UTC. `Date.UTC` reads the year 1 as 1901.

/** Milliseconds in a minute. */
export const MINUTE = 60_000;

/** Milliseconds in a day. */
export const DAY = 86_400_000;

// Years are counted from March, so that a leap day comes last, and from -400, to stay positive.
const DAYS_BEFORE_1970 = 865_565;

/** Does this time fall in the years 0000 to 9999? */
export function isInRange(time: number): boolean {
  return time >= -62_167_219_200_000 && time < 253_402_300_800_000;
}

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function daysBeforeYear(years: number): number {
  return years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
}

function daysBeforeMonth(monthsSinceMarch: number): number {
  return ((153 * monthsSinceMarch + 2) / 5) | 0;
}

/** The time at which a day starts in UTC, or `NaN` if the calendar has no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  const isDay =
    year >= 0 &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    (day <= 28 || day <= daysInMonth(year, month));
  if (!isDay) return NaN;
  // -1 for January and February, and otherwise 0. Real dates make a branch here unpredictable.
  const yearShift = (month - 3) >> 31;
  const days = daysBeforeYear(year + 400 + yearShift) + daysBeforeMonth(month - 3 - 12 * yearShift);
  return (days + day - 1 - DAYS_BEFORE_1970) * DAY;
}

/** Converts a count of days since 1970-01-01 to the number `yyyymmdd`. */
export function dayNumber(daysSince1970: number): number {
  // In quarter days, a century and a year each have a whole average length.
  const quarters = (daysSince1970 + DAYS_BEFORE_1970) * 4 + 3;
  const centuries = (quarters / 146_097) | 0;
  const inCentury = (quarters - centuries * 146_097) | 3;
  const yearOfCentury = (inCentury / 1461) | 0;
  const years = centuries * 100 + yearOfCentury;
  const dayOfYear = (inCentury - yearOfCentury * 1461) >> 2;
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - daysBeforeMonth(months) + 1;
  return months < 10
    ? (years - 400) * 10_000 + (months + 3) * 100 + day
    : (years - 399) * 10_000 + (months - 9) * 100 + day;
}
