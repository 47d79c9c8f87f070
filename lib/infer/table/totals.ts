import { hintOf, type Hint } from '../../errors/hint.js';
import { flag } from '../../stream/option-specs.js';

const TOTAL = /^\W{0,3}(?:(?:grand |sub-?)?totale?s?|sum|summe|(?:ins)?gesamt\w*|totaal)\b/i;

/** A row of totals may have this many notes below it. */
const MOST_ROWS_BELOW = 3;

/** In fewer rows, a sum is often chance, as in 1, 2, 3. */
const FEWEST_TERMS = 3;

/** Looks for a row of totals at the end of a table, by its label or by its sums. */
export class TotalsWatch {
  /** For each column, its sum so far, or `NaN` if it is not numeric. */
  readonly #sums: Float64Array;
  readonly #termCounts: Uint32Array;
  /** The numbers of the first and the latest row that look like totals. */
  #first = 0;
  #latest = 0;

  constructor(columnCount: number) {
    this.#sums = new Float64Array(columnCount);
    this.#termCounts = new Uint32Array(columnCount);
  }

  /** Adds the row that has this number. */
  add(cells: readonly (string | null)[], rowNumber: number): void {
    const sums = this.#sums;
    let isTotals = false;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      if (!cell) continue;
      const sum = sums[index] as number;
      const value = Number.isNaN(sum) ? NaN : Number(cell) || Number(cell.replace(',', '.'));
      if (Number.isNaN(value)) isTotals ||= TOTAL.test(cell);
      else if (value !== 0) {
        const terms = this.#termCounts[index] as number;
        isTotals ||= terms >= FEWEST_TERMS && Math.abs(sum / value - 1) < 1e-9;
        this.#termCounts[index] = terms + 1;
      }
      sums[index] = sum + value;
    }
    if (!isTotals) return;
    this.#first ||= rowNumber;
    this.#latest = rowNumber;
  }

  /** The note for a table of this many rows, if it ends with totals. */
  note(rowCount: number): Hint | undefined {
    // Such rows further up are subtotals, or records that only look like totals.
    const isOnlyAtEnd = this.#first > 1 && rowCount - this.#first <= MOST_ROWS_BELOW;
    const count = isOnlyAtEnd ? rowCount - this.#first + 1 : Number(this.#latest === rowCount);
    if (count === 0 || rowCount === 0) return undefined;
    const rows =
      count === 1
        ? 'row looks like totals. If it is'
        : `${count} rows look like totals and notes. If they are`;
    return hintOf`The last ${rows}, use ${flag('skipFooter', count)}.`;
  }
}
