export type { ReadRowsOptions } from './options.js';
export { readRows } from './read-rows.js';
