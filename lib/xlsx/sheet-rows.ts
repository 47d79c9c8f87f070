// Converts the stored rows of a sheet to the rows of a table.
import { shorten } from '../errors/preview.js';
import type { Problem } from '../errors/problem.js';
import { overlong } from '../stream/read-session.js';
import { Cell, csvLineOf, EMPTY_CELL, type Row } from '../table/row.js';
import { referenceTo } from './cell-reference.js';
import { UnreadableCell } from './cells/cell-types.js';
import { cellOf, type CellLookups } from './cells/stored-values.js';
import type { CoveredCells } from './parts/merged-ranges.js';
import type { StoredRow } from './parts/worksheet.js';
import { damaged } from './workbook-errors.js';

/** The `raw` of a row that is too long has this many characters of each cell. */
const EXCERPT = 100;

/** A row of a sheet. Its line is its number. */
export class SheetRow implements Row {
  readonly cells = Array<Cell>();
  problem: Problem | undefined = undefined;
  characterCount = 0;
  /** One of its cells is an `UnreadableCell`. */
  hasUnreadable = false;
  /** How many values it has lost to merged ranges. */
  coveredCellCount = 0;
  #text: string | undefined;

  constructor(
    readonly line: number,
    readonly isHidden = false,
  ) {}

  /** It is made on demand, since only an Err needs it. */
  get text(): string {
    return (this.#text ??= csvLineOf(this.cells));
  }

  /** Adds empty cells, so that it has at least this many. */
  padTo(width: number): this {
    while (this.cells.length < width && !this.problem) this.cells.push(EMPTY_CELL);
    return this;
  }

  /** Gives it a problem in place of its cells, and keeps only the start of each as its text. */
  refuse(problem: Problem): this {
    const cells = this.cells.splice(0);
    this.#text = csvLineOf(
      cells.map(({ text, isQuoted }) => new Cell(shorten(text, EXCERPT), isQuoted)),
    );
    this.problem = problem;
    return this;
  }
}

/** What the rows of a workbook are read with. */
export interface WorkbookContext extends CellLookups {
  readonly maxRecordBytes: number;
}

function hasMoreBytes({ cells, characterCount: count }: SheetRow, maxBytes: number): boolean {
  // A UTF-16 unit takes one to three bytes.
  if (count > maxBytes || 3 * count <= maxBytes) return count > maxBytes;
  const encoder = new TextEncoder();
  return cells.reduce((sum, { text }) => sum + encoder.encode(text).length, 0) > maxBytes;
}

function rowOf(stored: StoredRow, context: WorkbookContext, covered: CoveredCells): SheetRow {
  const { maxRecordBytes } = context;
  const row = new SheetRow(stored.number, stored.isHidden);
  const { line, cells } = row;
  let hasContent = false;
  for (const each of stored.cells) {
    const { column } = each;
    const cell = cellOf(each, context);
    if (cell === EMPTY_CELL) continue;
    // Many cells may refer to one long shared string.
    if (row.characterCount > maxRecordBytes) break;
    row.characterCount += cell.text.length;
    if (covered.has(line, column)) {
      row.coveredCellCount++;
      continue;
    }
    if (column >= cells.length) row.padTo(column).cells.push(cell);
    else if (cells[column] === EMPTY_CELL) cells[column] = cell;
    else throw damaged(`${referenceTo(line, column)} has two values`);
    row.hasUnreadable ||= cell instanceof UnreadableCell;
    hasContent ||= !cell.isQuoted || cell.text.trim() !== '';
  }
  if (stored.characterCount > maxRecordBytes || hasMoreBytes(row, maxRecordBytes)) {
    return row.refuse(overlong(maxRecordBytes));
  }
  // People clear cells by typing a space, so a row of only spaces is empty.
  if (!hasContent) cells.length = 0;
  return row;
}

/** Yields the row for each stored one. A few bytes of XML may stand for a large row, so none is made early. */
export function* rowsOf(
  batch: readonly StoredRow[],
  context: WorkbookContext,
  covered: CoveredCells,
): Generator<SheetRow> {
  for (const stored of batch) yield rowOf(stored, context, covered);
}
