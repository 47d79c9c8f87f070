import { hintOf, optionAs, type Hint } from '../errors/hint.js';
import { FLAG } from '../model/options.js';
import type { Settings, StreamOptions } from '../model/settings.js';
import { OptionError, type OptionSpecs } from '../stream/option-specs.js';
import { READ_OPTIONS, type ReadOptions } from '../stream/read-session.js';
import {
  checkHeaderOptions,
  READ_ROWS_OPTIONS,
  TABLE_OPTIONS,
  type ReadRowsOptions,
  type TableOptions,
} from '../table/options.js';

/** The CSV options that reading and writing share. */
interface CsvOptions extends TableOptions {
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
}

/** The options of `readCsv`. */
export interface ReadCsvOptions extends CsvOptions, ReadRowsOptions, ReadOptions {}

/** The options of `writeCsv`. */
export interface WriteCsvOptions extends CsvOptions, StreamOptions {
  /**
   * Only `'utf-8'` is supported: the output is strings, which streams and files encode as UTF-8.
   */
  readonly encoding?: 'utf-8' | undefined;
  /** Starts the file with a byte-order mark, without which Excel does not read it as UTF-8. */
  readonly bom?: boolean | undefined;
  /** What ends each row. Default `'\n'`. */
  readonly lineEnd?: '\n' | '\r\n' | undefined;
}

/** The options of one call, with the general defaults filled in. */
export type CsvSettings = Settings & ReadCsvOptions & Pick<WriteCsvOptions, 'bom' | 'lineEnd'>;

/** Is this one ASCII character that does not end a line? */
export function isMark(value: unknown): value is string {
  return typeof value === 'string' && /^(?![\r\n])\p{ASCII}$/u.test(value);
}

function isVisibleMark(value: unknown): boolean {
  return typeof value === 'string' && /^[!-~]$/.test(value);
}

/** Declares `CsvOptions`. */
const CSV_OPTIONS: OptionSpecs<CsvOptions> = {
  delimiter: {
    must: ['one ASCII character that is not a line end', isMark],
    argument: 'CHAR',
    help: "Cell separator, such as ':' or tab. Default: detected",
  },
  quote: {
    must: [
      'one visible ASCII character, or false',
      (value) => value === false || isVisibleMark(value),
    ],
    flagMust: 'one visible ASCII character',
    argument: 'CHAR',
    help: 'Quote character',
    helpForFalse: 'Quotes are text',
  },
  escape: {
    must: ['one visible ASCII character', isVisibleMark],
    argument: 'CHAR',
    help: "Escape character for a quote inside a cell, such as '\\'",
  },
  comment: {
    must: [
      "text on one line, such as '#'",
      (value) => typeof value === 'string' && /^\S.*$/.test(value),
    ],
    argument: 'TEXT',
    help: 'Skip lines that start with TEXT',
  },
  ...TABLE_OPTIONS,
};

/** Declares `ReadCsvOptions`. */
export const READ_CSV_OPTIONS: OptionSpecs = {
  ...READ_OPTIONS,
  ...CSV_OPTIONS,
  ...READ_ROWS_OPTIONS,
};

/** Declares `WriteCsvOptions`. */
export const WRITE_CSV_OPTIONS: OptionSpecs = {
  ...CSV_OPTIONS,
  bom: { must: FLAG, helpForTrue: 'Start with a byte-order mark, for Excel' },
  lineEnd: {
    must: [String.raw`'\n' or '\r\n'`, (value) => value === '\n' || value === '\r\n'],
    flagMust: 'lf or crlf',
    argument: 'lf|crlf',
    help: 'What ends each row. Default: lf',
  },
};

/** Throws, naming the call `where`, if one character would have two meanings, or the options conflict. */
export function checkCsvOptions(where: string, options: ReadCsvOptions): void {
  const { delimiter, quote = '"', escape, comment } = options;
  checkHeaderOptions(where, options);
  const name = (each: string): Hint => optionAs(each, each);
  if (delimiter !== undefined && [quote, escape].includes(delimiter)) {
    throw new OptionError(
      where,
      hintOf`${name('delimiter')} must be different from ${name('quote')} and ${name('escape')}`,
    );
  }
  if (quote && comment?.startsWith(quote)) {
    throw new OptionError(where, hintOf`${name('comment')} must not start with the quote`);
  }
}
