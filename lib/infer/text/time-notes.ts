// Notes for values that may be times, in a notation that cannot be told from a number or a word.
import { patternOf, withDateOrder } from '../../notation/guess-date-pattern.js';

const TIME_WORD =
  /(?<!up|candi|vali|man)date|datum|time|epoch|birthday|\b(?:day|dob|dt|ts|ns|at|on|when|born|created|updated|modified)\b/;

/** Whether a key suggests a date or a time, as `booking_date` and `createdAt` do. */
export function isTimeName(key: string): boolean {
  const words = key
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[\W_]+/g, ' ')
    .toLowerCase();
  return TIME_WORD.test(words) && !/\b(?:id|by)\b/.test(words);
}

function unixNote(units: string, format: string): string {
  return `These may be ${units} since 1970. To read them, use datetime with accept: [${format}].`;
}

function finerNote(units: string, perMillisecond: string): string {
  const conform = `(count) => new Date(Number(count / ${perMillisecond}))`;
  const simplify = `(date) => BigInt(date.getTime()) * ${perMillisecond}`;
  return `These may be ${units} since 1970, which are finer than a Date. To cut them to milliseconds, use transform(bigint(…), { conform: ${conform}, simplify: ${simplify} }).`;
}

/** Counts of time that fall in about this century, each with its note. */
const COUNTS: readonly [RegExp, string][] = [
  [
    /^[2-6]\d{4}$/,
    "These may be a spreadsheet's serial dates. To read them, use date with accept: [spreadsheetSerial], or datetime if some have a fraction.",
  ],
  [
    /^[2-6]\d{4}[.,]\d+$/,
    "These may be a spreadsheet's serial dates. To read them, use datetime with accept: [spreadsheetSerial].",
  ],
  [/^[12]\d{9}(?:\.\d{1,3})?$/, unixNote('seconds', 'unixSeconds')],
  [/^[12]\d{12}$/, unixNote('milliseconds', 'unixMillis')],
  [/^[12]\d{15}$/, finerNote('microseconds', '1000n')],
  [/^[12]\d{18}$/, finerNote('nanoseconds', '1_000_000n')],
];

/** The note for numbers such as this one, if they and their key suggest a count of days or seconds. */
export function timeCountNote(sample: string, key: string): string | undefined {
  return isTimeName(key) ? COUNTS.find(([pattern]) => pattern.test(sample))?.[1] : undefined;
}

/** The abbreviations that have one common meaning. `IST` and `CST` have several. */
const OFFSETS: Readonly<Record<string, string>> = {
  WET: '+00:00',
  WEST: '+01:00',
  CET: '+01:00',
  CEST: '+02:00',
  MEZ: '+01:00',
  MESZ: '+02:00',
  EET: '+02:00',
  EEST: '+03:00',
  JST: '+09:00',
  AEST: '+10:00',
  AEDT: '+11:00',
  EST: '-05:00',
  EDT: '-04:00',
  MST: '-07:00',
  MDT: '-06:00',
  PST: '-08:00',
  PDT: '-07:00',
};

const WITH_ZONE = /^(?:(.+?)([ T]))?(\d\d?:\d\d(?::\d\d)?(?: [AP]M)?) ([A-Z]{2,4}T|MES?Z)$/;

/** The note for times such as this one, if it ends in the abbreviation of a zone, as `10:00 CET` does. */
export function zoneNameNote(sample: string): string | undefined {
  const [, day, separator, clock, zone] = WITH_ZONE.exec(sample) ?? [];
  if (zone === undefined) return undefined;
  if (day === undefined) {
    return `These are times of day in the zone ${zone}. With no date they cannot be a datetime, so join each to its date first, as in 2024-01-31 ${sample}, and infer again.`;
  }
  const isDayFirst = !/^\d\d?\D(?:1[3-9]|[23]\d)/.test(day);
  const unordered = patternOf(`${day} ${clock ?? ''}`);
  if (!unordered) return undefined;
  const pattern = withDateOrder(unordered, isDayFirst).replace(
    / (?=[Hh]:)/,
    separator === 'T' ? "'T'" : ' ',
  );
  const offset = OFFSETS[zone] ? `'${OFFSETS[zone]}'` : 'itsOffset';
  return `These times name their zone by an abbreviation. To read them, use datetime with a pattern for each abbreviation, such as accept: [datePattern("${pattern} '${zone}'", { zone: ${offset} })].`;
}
