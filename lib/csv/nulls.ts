// The words that stand for an empty cell, by column.
import { listSome, quoteKey } from '../errors/preview.js';
import { misuse } from '../model/options.js';
import { namer } from './header.js';
import type { CsvSettings } from './options.js';
import { Cell } from './syntax.js';
import type { Column, Table } from './table.js';

/** Returns the `nulls` values for a column, or for the name of an unknown column that is kept. */
export type Nulls = (column: Column | string) => readonly string[];

/** Reads the option `nulls`. Throws, naming the call `where`, if it has a column that the table lacks. */
export function nullsOf(where: string, table: Table, settings: CsvSettings): Nulls {
  const { nulls = [] } = settings;
  if (Array.isArray(nulls)) return () => nulls as readonly string[];
  const namedBy = namer(table, settings);
  const byColumn = new Map<Column | string, readonly string[]>();
  for (const [name, words] of Object.entries(nulls) as [string, string[]][]) {
    const column =
      namedBy({ cells: [new Cell(name, true)] })[0]?.[0] ??
      table.columns.find(({ field, path }) => path.length === 1 && field.name === name);
    if (!column && table.unknownKeys !== 'keep') {
      const known = listSome(table.columns, (each) => quoteKey(each.name));
      misuse(where, `nulls has the column ${quoteKey(name)}, which is not among ${known}`);
    }
    byColumn.set(column ?? name, words);
  }
  return (column) => byColumn.get(column) ?? [];
}
