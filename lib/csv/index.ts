export type { HeaderInfo, SkippedRows } from '../table/header-info.js';
export type { ReadCsvOptions, WriteCsvOptions } from './options.js';
export { readCsv } from './read-csv.js';
export { writeCsv } from './write-csv.js';
