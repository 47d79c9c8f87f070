import { LOCALE } from '../formats/number-marks.js';
import { FLAG, misuse, oneOf, type Requirement, type Requirements } from '../model/options.js';
import { CALL_OPTIONS, settingsOf, type Options, type Settings } from '../model/settings.js';
import { READ_OPTIONS, type ReadOptions } from '../stream/reading.js';
import { isPlainObject } from '../values/brands.js';

/** How a CSV file is laid out and formatted. */
interface CsvOptions {
  /** One ASCII character. Reading finds it, and writing uses a comma. */
  readonly delimiter?: string | undefined;
  /** One ASCII character, or `false` if quotes are text. Default `'"'`. */
  readonly quote?: string | false | undefined;
  /** Stands before a quote inside a cell, as `'\\'` does for MySQL. By default the quote is doubled. */
  readonly escape?: string | undefined;
  /** Lines that start with this text are skipped. */
  readonly comment?: string | undefined;
  /** Whose decimal mark, and order of day and month, the file has: `'de-DE'`. */
  readonly locale?: string | undefined;
  /** The order of a date such as `02/03/2024`. It wins over `locale`. */
  readonly dateOrder?: 'dmy' | 'mdy' | undefined;
  /** The decimal mark. It wins over `locale`. */
  readonly decimal?: '.' | ',' | undefined;
  /** `false`: there is no header, and the columns stand in declared order. */
  readonly header?: boolean | undefined;
  /** Words for an empty cell, such as `['NA']`, for all columns or by column. The first is written for `null`. */
  readonly nulls?: readonly string[] | Readonly<Record<string, readonly string[]>> | undefined;
  /** `false`: text that a spreadsheet would run as a formula has no leading `'`. */
  readonly escapeFormulas?: boolean | undefined;
}

/** The options of `readCsv`. */
export interface ReadCsvOptions extends CsvOptions, ReadOptions {
  /** Skips so many rows after the header, such as units. Empty lines do not count. */
  readonly skipRows?: number | undefined;
  /** Skips so many rows at the end, such as totals. Empty rows do not count. */
  readonly skipFooter?: number | undefined;
  /** `'fill'`: cells that are left off at a row's end are empty. Default `'reject'`. */
  readonly shortRows?: 'reject' | 'fill' | undefined;
}

/** The options of `writeCsv`. */
export interface WriteCsvOptions extends CsvOptions, Options {
  /** The pieces are text, which streams and files encode as UTF-8. */
  readonly encoding?: 'utf-8' | undefined;
}

/** The options of one call, with the defaults of any call filled in. */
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

/** The requirements of `ReadCsvOptions`. */
export const READ_CSV_OPTIONS = {
  ...READ_OPTIONS,
  ...CSV_OPTIONS,
  skipRows: ROW_COUNT,
  skipFooter: ROW_COUNT,
  shortRows: /* @__PURE__ */ oneOf('reject', 'fill'),
} satisfies Requirements;

/** The requirements of `WriteCsvOptions`. */
export const WRITE_CSV_OPTIONS: Requirements = {
  ...CALL_OPTIONS,
  ...CSV_OPTIONS,
  encoding: /* @__PURE__ */ oneOf('utf-8'),
};

/** Checks the options of a call, each by itself and against the others. */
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
