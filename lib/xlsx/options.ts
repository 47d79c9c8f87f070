import type { OptionSpecs } from '../stream/option-specs.js';
import { READ_OPTIONS, type ReadOptions } from '../stream/read-session.js';
import type { HeaderInfo, SheetInfo } from '../table/header-info.js';
import { READ_ROWS_OPTIONS, type ReadRowsOptions, type TableSettings } from '../table/options.js';

/** The options of `readXlsx`. */
export interface ReadXlsxOptions
  extends Omit<ReadRowsOptions, 'onHeader'>, Pick<ReadOptions, 'maxRecordBytes'> {
  /**
   * The name of the sheet to read, or its number from 1. By default it is the one visible sheet that
   * has the definition's columns.
   */
  readonly sheet?: string | number | undefined;
  /** Like that of `readCsv`. It is also told about the sheet. */
  readonly onHeader?:
    ((header: HeaderInfo & { readonly sheet: Readonly<SheetInfo> }) => unknown) | undefined;
}

/** The digits that a flag gives for `sheet`. They are a name if a sheet has it, and otherwise a number. */
export class NameOrNumber {
  constructor(readonly digits: string) {}
}

/** The options of one call, with the general defaults filled in. */
export type XlsxSettings = TableSettings &
  Pick<ReadOptions, 'maxRecordBytes'> & {
    readonly sheet?: ReadXlsxOptions['sheet'] | NameOrNumber;
  };

function isSheet(value: unknown): boolean {
  if (typeof value === 'number') return Number.isInteger(value) && value >= 1;
  return value instanceof NameOrNumber || (typeof value === 'string' && value !== '');
}

/** Declares `ReadXlsxOptions`. */
export const READ_XLSX_OPTIONS: OptionSpecs = {
  sheet: {
    must: ['the name of a sheet, or its number from 1', isSheet],
    argument: 'SHEET',
    help: 'The name of the sheet, or else its number from 1. Default: the visible sheet that fits',
  },
  maxRecordBytes: READ_OPTIONS.maxRecordBytes,
  ...READ_ROWS_OPTIONS,
};

/** The settings as a workbook needs them. */
export function withWorkbookSettings<Given extends XlsxSettings>(settings: Given): Given {
  // Only CSV escapes formulas, and a row of a sheet leaves out the empty cells at its end.
  return { ...settings, escapeFormulas: settings.escapeFormulas ?? false, shortRows: 'fill' };
}
