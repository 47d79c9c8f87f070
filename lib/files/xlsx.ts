import { COMPOUND_FILE, ZIP } from '../stream/text/binary-formats.js';
import { checkHeaderOptions } from '../table/options.js';
import { READ_XLSX_OPTIONS } from '../xlsx/options.js';
import { readXlsx } from '../xlsx/read-xlsx.js';
import { surveySheet } from '../xlsx/survey-sheet.js';
import type { FileFormat } from './file-format.js';

/** The reader tells other archives, and older workbooks, from those that it can read. */
const SIGNATURES = [ZIP, COMPOUND_FILE];

/** Excel workbooks. */
export const XLSX: FileFormat<'xlsx'> = {
  name: 'xlsx',
  title: 'Excel workbook',
  description: 'a sheet of an Excel workbook',
  extensions: ['xlsx', 'xlsm'],
  isBinary: true,
  sniff(start, isAll) {
    if (SIGNATURES.some((signature) => start.startsWith(signature))) return true;
    return !isAll && SIGNATURES.some((signature) => signature.startsWith(start))
      ? undefined
      : false;
  },
  reader: 'readXlsx',
  options: READ_XLSX_OPTIONS,
  checkOptions: checkHeaderOptions,
  read: (shape, source, options) => readXlsx(shape, source, options),
  table: {
    survey: (source, _, settings) => surveySheet(source, settings),
    rawDialect: { delimiter: ',', escapeFormulas: false },
  },
};
