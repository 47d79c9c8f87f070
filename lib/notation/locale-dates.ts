// Which notations a column of dates may have under a locale: its date order and its calendar.
import { hintOf, onField, option, optionAs } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import { remembering } from '../values/remembering.js';
import { ColumnNotation, type Notation, type NotationSettings } from './column-notation.js';
import {
  anyOf,
  isTimestamp,
  LOOKS_ISO,
  withMonthName,
  YEAR_FIRST,
  YEAR_LAST,
  yearDayMonth,
} from './dates.js';

function orderIn(locale: string, style?: Intl.DateTimeFormatOptions): string {
  return new Intl.DateTimeFormat(locale, { ...style, calendar: 'gregory', timeZone: 'UTC' })
    .formatToParts(0)
    .map(({ type }) => (/^(day|month|year)$/.test(type) ? type.charAt(0) : ''))
    .join('');
}

/** The order of a locale's numeric dates, such as `'dmy'`. It is cached, as `Intl` is slow. */
const orderOf = /* @__PURE__ */ remembering((locale: string) => orderIn(locale));
const shortOrderOf = /* @__PURE__ */ remembering((locale: string) =>
  orderIn(locale, { dateStyle: 'short' }),
);

function mayBeIso(cell: string): boolean {
  return LOOKS_ISO.test(cell) && Number(cell.slice(5, 7)) <= 12;
}

/** Where a locale writes year-day-month, a column may be in that order or hold ISO dates. */
function withYearFirst(sample: readonly string[], locale: string): Notation[] {
  if (orderOf(locale) !== 'ydm') return [YEAR_FIRST];
  const own = yearDayMonth(locale);
  // `2024/1/31` shows that the column does not follow its locale.
  const isContradicted = sample.some(
    (cell) => !LOOKS_ISO.test(cell) && YEAR_FIRST.read(cell) && !own.read(cell),
  );
  const read: Notation['read'] = (cell) =>
    isContradicted || mayBeIso(cell) ? YEAR_FIRST.read(cell) : undefined;
  return [{ name: 'the order year-month-day', read }, own];
}

const GIVE_ORDER = hintOf`use ${option('dateOrder', 'dmy', 'mdy')}`;

function inOrder(order: string | undefined): Notation[] {
  return YEAR_LAST.filter(({ optionValue }) => optionValue === (order ?? optionValue));
}

/** The notation of a column of dates, by a sample of its cells. */
export function detectDates(
  sample: readonly string[],
  { locale, dateOrder }: NotationSettings,
): ColumnNotation {
  const others = [withMonthName(locale), ...inOrder(dateOrder)];
  if (locale === undefined) {
    const hint = hintOf`${GIVE_ORDER} (${optionAs('a locale', 'locale')} would set the decimal mark too)${onField(', or give the field a format')}`;
    return new ColumnNotation([YEAR_FIRST, ...others], sample, { hint });
  }
  const fix =
    orderOf(locale) === 'ydm'
      ? onField(", so give the field a format, such as datePattern('yyyy-dd-MM')")
      : hintOf`, so ${GIVE_ORDER}${onField(", or give the field a format, such as datePattern('dd/MM/yyyy')")}`;
  return new ColumnNotation([...withYearFirst(sample, locale), ...others], sample, {
    rejected: [YEAR_FIRST],
    refusalOf: calendarCheck(locale),
    hint: hintOf`the locale does not determine this${fix}`,
  });
}

/** The order in which the options read `02/03/2024`, if they decide it. */
export function dateOrderOf({ locale, dateOrder }: NotationSettings): string | undefined {
  if (dateOrder || locale === undefined) return dateOrder;
  const order = orderOf(locale);
  // Maltese and Somali have the day first in one numeric style, and the month in another.
  const opposite = order === 'dmy' ? 'mdy' : 'dmy';
  return order.startsWith('y') || shortOrderOf(locale) === opposite ? undefined : order;
}

/** The date notation set by the options, unless they leave it ambiguous. */
export function givenDates(settings: NotationSettings): ColumnNotation | undefined {
  const { locale } = settings;
  const order = dateOrderOf(settings);
  if (!order || (locale && orderOf(locale) === 'ydm')) return undefined;
  const name = `the ${order === 'dmy' ? 'day' : 'month'} first`;
  return new ColumnNotation(
    [anyOf(name, [YEAR_FIRST, withMonthName(locale), ...inOrder(order)])],
    [],
    {
      rejected: YEAR_LAST,
      refusalOf: locale === undefined ? null : calendarCheck(locale),
    },
  );
}

/** Makes a test for an ISO date that could be misread as another date in this locale. */
export function misleadingDays(locale: string): (day: string) => boolean {
  const refusalOf = calendarCheck(locale);
  const own = orderOf(locale) === 'ydm' ? yearDayMonth(locale) : undefined;
  return (day) => !!refusalOf?.(day) || (own?.read(day) ?? day) !== day;
}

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

/**
 * The function that rejects a date in the locale's calendar, unless that is Gregorian. A file does
 * not say which variant of a calendar it follows, and `Intl` cannot convert from one.
 */
const calendarCheck: (locale: string) => CalendarCheck | null =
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
    hint: hintOf`convert the dates unless they are Gregorian, and use ${optionAs(`the option locale '${gregorian}'`, 'locale', gregorian)}`,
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
