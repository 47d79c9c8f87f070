// Chooses the formats that a column of dates may have, by the locale and by its first cells.
import { remembering } from '../values/remembering.js';
import { calendarCheck } from './calendar.js';
import { anyOf, LOOKS_ISO, named, YEAR_FIRST, YEAR_LAST, yearDayMonth } from './date-spellings.js';
import type { CsvSettings } from './options.js';
import { ColumnSpelling, type Spelling } from './spelling.js';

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
function withYearFirst(sample: readonly string[], locale: string): Spelling[] {
  if (orderOf(locale) !== 'ydm') return [YEAR_FIRST];
  const own = yearDayMonth(locale);
  // `2024/1/31` shows that the column does not follow its locale.
  const isContradicted = sample.some(
    (cell) => !LOOKS_ISO.test(cell) && YEAR_FIRST.read(cell) && !own.read(cell),
  );
  const read: Spelling['read'] = (cell) =>
    isContradicted || mayBeIso(cell) ? YEAR_FIRST.read(cell) : undefined;
  return [{ name: 'the order year-month-day', read }, own];
}

const GIVE_ORDER = "use the option dateOrder, 'dmy' or 'mdy'";

function inOrder(order: string | undefined): Spelling[] {
  return YEAR_LAST.filter(({ answer }) => answer === (order ?? answer));
}

/** The format of a column of dates, by a sample of its cells. */
export function datesLike(
  sample: readonly string[],
  { locale, dateOrder }: CsvSettings,
): ColumnSpelling {
  const others = [named(locale), ...inOrder(dateOrder)];
  if (locale === undefined) {
    const hint = `${GIVE_ORDER} (a locale would set the decimal mark too), or give the field a format`;
    return new ColumnSpelling([YEAR_FIRST, ...others], sample, { hint });
  }
  const fix =
    orderOf(locale) === 'ydm'
      ? "give the field a format, such as datePattern('yyyy-dd-MM')"
      : `${GIVE_ORDER}, or give the field a format, such as datePattern('dd/MM/yyyy')`;
  return new ColumnSpelling([...withYearFirst(sample, locale), ...others], sample, {
    foreign: [YEAR_FIRST],
    refusalOf: calendarCheck(locale),
    hint: `the locale does not determine this, so ${fix}`,
  });
}

/** The order in which the options read `02/03/2024`, if they decide it. */
export function dateOrderOf({ locale, dateOrder }: CsvSettings): string | undefined {
  if (dateOrder || locale === undefined) return dateOrder;
  const order = orderOf(locale);
  // Maltese and Somali have the day first in one numeric style, and the month in another.
  const opposite = order === 'dmy' ? 'mdy' : 'dmy';
  return order.startsWith('y') || shortOrderOf(locale) === opposite ? undefined : order;
}

/** The date format set by the options, unless they leave it ambiguous. */
export function datesOf(settings: CsvSettings): ColumnSpelling | undefined {
  const { locale } = settings;
  const order = dateOrderOf(settings);
  if (!order || (locale && orderOf(locale) === 'ydm')) return undefined;
  const name = `the ${order === 'dmy' ? 'day' : 'month'} first`;
  return new ColumnSpelling([anyOf(name, [YEAR_FIRST, named(locale), ...inOrder(order)])], [], {
    foreign: YEAR_LAST,
    refusalOf: locale === undefined ? null : calendarCheck(locale),
  });
}

/** Makes a test for an ISO date that could be misread as another date in this locale. */
export function misleadingDays(locale: string): (day: string) => boolean {
  const refusalOf = calendarCheck(locale);
  const own = orderOf(locale) === 'ydm' ? yearDayMonth(locale) : undefined;
  return (day) => !!refusalOf?.(day) || (own?.read(day) ?? day) !== day;
}
