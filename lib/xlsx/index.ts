export type { HeaderInfo, SheetInfo, SkippedRows } from '../table/header-info.js';
export type { ReadXlsxOptions } from './options.js';
export { readXlsx } from './read-xlsx.js';
