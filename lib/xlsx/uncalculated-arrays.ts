// An array formula is stored in the first cell of its range. If it has not been calculated, the other
// cells are empty or hold 0, and only that formula shows that they have no value.
import { MAX_COLUMNS, type CellRange } from './cell-reference.js';

/** The ranges of a sheet's uncalculated array formulas, for rows in ascending order. */
export class UncalculatedArrays {
  /** By column: the last row of the latest range there. */
  readonly #lastRows = new Int32Array(MAX_COLUMNS);
  #lastRow = 0;
  #lastColumn = 0;

  /** Adds a range that starts in the current row. */
  add({ firstColumn, lastColumn, lastRow }: CellRange): void {
    this.#lastRows.fill(lastRow, firstColumn, lastColumn + 1);
    this.#lastRow = Math.max(this.#lastRow, lastRow);
    this.#lastColumn = Math.max(this.#lastColumn, lastColumn);
  }

  /** The columns in which a row is inside a range, if there may be any. */
  columnsIn(row: number): number[] | undefined {
    if (row > this.#lastRow) return undefined;
    const columns = [...this.#lastRows.subarray(0, this.#lastColumn + 1).keys()];
    return columns.filter((column) => (this.#lastRows[column] as number) >= row);
  }
}
