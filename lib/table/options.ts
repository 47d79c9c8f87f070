import { hintOf, optionAs } from '../errors/hint.js';
import { finiteCountFrom, FLAG, FUNCTION, oneOf, type Requirement } from '../model/options.js';
import type { PipelineOptions, Settings } from '../model/settings.js';
import { LOCALE } from '../notation/number-separators.js';
import { OptionError, type OptionSpecs } from '../stream/option-specs.js';
import { isPlainObject } from '../values/brands.js';
import type { HeaderInfo } from './header-info.js';

/** One value for all columns, or an object of values by column. */
type PerColumn<T> = T | Readonly<Record<string, T>>;

/** The options of a table that reading and writing share. */
export interface TableOptions {
  /**
   * The locale of the table's numbers and dates, such as `'de-DE'`. It sets the decimal mark and the
   * date order.
   */
  readonly locale?: string | undefined;
  /**
   * The order of day and month in a date such as `02/03/2024`, for all columns or per column. Overrides
   * `locale`.
   */
  readonly dateOrder?: PerColumn<'dmy' | 'mdy'> | undefined;
  /** The decimal mark (decimal separator), for all columns or per column. Overrides `locale`. */
  readonly decimal?: PerColumn<'.' | ','> | undefined;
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
  /**
   * With `'keep'`, a row of empty cells is a record, as a database's row of nulls is. Default `'skip'`,
   * under which the writer puts quotes in such a row.
   */
  readonly emptyRows?: 'skip' | 'keep' | undefined;
}

/** The options of `readRows`, which `readCsv` has too. */
export interface ReadRowsOptions extends TableOptions, PipelineOptions {
  /** The line of the header, from 1. The lines above it are skipped. By default it is found by its names. */
  readonly headerRow?: number | undefined;
  /**
   * What to do with a row that repeats the header: `'reject'` it (the default), `'skip'` it, as for files
   * that have been joined, or read it as a `'record'`.
   */
  readonly repeatedHeaders?: 'reject' | 'skip' | 'record' | undefined;
  /**
   * Called once, before the first Result, with the columns that are ignored or absent and the notations.
   * If it throws or returns a promise, the stream ends with a fatal Err.
   */
  readonly onHeader?: ((header: HeaderInfo) => unknown) | undefined;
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

function orByColumn([expected, test]: Requirement): Requirement {
  return [
    `${expected}, or an object of such values by column`,
    (value) => (isPlainObject(value) ? Object.values(value).every(test) : test(value)),
  ];
}

const ROW_COUNT = /* @__PURE__ */ finiteCountFrom(0);

/** Declares `TableOptions`. */
export const TABLE_OPTIONS: OptionSpecs<TableOptions> = {
  header: { must: FLAG, helpForFalse: 'The first row is a record' },
  nulls: {
    must: /* @__PURE__ */ orByColumn([
      "a list of strings with no quote or delimiter, such as ['NA']",
      isNullList,
    ]),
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
    must: /* @__PURE__ */ orByColumn(/* @__PURE__ */ oneOf('dmy', 'mdy')),
    flagMust: "'dmy' or 'mdy'",
    argument: 'ORDER',
    help: 'dmy or mdy, or for one column, day=dmy. Overrides --locale',
  },
  decimal: {
    must: /* @__PURE__ */ orByColumn(/* @__PURE__ */ oneOf('.', ',')),
    flagMust: "'.' or ','",
    argument: 'MARK',
    help: "'.' or ',', or for one column, 'price=,'. Overrides --locale",
  },
  escapeFormulas: {
    must: FLAG,
    helpForFalse: 'Do not add or remove an apostrophe before = + - or @',
  },
  emptyRows: {
    must: /* @__PURE__ */ oneOf('skip', 'keep'),
    argument: 'keep',
    help: 'Treat a row of empty cells as a record',
  },
};

/** Declares `ReadRowsOptions`. */
export const READ_ROWS_OPTIONS: OptionSpecs<Omit<ReadRowsOptions, keyof PipelineOptions>> = {
  ...TABLE_OPTIONS,
  headerRow: {
    must: /* @__PURE__ */ finiteCountFrom(1),
    argument: 'N',
    help: 'The header is on line N. Default: found by its names',
  },
  repeatedHeaders: {
    must: /* @__PURE__ */ oneOf('reject', 'skip', 'record'),
    argument: 'POLICY',
    help: 'reject a row that repeats the header (the default), skip it, or read it as a record',
  },
  onHeader: { must: FUNCTION },
  skipRows: { must: ROW_COUNT, argument: 'N', help: 'Skip N rows after the header, such as units' },
  skipFooter: { must: ROW_COUNT, argument: 'N', help: 'Skip N rows at the end, such as totals' },
  shortRows: {
    must: /* @__PURE__ */ oneOf('reject', 'fill'),
    argument: 'fill',
    help: 'Treat cells missing from the end of a row as empty',
  },
};

/** Throws, naming the call `where`, if the options contradict each other about the header. */
export function checkHeaderOptions(where: string, { header, headerRow }: ReadRowsOptions): void {
  if (header !== false || headerRow === undefined) return;
  throw new OptionError(
    where,
    hintOf`use ${optionAs('headerRow', 'headerRow')} or ${optionAs('header: false', 'header', false)}, not both`,
  );
}
