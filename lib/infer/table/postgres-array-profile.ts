import { HAS_PREFIX } from '../../kinds/scalars/number-input.js';
import { PostgresArray } from '../../table/cells/postgres-array.js';
import { isDecimalText } from '../../values/decimal.js';
import type { Sketch } from '../sketch.js';
import { Magnitude } from '../text/number-profile.js';

/** PostgreSQL's own limit. */
const MOST_DIMENSIONS = 6;

/** What the cells of a column have in common as PostgreSQL arrays, such as `{1,2}`. */
export class PostgresArrayProfile {
  /** Every cell has been such an array. */
  isPossible = true;
  /** How deep the items are, once there has been one. */
  #dimensions = 0;
  readonly #seen = new Set<'null' | 'several' | 'fraction' | 'number' | 'boolean' | 'text'>();
  readonly #magnitude = new Magnitude();

  add(cell: string): void {
    if (!this.isPossible) return;
    // PostgreSQL writes a space, or the word null, only inside quotes.
    const isCanonical = cell.startsWith('{') && (cell.includes('"') || !/\s|\bnull\b/.test(cell));
    const items = isCanonical ? new PostgresArray(cell).read() : undefined;
    if (items) this.#addItems(items, 1);
    else this.isPossible = false;
  }

  absorb(other: PostgresArrayProfile): void {
    this.isPossible &&= other.isPossible;
    if (other.#dimensions > 0) this.#setDimensions(other.#dimensions);
    for (const each of other.#seen) this.#seen.add(each);
    this.#magnitude.absorb(other.#magnitude);
  }

  /** The sketch of a list, if the cells are arrays. */
  sketch(): Sketch | undefined {
    const kind = this.#itemKind();
    // A lone word in braces may be a GUID or a placeholder.
    const isClear = kind !== 'str' || this.#seen.has('several');
    if (!this.isPossible || this.#dimensions === 0 || !isClear) return undefined;
    let sketch: Sketch = { kind, ...(this.#seen.has('null') && { options: { maybe: true } }) };
    for (let level = 0; level < this.#dimensions; level++) sketch = { kind: 'list', part: sketch };
    return sketch;
  }

  #itemKind(): 'str' | 'bool' | ReturnType<Magnitude['kindFor']> {
    const seen = this.#seen;
    if (
      seen.has('text') ||
      this.#magnitude.isTooLong ||
      seen.has('number') === seen.has('boolean')
    ) {
      return 'str';
    }
    return seen.has('number') ? this.#magnitude.kindFor(seen.has('fraction')) : 'bool';
  }

  #setDimensions(depth: number): void {
    this.#dimensions ||= depth;
    this.isPossible &&= this.#dimensions === depth;
  }

  #addItems(items: readonly unknown[], depth: number): void {
    if (items.length > 1) this.#seen.add('several');
    // An empty array inside another would not show how deep the items are.
    if (depth > MOST_DIMENSIONS || (depth > 1 && items.length === 0)) this.isPossible = false;
    for (const item of this.isPossible ? items : []) {
      if (Array.isArray(item)) this.#addItems(item, depth + 1);
      else {
        this.#setDimensions(depth);
        this.#addItem(item as string | null);
      }
    }
  }

  #addItem(item: string | null): void {
    const seen = this.#seen;
    if (item === null) seen.add('null');
    else if (item === 't' || item === 'f') seen.add('boolean');
    else if (!isDecimalText(item) || HAS_PREFIX.test(item)) seen.add('text');
    else {
      seen.add('number');
      if (/[.e]/i.test(item)) seen.add('fraction');
      this.#magnitude.add(item);
    }
  }
}
