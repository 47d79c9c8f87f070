// Recognises the dates of a locale whose calendar is not Gregorian. They are rejected: a file does
// not say which variant of a calendar it follows, and `Intl` cannot convert from one.
import { Problem } from '../errors/problem.js';
import { remembering } from '../values/remembering.js';
import { isTimestamp, LOOKS_ISO } from './date-spellings.js';

const GREGORIAN_YEAR = 2000;
const SAMPLE_DAY = /* @__PURE__ */ Date.UTC(GREGORIAN_YEAR, 11, 15);

/** Calendars whose years are this far apart can be told apart by the year alone. */
const DISTINCT_YEARS = 500;

/** A more distant year, such as 9999, is a placeholder and belongs to no calendar. */
const PLAUSIBLE_YEARS = 1000;

/** The Arabic, Persian and Thai digits. The last four bits of each are its value. */
const NATIVE_DIGIT = /[\u0660-\u0669\u06f0-\u06f9\u0e50-\u0e59]/g;

function yearIn(cell: string): number {
  const digits = cell.replace(NATIVE_DIGIT, (digit) => String(digit.charCodeAt(0) & 15));
  return Number(/(?<!\d)\d{4}(?!\d)/.exec(digits)?.[0]);
}

type CalendarCheck = (cell: string) => Problem | undefined;

/** The function that rejects a date in the locale's calendar, unless that is Gregorian. */
export const calendarCheck: (locale: string) => CalendarCheck | null =
  /* @__PURE__ */ remembering(makeCheck);

function makeCheck(locale: string): CalendarCheck | null {
  const intl = new Intl.DateTimeFormat(locale, {
    numberingSystem: 'latn',
    timeZone: 'UTC',
  });
  const { calendar } = intl.resolvedOptions();
  if (calendar === 'gregory' || calendar === 'iso8601') return null;

  const gregorian = new Intl.Locale(locale, { calendar: 'gregory' }).toString();
  const refusal = new Problem('format', {
    expected: `a Gregorian date, not one that may be in the ${calendar} calendar of ${locale}`,
    hint: `convert the dates unless they are Gregorian, and use the option locale '${gregorian}'`,
  });
  const parts = intl.formatToParts(SAMPLE_DAY);
  const ownLooksIso = LOOKS_ISO.test(intl.format(SAMPLE_DAY));
  const ownYear = Number(parts.find(({ type }) => /^(year|relatedYear)$/.test(type))?.value);
  const isDistinct = Math.abs(ownYear - GREGORIAN_YEAR) >= DISTINCT_YEARS;
  const mayBeOwn = (cell: string): boolean => {
    const year = yearIn(cell);
    if (!isDistinct) return !Number.isNaN(year) && (ownLooksIso || !LOOKS_ISO.test(cell));
    return Math.abs(year - ownYear) < Math.min(Math.abs(year - GREGORIAN_YEAR), PLAUSIBLE_YEARS);
  };
  return (cell) => (!isTimestamp(cell) && mayBeOwn(cell) ? refusal : undefined);
}
