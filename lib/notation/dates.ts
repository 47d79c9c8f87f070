// The notations of dates: the year first or last, or the name of a month.
import { startOfDay } from '../values/calendar.js';
import { remembering } from '../values/remembering.js';
import { foldText } from '../values/strings.js';
import type { Notation } from './column-notation.js';
import { YEAR_FIRST_LAYOUT, yearLastLayout } from './date-fast-paths.js';

/** No real date is longer, so the patterns here never run on long text. */
const LONGEST = 80;

const MOST_KEPT = 4096;

const ISO = /^\d{4}-\d\d-\d\d(?:$|T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$)/;

/** Starts as an ISO date does. A locale's own date may look the same. */
export const LOOKS_ISO = /^\d{4}-\d\d-\d\d(?!\d)/;

const YEAR_MONTH_DAY = /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)/;
const YEAR_DAY_MONTH = /^(?<year>\d{4})( ?[-/.] ?)(?<day>\d\d?)\2(?<month>\d\d?)/;
const DAY_AND_NAME =
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/.\s]+(?<month>[\p{L}\p{M}]+)[-/.,\s]+(?<year>\d{4})/u;
const NAME_AND_DAY =
  /^(?<month>[\p{L}\p{M}]+)[-/.\s]+(?<day>\d\d?)(?:st|nd|rd|th)?[-/,\s]+(?<year>\d{4})/u;
const CLOCK =
  /^(?:T|,?\s+(?:at\s)?)(\d\d?)(:\d\d)(:\d\d(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC|GMT|([+-]\d\d)(?::?(\d\d))?)?$/i;

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

/** What follows a day, in RFC 3339's form. With no offset it is in UTC. */
function clockOf(text: string): string | undefined {
  if (text === '') return '';
  const [, hours, minutes = '', seconds = ':00', half, east, eastMinutes = '00'] =
    CLOCK.exec(text) ?? [];
  let hour = Number(hours);
  if (hours === undefined || (half && (hour < 1 || hour > 12))) return undefined;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  return `T${twoDigits(hour)}${minutes}${seconds}${east ? `${east}:${eastMinutes}` : 'Z'}`;
}

/** Reads a date by a pattern that finds its year, month and day, and a time of day after it. */
function byPattern(pattern: RegExp, months?: Months): Notation['read'] {
  return (cell) => {
    const match = cell.length > LONGEST ? null : pattern.exec(cell);
    if (!match) return undefined;
    const { year = '', month = '', day } = match.groups ?? {};
    const number = (months ? months.get(foldText(month)) : Number(month)) ?? 0;
    const clock = clockOf(cell.slice(match[0].length));
    // A day that does not exist must not count as evidence for a notation.
    if (Number.isNaN(startOfDay(Number(year), number, Number(day))) || clock === undefined) {
      return undefined;
    }
    return `${year}-${twoDigits(number)}-${twoDigits(Number(day))}${clock}`;
  };
}

/** A notation that uses the first of these readers that matches. */
export function anyOf(name: string, ways: readonly Omit<Notation, 'name'>[]): Notation {
  return {
    name,
    fastPath: ways.reduce((layouts, { fastPath = 0 }) => layouts | fastPath, 0),
    read(cell) {
      for (const { read } of ways) {
        const normalized = read(cell);
        if (normalized !== undefined) return normalized;
      }
      return undefined;
    },
  };
}

/** Is this a full RFC 3339 timestamp? That means the same in every locale. */
export function isTimestamp(cell: string): boolean {
  return cell.length > 10 && ISO.test(cell);
}

/** Year, month and day. */
export const YEAR_FIRST: Notation = anyOf('the year first', [
  { read: (cell) => (ISO.test(cell) ? cell : undefined) },
  { read: byPattern(YEAR_MONTH_DAY), fastPath: YEAR_FIRST_LAYOUT },
]);

/** Year, day and month, as Kyrgyz and Uyghur are written. */
export function yearDayMonth(locale: string): Notation {
  const intl = new Intl.DateTimeFormat(locale, {
    calendar: 'gregory',
    numberingSystem: 'latn',
    timeZone: 'UTC',
  });
  const read = byPattern(YEAR_DAY_MONTH);
  return {
    name: 'the order year-day-month',
    read(cell) {
      if (isTimestamp(cell)) return cell;
      const normalized = read(cell);
      if (normalized === undefined || !LOOKS_ISO.test(cell)) return normalized;
      // Uyghur has no leading zeros, so there `2024-04-01` can only be an ISO date.
      const own = intl.format(Date.parse(normalized.slice(0, 10)));
      return cell.startsWith(own) ? normalized : undefined;
    },
  };
}

/** One notation per separator, because day-first `13.02.2024` says nothing about `02/03/2024`. */
function yearLast(first: 'day' | 'month'): Notation[] {
  const second = first === 'day' ? 'month' : 'day';
  return ['/', '.', '-'].map((mark) => ({
    name: `the ${first} first (${first === 'day' ? `31${mark}01` : `01${mark}31`}${mark}2024)`,
    optionValue: first === 'day' ? 'dmy' : 'mdy',
    fastPath: yearLastLayout(first === 'day', mark.charCodeAt(0)),
    read: byPattern(
      new RegExp(
        String.raw`^(?<${first}>\d\d?)[${mark}] ?(?<${second}>\d\d?)[${mark}] ?(?<year>\d{4})`,
      ),
    ),
  }));
}

/** The numeric notations that end in the year. */
export const YEAR_LAST: readonly Notation[] = [...yearLast('day'), ...yearLast('month')];

/** Dates with the name of a month, in English or in the locale's language. */
export function withMonthName(locale: string | undefined): Notation {
  const months = monthNames(locale);
  const { name, read } = anyOf("the month's name", [
    { read: byPattern(DAY_AND_NAME, months) },
    { read: byPattern(NAME_AND_DAY, months) },
  ]);
  // Names are slow to read, and the days in most data repeat.
  const known = remembering((cell: string) => read(cell) ?? null, MOST_KEPT);
  return { name, read: (cell) => (cell.length > LONGEST ? undefined : (known(cell) ?? undefined)) };
}

/** Whether this looks like a date, but is invalid in every order. */
export function isNoSuchDay(cell: string): boolean {
  const isNumbered = /^\d\d?([-/.])\d\d?\1\d{4}$|^\d{4}([/.])\d\d?\2\d\d?$/.test(cell);
  return isNumbered && ![YEAR_FIRST, ...YEAR_LAST].some(({ read }) => read(cell));
}

/** The months, from 1, by their folded names. */
type Months = ReadonlyMap<string, number>;

/** A month's name may differ by its length, and by whether a day stands beside it. */
function monthsOf(locale: string): [string, number][] {
  const styles: Intl.DateTimeFormatOptions[] = [
    { month: 'long' },
    { month: 'short' },
    { month: 'long', day: 'numeric' },
    { month: 'short', day: 'numeric' },
  ];
  return styles.flatMap((style) => {
    const intl = new Intl.DateTimeFormat(locale, {
      ...style,
      calendar: 'gregory',
      timeZone: 'UTC',
    });
    return Array.from({ length: 12 }, (_, index): [string, number] => {
      const name = intl.formatToParts(Date.UTC(2000, index)).find(({ type }) => type === 'month');
      return [(name?.value ?? '').replace(/\.$/, ''), index + 1];
    });
  });
}

/** The names of the months in English. */
export const ENGLISH_MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

function namesIn(locale: string | undefined): Months {
  const english = ENGLISH_MONTHS.flatMap((name, index) =>
    [name, name.slice(0, 3)].map((each): [string, number] => [each, index + 1]),
  );
  const names: [string, number][] = [...english, ['sept', 9], ...(locale ? monthsOf(locale) : [])];
  return new Map(names.map(([name, month]) => [foldText(name), month]));
}

/** The names of the months in English, and in the language of the locale if there is one. */
const monthNames: (locale: string | undefined) => Months = /* @__PURE__ */ remembering(namesIn);
