import { guessColumns } from '../csv/guess-columns.js';
import { checkCsvOptions, READ_CSV_OPTIONS, WRITE_CSV_OPTIONS } from '../csv/options.js';
import { readCsvInto, readCsvWith } from '../csv/read-csv.js';
import { csvEncoder } from '../csv/write-csv.js';
import type { FileFormat } from './file-format.js';

/** CSV and TSV. */
export const CSV: FileFormat<'csv'> = {
  name: 'csv',
  title: 'CSV',
  description: 'delimited text',
  extensions: ['csv', 'tsv'],
  reader: 'readCsv',
  options: READ_CSV_OPTIONS,
  checkOptions: checkCsvOptions,
  usesSink: true,
  read: readCsvWith,
  table: {
    survey: (source, start, settings) => ({
      columns: guessColumns(start, settings),
      read: (session, call) => readCsvInto(session, call, source),
    }),
  },
  write: {
    writer: 'writeCsv',
    options: WRITE_CSV_OPTIONS,
    encoder: (shape, options, extension) =>
      csvEncoder(shape, { delimiter: extension === 'tsv' ? '\t' : ',', ...options }),
  },
};
