// Converts the stored rows of a sheet to the rows of a table.
import { shorten } from '../errors/preview.js';
import type { Problem } from '../errors/problem.js';
import { isBlank } from '../interpreter/presence.js';
import { overlong } from '../stream/read-session.js';
import { Cell, csvLineOf, EMPTY_CELL, type Row } from '../table/row.js';
import { rangeOf, referenceTo } from './cell-reference.js';
import { UnreadableCell } from './cells/cell-types.js';
import { cellOf, UNCALCULATED, type CellLookups, type StoredCell } from './cells/stored-values.js';
import type { CoveredCells } from './parts/merged-ranges.js';
import type { StoredRow } from './parts/worksheet.js';
import { UncalculatedArrays } from './uncalculated-arrays.js';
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

/** Converts the stored rows of a sheet, in ascending order. */
export class RowMaker {
  readonly #arrays = new UncalculatedArrays();

  constructor(
    readonly context: WorkbookContext,
    readonly covered: CoveredCells,
  ) {}

  /** Yields the row for each stored one. A few bytes of XML may stand for a large row, so none is made early. */
  *rowsOf(batch: readonly StoredRow[]): Generator<SheetRow> {
    for (const stored of batch) yield this.#rowOf(stored);
  }

  #rowOf(stored: StoredRow): SheetRow {
    const { maxRecordBytes } = this.context;
    const row = new SheetRow(stored.number, stored.isHidden);
    for (const cell of stored.cells) {
      // Many cells may refer to one long shared string.
      if (row.characterCount <= maxRecordBytes) this.#addCell(cell, row);
    }
    this.#arrays.columnsIn(row.line)?.forEach((column) => {
      row.padTo(column).cells[column] = UNCALCULATED;
      row.hasUnreadable = true;
    });
    if (stored.characterCount > maxRecordBytes || hasMoreBytes(row, maxRecordBytes)) {
      return row.refuse(overlong(maxRecordBytes));
    }
    // People clear cells by typing a space, so a row of only spaces is empty.
    if (row.cells.every(({ text }) => isBlank(text))) row.cells.length = 0;
    return row;
  }

  #addCell(stored: StoredCell, row: SheetRow): void {
    const { column, formulaRange } = stored;
    const { line, cells } = row;
    const cell = cellOf(stored, this.context);
    if (cell === EMPTY_CELL) return;
    if (cell === UNCALCULATED && formulaRange) this.#arrays.add(rangeOf(formulaRange));
    row.characterCount += cell.text.length;
    if (this.covered.has(line, column)) {
      row.coveredCellCount++;
      return;
    }
    if (column >= cells.length) row.padTo(column).cells.push(cell);
    else if (cells[column] === EMPTY_CELL) cells[column] = cell;
    else throw damaged(`${referenceTo(line, column)} has two values`);
    row.hasUnreadable ||= cell instanceof UnreadableCell;
  }
}
