// The names of a header's cells.
import { unescapeFormulas } from './cells/formula-escaping.js';
import type { TableOptions } from './options.js';
import { TypedCell, type Cell } from './row.js';

/** Longer text equals a column's name only if it does so exactly. */
export const LONGEST_NORMALIZED_NAME = 2 ** 14;

/** Normalises a name: ignores letter case, separators and Unicode normal form. */
export function normalizeColumnName(name: string): string {
  if (name.length > LONGEST_NORMALIZED_NAME) return name;
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]/g, '');
}

/** The name that a header's cell has. A sheet may have a day there, as a `Date`. */
export function nameIn(cell: Cell, { escapeFormulas = true }: TableOptions): string {
  if (cell instanceof TypedCell) return cell.text.replace(/T00:00:00\.000Z$/, '');
  return escapeFormulas ? unescapeFormulas(cell.text) : cell.text;
}

/**
 * Makes the function that gives each column of a header a name of its own. A blank or repeated name
 * is replaced by one with the column's position, such as `column3` or `amount_4`.
 */
export function uniqueNamer(names: readonly string[]): (index: number) => string {
  const firstIndexes = new Map(names.map((name, index) => [name, index] as const).reverse());
  const taken = new Set([...firstIndexes.keys()].map(normalizeColumnName));
  return (index) => {
    const name = names[index] ?? '';
    if (name !== '' && firstIndexes.get(name) === index) return name;
    let unique = `${name ? `${name}_` : 'column'}${index + 1}`;
    while (taken.has(normalizeColumnName(unique))) unique += `_${index + 1}`;
    return unique;
  };
}
