// Chooses the spellings that a column of dates may have, by the locale and by its first cells.
import { calendarCheck } from './calendar.js';
import { anyOf, LOOKS_ISO, named, yearDayMonth, yearFirst, yearLast } from './date-spellings.js';
import { ColumnSpelling, type Spelling } from './spelling.js';

/** The order of a locale's numeric dates, such as `'dmy'`. */
function orderOf(locale: string, style?: Intl.DateTimeFormatOptions): string {
  return new Intl.DateTimeFormat(locale, { ...style, calendar: 'gregory', timeZone: 'UTC' })
    .formatToParts(0)
    .map(({ type }) => (/^(day|month|year)$/.test(type) ? type.charAt(0) : ''))
    .join('');
}

function mayBeIso(cell: string): boolean {
  return LOOKS_ISO.test(cell) && Number(cell.slice(5, 7)) <= 12;
}

/** Where a locale writes year-day-month, a column may be in that order or hold ISO dates. */
function withYearFirst(sample: readonly string[], locale: string): Spelling[] {
  const usual = yearFirst();
  if (orderOf(locale) !== 'ydm') return [usual];
  const own = yearDayMonth(locale);
  // `2024/1/31` shows that the column does not follow its locale.
  const isContradicted = sample.some(
    (cell) => !LOOKS_ISO.test(cell) && usual.read(cell) && !own.read(cell),
  );
  const read: Spelling['read'] = (cell) =>
    isContradicted || mayBeIso(cell) ? usual.read(cell) : undefined;
  return [{ name: 'the order year-month-day', read }, own];
}

/** The spelling of a column of dates, by a sample of its cells. */
export function datesLike(sample: readonly string[], locale?: string): ColumnSpelling {
  const others = [named(locale), ...yearLast('day'), ...yearLast('month')];
  if (locale === undefined) return new ColumnSpelling([yearFirst(), ...others], sample);
  const example = orderOf(locale) === 'ydm' ? 'yyyy-dd-MM' : 'dd/MM/yyyy';
  return new ColumnSpelling([...withYearFirst(sample, locale), ...others], sample, {
    foreign: [yearFirst()],
    refusalOf: calendarCheck(locale),
    hint: `the locale does not decide this, so give the field a format, such as datePattern('${example}')`,
  });
}

/** The spelling of a locale's dates, or `undefined` if it does not decide `02/03/2024`. */
export function datesOf(locale: string): ColumnSpelling | undefined {
  const order = orderOf(locale);
  // Maltese and Somali have the day first in one numeric style, and the month in another.
  const opposite = order === 'dmy' ? 'mdy' : 'dmy';
  if (order.startsWith('y') || orderOf(locale, { dateStyle: 'short' }) === opposite) {
    return undefined;
  }
  const first = order.startsWith('d') ? 'day' : 'month';
  const reads = [yearFirst(), named(locale), ...yearLast(first)].map(({ read }) => read);
  return new ColumnSpelling([anyOf(`the ${first} first`, reads)], [], {
    foreign: yearLast(first === 'day' ? 'month' : 'day'),
    refusalOf: calendarCheck(locale),
  });
}

/** Makes the test for an ISO day that a reader under this locale could take for another day. */
export function misleadingDays(locale: string): (day: string) => boolean {
  const refusalOf = calendarCheck(locale);
  const own = orderOf(locale) === 'ydm' ? yearDayMonth(locale) : undefined;
  return (day) => !!refusalOf?.(day) || (own?.read(day) ?? day) !== day;
}
