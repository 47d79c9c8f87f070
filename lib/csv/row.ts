import type { Problem } from '../errors/problem.js';
import { Cell } from './syntax.js';

/** One row of a file. */
export interface Row {
  /** The line on which it starts. */
  readonly line: number;
  /** The raw text, without its line ending. */
  readonly text: string;
  /** Why the row cannot be read. If this is set, it has no cells. */
  readonly flaw: Problem | undefined;
  readonly cells: readonly Cell[];
  /** How many empty cells have been removed from its end. */
  readonly trimmedCells?: number;
}

/** How many cells a row was written with. */
export function writtenCellCount({ cells, trimmedCells = 0 }: Row): number {
  return cells.length + trimmedCells;
}

/** A cell with nothing in it. */
export const EMPTY_CELL = /* @__PURE__ */ new Cell('', false);

/** Is this text only spaces and the usual delimiters? */
export function isBare(text: string): boolean {
  return !/[^\s,;|]/.test(text);
}

/** Is this row empty, or only delimiters? */
export function isBlankRow({ flaw, cells, text }: Row): boolean {
  if (flaw) return false;
  if (cells.length === 1) return !cells[0]?.isQuoted && isBare(text);
  return cells.every((cell) => cell.text === '' && !cell.isQuoted);
}

/** How many cells a row has, up to the last that is filled. */
export function filledWidth({ cells }: Row): number {
  return cells.findLastIndex(({ text }) => text !== '') + 1;
}
