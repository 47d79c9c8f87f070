import { LOCALE } from '../formats/number-marks.js';
import { FLAG, misuse, oneOf, type Requirement, type Requirements } from '../model/options.js';
import { CALL_OPTIONS, settingsOf, type Options, type Settings } from '../model/settings.js';
import { READ_OPTIONS, type ReadOptions } from '../stream/reading.js';
import { isPlainObject } from '../values/brands.js';

/** The CSV options that reading and writing share. */
interface CsvOptions {
  /**
   * The cell separator, one ASCII character. By default it is detected when reading, and a comma
   * when writing.
   */
  readonly delimiter?: string | undefined;
  /** The quote character, or `false` to treat quotes as text. It must be ASCII. Default `'"'`. */
  readonly quote?: string | false | undefined;
  /**
   * The escape character for a quote inside a cell, such as `'\\'` for MySQL. By default the quote
   * is doubled.
   */
  readonly escape?: string | undefined;
  /** The comment prefix, such as `'#'`. Lines that start with it are skipped. */
  readonly comment?: string | undefined;
  /**
   * The locale of the file's numbers and dates, such as `'de-DE'`. It sets the decimal mark and the
   * date order.
   */
  readonly locale?: string | undefined;
  /** The order of day and month in a date such as `02/03/2024`. Overrides `locale`. */
  readonly dateOrder?: 'dmy' | 'mdy' | undefined;
  /** The decimal mark (decimal separator). Overrides `locale`. */
  readonly decimal?: '.' | ',' | undefined;
  /** Set to `false` if there is no header row. The columns are then in declared order. */
  readonly header?: boolean | undefined;
  /**
   * Values that mean an empty cell, such as `['NA']`, for all columns or per column. The first is
   * written for `null`.
   */
  readonly nulls?: readonly string[] | Readonly<Record<string, readonly string[]>> | undefined;
  /**
   * Prevents CSV (formula) injection: text that a spreadsheet would run gets a leading `'`, which
   * reading removes. Default `true`.
   */
  readonly escapeFormulas?: boolean | undefined;
}

/** The options of `readCsv`. */
export interface ReadCsvOptions extends CsvOptions, ReadOptions {
  /**
   * The number of rows to skip after the header, such as a row of units. Empty lines do not count.
   */
  readonly skipRows?: number | undefined;
  /** The number of rows to skip at the end, such as totals. Empty rows do not count. */
  readonly skipFooter?: number | undefined;
  /**
   * How to handle a row with too few cells. `'fill'` treats the missing cells as empty. Default
   * `'reject'`.
   */
  readonly shortRows?: 'reject' | 'fill' | undefined;
}

/** The options of `writeCsv`. */
export interface WriteCsvOptions extends CsvOptions, Options {
  /**
   * Only `'utf-8'` is supported: the output is strings, which streams and files encode as UTF-8.
   */
  readonly encoding?: 'utf-8' | undefined;
}

/** The options of one call, with the general defaults filled in. */
export type CsvSettings = Settings & ReadCsvOptions;

/** Is this one ASCII character that does not end a line? */
export function isMark(value: unknown): value is string {
  return typeof value === 'string' && /^(?![\r\n])\p{ASCII}$/u.test(value);
}

function isVisibleMark(value: unknown): boolean {
  return typeof value === 'string' && /^[!-~]$/.test(value);
}

function isWords(value: unknown): boolean {
  const isWord = (word: unknown): boolean =>
    typeof word === 'string' && word === word.trim() && !/[",;|\t\r\n]/.test(word);
  return Array.isArray(value) && value.every(isWord);
}

const ROW_COUNT: Requirement = [
  'an integer of at least 0',
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
];

const CSV_OPTIONS = {
  delimiter: ['one ASCII character that is not a line end', isMark],
  quote: [
    'one visible ASCII character, or false',
    (value) => value === false || isVisibleMark(value),
  ],
  escape: ['one visible ASCII character', isVisibleMark],
  comment: [
    "text on one line, such as '#'",
    (value) => typeof value === 'string' && /^\S.*$/.test(value),
  ],
  locale: LOCALE,
  dateOrder: /* @__PURE__ */ oneOf('dmy', 'mdy'),
  decimal: /* @__PURE__ */ oneOf('.', ','),
  header: FLAG,
  nulls: [
    "a list of strings with no quote or delimiter, such as ['NA'], or an object of such lists by column",
    (value) => (isPlainObject(value) ? Object.values(value).every(isWords) : isWords(value)),
  ],
  escapeFormulas: FLAG,
} satisfies Requirements;

/** Validates `ReadCsvOptions`. */
export const READ_CSV_OPTIONS = {
  ...READ_OPTIONS,
  ...CSV_OPTIONS,
  skipRows: ROW_COUNT,
  skipFooter: ROW_COUNT,
  shortRows: /* @__PURE__ */ oneOf('reject', 'fill'),
} satisfies Requirements;

/** Validates `WriteCsvOptions`. */
export const WRITE_CSV_OPTIONS: Requirements = {
  ...CALL_OPTIONS,
  ...CSV_OPTIONS,
  encoding: /* @__PURE__ */ oneOf('utf-8'),
};

/** Validates the options of a call, individually and in combination. */
export function csvSettingsOf(where: string, options: unknown, known: Requirements): CsvSettings {
  const settings: CsvSettings = settingsOf(where, options, known);
  const { quote = '"', escape, comment } = settings;
  const delimiter = settings.delimiter ?? (where === 'writeCsv' ? ',' : undefined);
  if (delimiter !== undefined && [quote, escape].includes(delimiter)) {
    misuse(where, 'delimiter must be different from quote and escape');
  }
  if (quote && comment?.startsWith(quote)) misuse(where, 'comment must not start with the quote');
  return settings;
}
