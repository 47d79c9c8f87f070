// What a source of rows gives to a `TableReader`.
import type { Hint } from '../errors/hint.js';
import { pastLimit, type Problem } from '../errors/problem.js';
import type { Step } from '../interpreter/walk.js';
import { replaceMatches } from '../values/strings.js';
import type { Column } from './columns.js';

/** One cell of a row. Its text is trimmed, unless it was in quotes. */
export class Cell {
  constructor(
    readonly text: string,
    readonly isQuoted: boolean,
  ) {}
}

/** The type of a spreadsheet's cell that is not text. A `'padded'` number is shown with leading zeros, and a `'rounded'` one is an integer that may have lost digits. */
export type CellType = 'number' | 'padded' | 'rounded' | 'boolean' | 'day' | 'timestamp' | 'time';

/** A cell whose value already has a type, so that no notation applies to it. */
export abstract class TypedCell extends Cell {
  constructor(text: string) {
    super(text, false);
  }

  /**
   * The input of a column's field, or the value for an unknown column that is kept. If that is the
   * cell itself, the source's `typedCellStep` reads it.
   */
  abstract inputFor(column: Column | string): unknown;
}

/** A cell with nothing in it. */
export const EMPTY_CELL = /* @__PURE__ */ new Cell('', false);

/** A row has at most as many cells as a spreadsheet has rows, since each takes memory even if it is empty. */
export const MAX_CELLS = 2 ** 20;

/** The problem of a row with more cells than that. */
export const TOO_MANY_CELLS = /* @__PURE__ */ pastLimit(
  'maxCells',
  MAX_CELLS,
  `the row has more than ${MAX_CELLS} cells`,
);

/** The `rule` of an issue about a cell that has no value for any field, such as `#N/A` in a sheet. */
export const UNREADABLE_CELL = 'unreadableCell';

/** One row of a table. */
export interface Row {
  /** The line on which it starts. */
  readonly line: number;
  /** The `raw` of its Err: the row as text, without a line ending. */
  readonly text: string;
  /** Why the row cannot be read. If this is set, it has no cells. */
  readonly problem: Problem | undefined;
  readonly cells: readonly Cell[];
  /** Its text has more than one line. */
  readonly spansLines?: boolean;
  /** How many empty cells have been removed from its end. */
  readonly trimmedCells?: number;
  /** How many bytes its cells hold that `text` does not show. */
  readonly hiddenBytes?: number;
}

/** What differs between sources of rows, apart from the rows. */
export interface RowSource {
  /** The character between its cells, if it has one. */
  readonly delimiter?: string | undefined;
  /** Every row has this many columns, though it leaves out the empty cells at its end. */
  readonly columnCount?: number;
  /** Set if its cells have types. It wraps a field's step so that it reads a `TypedCell`. */
  readonly typedCellStep?: (step: Step, column: Column) => Step;
  /** Its numbers are likely to have a decimal comma. */
  readonly suggestsDecimalComma?: boolean;
  /** A row can be marked as a record by quotes, even if it looks like the header. */
  readonly hasQuotes?: boolean;
  /** More words for the fix of a row with too few cells, and of a record that looks like the header. */
  readonly otherFixes?: { readonly shortRow: Hint; readonly repeatedHeader: Hint };
  /** The fix for a row with too many cells. */
  readonly longRowHint: Hint;
  /** The fix for a header that lacks columns, if the source knows a better one. `namesSome` is false if it names none. */
  readonly headerHint?: (header: Row, namesSome: boolean) => Hint | undefined;
  /** The problem of a header in which the source's syntax hides a name that `isAbsent` accepts. */
  readonly hiddenName?: (header: Row, isAbsent: (name: string) => boolean) => Problem | undefined;
  /** The fix for a bad row, if it looks as if the source is being misread. */
  readonly rowHint?: (row: Row) => Hint | undefined;
}

/** A copy of a row with other cells. */
export function withCells(row: Row, cells: readonly Cell[]): Row {
  // The text may be a getter, which a spread leaves out.
  return { ...row, text: row.text, cells };
}

/** How many cells a row was written with. */
export function writtenCellCount({ cells, trimmedCells = 0 }: Row): number {
  return cells.length + trimmedCells;
}

/** Are all of this row's cells empty? */
export function isBlankRow({ problem, cells }: Row): boolean {
  return !problem && cells.every((cell) => cell.text === '' && !cell.isQuoted);
}

/** How many cells a row has, up to the last that is filled. */
export function filledWidth({ cells }: Row): number {
  return cells.findLastIndex(({ text }) => text !== '') + 1;
}

/** The approximate memory of a row's contents. */
export function sizeOf({ text, hiddenBytes = 0 }: Row): number {
  return text.length + hiddenBytes;
}

/** Rows as the lines of a file. */
export function textOfRows(rows: readonly Row[]): string {
  return rows.map(({ text }) => `${text}\n`).join('');
}

function written({ text, isQuoted }: Cell): string {
  return isQuoted || /[",;|\t\r\n]/.test(text)
    ? `"${replaceMatches(text, /"/g, () => '""')}"`
    : text;
}

/** Cells as a line of CSV, so that a dead letter can be read again. */
export function csvLineOf(cells: readonly Cell[]): string {
  return cells.map(written).join(',');
}

/** The cell of some text. Spaces around it are kept, as they are inside the quotes of CSV. */
export function textCell(text: string): Cell {
  return new Cell(text, text !== text.trim());
}
