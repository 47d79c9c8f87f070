import { finiteCountFrom, FLAG, oneOf } from '../model/options.js';
import type { PipelineOptions, Settings } from '../model/settings.js';
import { LOCALE } from '../notation/number-separators.js';
import type { OptionSpecs } from '../stream/option-specs.js';
import { isPlainObject } from '../values/brands.js';

/** The options of a table that reading and writing share. */
export interface TableOptions {
  /**
   * The locale of the table's numbers and dates, such as `'de-DE'`. It sets the decimal mark and the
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
   * reading removes. Default `true` for CSV, and `false` for `readRows`.
   */
  readonly escapeFormulas?: boolean | undefined;
}

/** The options of `readRows`, which `readCsv` has too. */
export interface ReadRowsOptions extends TableOptions, PipelineOptions {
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

/** The options of one call, with the general defaults filled in. */
export type TableSettings = Settings & ReadRowsOptions;

function isNullList(value: unknown): boolean {
  const isWord = (word: unknown): boolean =>
    typeof word === 'string' && word === word.trim() && !/[",;|\t\r\n]/.test(word);
  return Array.isArray(value) && value.every(isWord);
}

const ROW_COUNT = /* @__PURE__ */ finiteCountFrom(0);

/** Declares `TableOptions`. */
export const TABLE_OPTIONS: OptionSpecs<TableOptions> = {
  header: { must: FLAG, helpForFalse: 'The first row is a record' },
  nulls: {
    must: [
      "a list of strings with no quote or delimiter, such as ['NA'], or an object of such lists by column",
      (value) =>
        isPlainObject(value) ? Object.values(value).every(isNullList) : isNullList(value),
    ],
    flagMust: 'values with no quote, delimiter or surrounding space, such as NA,N/A',
    argument: 'WORDS',
    help: 'Values read as an empty cell, such as NA,N/A, or for one column, country=unknown. Can be repeated',
  },
  locale: {
    must: LOCALE,
    argument: 'LOCALE',
    help: 'The notation of numbers and dates, such as de-DE',
  },
  dateOrder: {
    must: /* @__PURE__ */ oneOf('dmy', 'mdy'),
    argument: 'ORDER',
    help: 'dmy or mdy. Overrides --locale',
  },
  decimal: {
    must: /* @__PURE__ */ oneOf('.', ','),
    argument: 'MARK',
    help: "'.' or ','. Overrides --locale",
  },
  escapeFormulas: {
    must: FLAG,
    helpForFalse: 'Do not add or remove an apostrophe before = + - or @',
  },
};

/** Declares `ReadRowsOptions`. */
export const READ_ROWS_OPTIONS: OptionSpecs<Omit<ReadRowsOptions, keyof PipelineOptions>> = {
  ...TABLE_OPTIONS,
  skipRows: { must: ROW_COUNT, argument: 'N', help: 'Skip N rows after the header, such as units' },
  skipFooter: { must: ROW_COUNT, argument: 'N', help: 'Skip N rows at the end, such as totals' },
  shortRows: {
    must: /* @__PURE__ */ oneOf('reject', 'fill'),
    argument: 'fill',
    help: 'Treat cells missing from the end of a row as empty',
  },
};
