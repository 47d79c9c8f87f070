// Finds the cell of an issue in the text of a row. An issue has a path, but no column number.
import { columnIn, normalizeColumnName, type Drift } from '../library.js';
import type { Column } from './columns.js';
import type { Locate, Span } from './segments.js';

/** The cells of a row. */
function cellsOf(text: string, delimiter: string): Span[] {
  const cells: Span[] = [];
  const quoted = / *"[^"]*(?:""[^"]*)*"/y;
  for (let start = 0; ;) {
    quoted.lastIndex = start;
    let end = quoted.test(text) ? quoted.lastIndex : start;
    while (end < text.length && !`${delimiter}\r\n`.includes(text.charAt(end))) end++;
    cells.push({ start, end });
    if (text[end] !== delimiter) return cells;
    start = end + 1;
  }
}

function namesOf({ path, aliases }: Column): string[] {
  return [path, ...aliases.map((alias) => path.with(-1, alias))].map((keys) => keys.join('.'));
}

/** The index in the header of each column, or -1. */
function indexesIn(header: readonly string[], columns: readonly Column[]): number[] {
  const exact = new Map(header.map((name, index) => [name, index]));
  const similar = new Map(header.map((name, index) => [normalizeColumnName(name), index]));
  const indexOf = (name: string): number | undefined =>
    exact.get(name) ?? similar.get(normalizeColumnName(name));
  return columns.map(
    (column) =>
      namesOf(column)
        .map(indexOf)
        .find((at) => at !== undefined) ?? -1,
  );
}

/** Makes a function that finds the cell of an issue, or the surplus cells of a row. */
export function csvLocator(drift: Drift, columns: readonly Column[]): Locate {
  let indexes: readonly number[] | undefined;
  return (text, { path, code, params }) => {
    // A table with one column has no delimiter.
    const { delimiter = '\0', columns: header = [] } = drift.header ?? {};
    indexes ??= indexesIn(header, columns);
    const cells = cellsOf(text, delimiter);
    if (code === 'syntax' && typeof params?.columns === 'number') {
      const start = cells[params.columns]?.start;
      return { start: start ?? text.length, end: text.length, isMissing: start === undefined };
    }
    // The path of an issue may go on into a cell that holds JSON.
    const prefixes = new Set(path.map((_, last) => path.slice(0, last + 1).join('.')));
    const column = columns.findIndex((each) => namesOf(each).some((name) => prefixes.has(name)));
    return cells[indexes[column] ?? -1];
  };
}

/** Finds the cell of an issue in a sheet's row, by its reference, such as `C17`. */
export const locateInSheet: Locate = (text, { params }) =>
  typeof params?.cell === 'string' ? cellsOf(text, ',')[columnIn(params.cell)] : undefined;
