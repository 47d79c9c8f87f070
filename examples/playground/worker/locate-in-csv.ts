// An issue has a path, but no column number. So the header is found again, by the reader's rules.
import { columnIn } from '../library.js';
import type { Column } from './columns.js';
import type { Locate, Span } from './segments.js';
import type { Source } from './source.js';

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_LINES = 100;

interface Header {
  readonly delimiter: string;
  /** The index of the cell of each column, or -1. */
  readonly indexes: readonly number[];
}

/** The cells of the row that starts at an offset. */
function cellsAt(text: string, offset: number, delimiter: string): Span[] {
  const cells: Span[] = [];
  const quoted = / *"[^"]*(?:""[^"]*)*"/y;
  for (let start = offset; ;) {
    quoted.lastIndex = start;
    let end = quoted.test(text) ? quoted.lastIndex : start;
    while (end < text.length && !`${delimiter}\r\n`.includes(text.charAt(end))) end++;
    cells.push({ start, end });
    if (text[end] !== delimiter) return cells;
    start = end + 1;
  }
}

/** A name without what the reader ignores when it matches columns, and without its quotes. */
function normalize(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_."'-]/g, '');
}

function namesOf({ path, aliases }: Column): string[] {
  return [path, ...aliases.map((alias) => path.with(-1, alias))].map((keys) => keys.join('.'));
}

function headerAt(text: string, offset: number, delimiter: string, names: string[][]): Header {
  const cells = cellsAt(text, offset, delimiter).map(({ start, end }) => text.slice(start, end));
  const exact = new Map(cells.map((cell, index) => [cell.trim().replace(/^"|"$/g, ''), index]));
  const similar = new Map(cells.map((cell, index) => [normalize(cell), index]));
  const indexOf = (name: string): number | undefined =>
    exact.get(name) ?? similar.get(normalize(name));
  const indexes = names.map((some) => some.map(indexOf).find((at) => at !== undefined) ?? -1);
  return { delimiter, indexes };
}

function bestOf<T>(candidates: readonly T[], score: (candidate: T) => number): T {
  return candidates.reduce((best, next) => (score(next) > score(best) ? next : best));
}

function findHeader({ start, options }: Source, columns: readonly Column[]): Header {
  const delimiters = options.delimiter ? [options.delimiter] : DELIMITERS;
  if (options.header === false) {
    const fits = (delimiter: string): number =>
      -Math.abs(cellsAt(start.trimStart(), 0, delimiter).length - columns.length);
    return { delimiter: bestOf(delimiters, fits), indexes: [...columns.keys()] };
  }
  const declared = /^sep=(.)/i.exec(start)?.[1];
  const names = columns.map(namesOf);
  const offsets = [...start.matchAll(/^./gm)].slice(0, HEADER_LINES).map(({ index }) => index);
  const candidates = (declared ? [declared] : delimiters).flatMap((delimiter) =>
    [0, ...offsets].map((offset) => headerAt(start, offset, delimiter, names)),
  );
  return bestOf(candidates, ({ indexes }) => indexes.filter((index) => index >= 0).length);
}

/** Makes a function that finds the cell of an issue, or the surplus cells of a row. */
export function csvLocator(source: Source, columns: readonly Column[]): Locate {
  let header: Header | undefined;
  return (text, { path, code, params }) => {
    const { delimiter, indexes } = (header ??= findHeader(source, columns));
    const cells = cellsAt(text, 0, delimiter);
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
  typeof params?.cell === 'string' ? cellsAt(text, 0, ',')[columnIn(params.cell)] : undefined;
