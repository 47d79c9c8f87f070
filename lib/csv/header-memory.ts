// A program that reads many files meets few headers, and working one out can take as long as
// reading a thousand rows.
import { DEFAULTS } from '../model/settings.js';
import { cacheByOwner } from '../values/remembering.js';
import type { CsvSettings } from './options.js';
import type { Table } from './table.js';

/** A table remembers this many lines, each of at most this many characters. */
const MOST_LINES = 16;
const LONGEST_LINE = 2 ** 14;

/** Returns what `compute` made of a line, for this table and under these options. */
type Memory<Value> = (
  call: { readonly table: Table; readonly settings: CsvSettings },
  line: string,
  compute: () => Value,
) => Value;

/** Makes a cache of something that a header line determines. */
export function headerMemory<Value>(): Memory<Value> {
  const cached = cacheByOwner<Value>(MOST_LINES);
  return ({ table, settings }, line, compute) => {
    if (line.length > LONGEST_LINE) return compute();
    const options = settings === DEFAULTS ? '{}' : JSON.stringify(settings);
    return cached(table, options + line, compute);
  };
}
