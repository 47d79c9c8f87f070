import { LOCALE } from '../formats/number-marks.js';
import { FLAG, oneOf, type Requirements } from '../model/options.js';
import { CALL_OPTIONS, type Options, type Settings } from '../model/settings.js';
import { READ_OPTIONS, type ReadOptions } from '../stream/reading.js';

/** How a CSV file is laid out and formatted. */
interface CsvOptions {
  /** One ASCII character. Reading finds it, and writing uses a comma. */
  readonly delimiter?: string | undefined;
  /** Whose decimal mark, and order of day and month, the file has: `'de-DE'`. */
  readonly locale?: string | undefined;
  /** `false`: there is no header, and the columns stand in declared order. */
  readonly header?: boolean | undefined;
  /** Words for an empty cell, such as `['NA']`. The first is written for `null`. */
  readonly nulls?: readonly string[] | undefined;
  /** `false`: text that a spreadsheet would run as a formula has no leading `'`. */
  readonly escapeFormulas?: boolean | undefined;
}

/** The options of `readCsv`. */
export interface ReadCsvOptions extends CsvOptions, ReadOptions {}

/** The options of `writeCsv`. */
export interface WriteCsvOptions extends CsvOptions, Options {
  /** The pieces are text, which streams and files encode as UTF-8. */
  readonly encoding?: 'utf-8' | undefined;
}

/** The options of one call, with the defaults of any call filled in. */
export type CsvSettings = Settings & ReadCsvOptions;

/** Can this stand between cells? */
export function isDelimiter(value: unknown): boolean {
  return typeof value === 'string' && /^(?!["\r\n])\p{ASCII}$/u.test(value);
}

function isWord(value: unknown): boolean {
  return typeof value === 'string' && value === value.trim() && !/[",;|\t\r\n]/.test(value);
}

const CSV_OPTIONS: Requirements = {
  delimiter: ['one ASCII character that is no quote or line end', isDelimiter],
  locale: LOCALE,
  header: FLAG,
  nulls: [
    "a list of words with no quote or delimiter, such as ['NA']",
    (value) => Array.isArray(value) && value.every(isWord),
  ],
  escapeFormulas: FLAG,
};

/** The requirements of `ReadCsvOptions`. */
export const READ_CSV_OPTIONS: Requirements = { ...READ_OPTIONS, ...CSV_OPTIONS };

/** The requirements of `WriteCsvOptions`. */
export const WRITE_CSV_OPTIONS: Requirements = {
  ...CALL_OPTIONS,
  ...CSV_OPTIONS,
  encoding: /* @__PURE__ */ oneOf('utf-8'),
};
