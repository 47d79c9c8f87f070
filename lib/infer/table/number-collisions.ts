import { AMBIGUOUS_MARK } from '../../notation/numbers.js';
import { copyString } from '../../values/strings.js';

/** All the columns of a table together remember this many numbers. */
const MOST_REMEMBERED = 2 ** 20;

const MOST_IN_A_COLUMN = 2 ** 14;

const SHORT_DECIMAL = /^-?\d{1,8}(?:[.,]\d{1,7})?$/;

/** Finds two cells that differ but are the same number, as the codes `250.1` and `250.10` are. */
export class NumberCollisions {
  /** The first two such cells. */
  found: readonly [string, string] | undefined;
  readonly #cells = new Map<number, string>();
  readonly #capacity: number;
  #hasTrailingZero = false;

  /** `columnCount` columns share the memory. */
  constructor(columnCount: number) {
    this.#capacity = Math.min(MOST_IN_A_COLUMN, MOST_REMEMBERED / columnCount);
  }

  add(cell: string): void {
    if (this.found) return;
    const hasRoom = this.#cells.size < this.#capacity;
    this.#hasTrailingZero ||= cell.endsWith('0') && /[.,]/.test(cell);
    if (!(hasRoom || this.#hasTrailingZero) || !SHORT_DECIMAL.test(cell)) return;
    const value = Number(cell.replace(',', '.'));
    const earlier = this.#cells.get(value);
    // Programs write zero in several ways, and `2.500` may be thousands.
    if (earlier === cell || value === 0 || AMBIGUOUS_MARK.test(cell)) return;
    if (earlier === undefined) {
      if (hasRoom) this.#cells.set(value, copyString(cell));
    } else if (earlier.length !== cell.length) this.found = [earlier, copyString(cell)];
  }

  absorb(other: NumberCollisions): void {
    this.found ??= other.found;
    for (const cell of other.#cells.values()) this.add(cell);
  }
}
