export type { HeaderInfo, SkippedRows } from './header-info.js';
export type { ReadRowsOptions } from './options.js';
export { readRows } from './read-rows.js';
