import { Problem } from '../../errors/problem.js';
import { readJson } from '../../json/read.js';
import type { CellType } from '../../table/row.js';
import type { ValueProfile } from '../json/value-profile.js';
import { valueSketch } from '../json/value-sketch.js';
import { plainText, type Sketch, type TextContext } from '../sketch.js';
import { TextProfile, type Candidates } from '../text/text-profile.js';
import { MONEY_NAME } from '../text/number-sketch.js';
import { NumberCollisions } from './number-collisions.js';
import { NearMiss } from './near-miss.js';
import { PostgresArrayProfile } from './postgres-array-profile.js';
import { TypedProfile } from './typed-profile.js';

const AS_JSON =
  'A union is read from JSON in one cell, whereas a struct needs a column for each field.';

/** The position of a cell. */
export interface CellPosition {
  line: number;
  /** Its row is one of those from which the CSV reader detects notations. */
  isEarly: boolean;
}

/** The cells of one column. */
export class ColumnProfile {
  readonly text: TextProfile;
  readonly #typed = new TypedProfile();
  hasEmpty = false;
  /** Some quoted cell would be empty in a number column, but is text in a text column. */
  hasQuotedNothing = false;
  readonly #nearMiss = new NearMiss();
  readonly #arrays = new PostgresArrayProfile();
  readonly #collisions: NumberCollisions;

  /** `json` profiles the cells for as long as each is a JSON array or object. */
  constructor(
    candidates: Candidates,
    readonly nulls: readonly string[],
    public json: ValueProfile | undefined,
    columnCount: number,
  ) {
    this.#collisions = new NumberCollisions(columnCount);
    this.text = new TextProfile(candidates);
  }

  /** The number of cells that are not empty. */
  get count(): number {
    return this.text.count + this.#typed.count;
  }

  /** `type` is set for a sheet's cell that is not text. */
  add(cell: string | null, { line, isEarly }: CellPosition, type?: CellType): void {
    if (cell === null || this.#isEmpty(cell)) {
      this.hasEmpty = true;
      this.hasQuotedNothing ||= cell !== null;
      return;
    }
    if (type) {
      this.#typed.add(cell, type);
      if (this.#typed.count === 1) this.#nearMiss.addTyped(cell);
      return;
    }
    const { text } = this;
    text.add(cell, isEarly);
    if (this.json) this.#addJson(cell, this.json);
    this.#arrays.add(cell);
    if (text.numbers.notations.length > 0) this.#collisions.add(cell);
    const isTyped = text.numbers.notations.length + text.dates.notations.length > 0;
    if (!isTyped) this.#nearMiss.add(cell, line, this.count);
    else if (text.count === 1) this.#nearMiss.addTyped(cell);
  }

  absorb(other: ColumnProfile): void {
    this.text.absorb(other.text);
    this.#typed.absorb(other.#typed);
    this.hasEmpty ||= other.hasEmpty;
    this.hasQuotedNothing ||= other.hasQuotedNothing;
    this.#nearMiss.absorb(other.#nearMiss);
    this.#arrays.absorb(other.#arrays);
    this.#collisions.absorb(other.#collisions);
    this.json = other.json && this.json?.absorb(other.json);
  }

  /** Two cells that would be the same number, if the column has them and is not one of amounts. */
  collidingCells(key: string): readonly [string, string] | undefined {
    const { numbers } = this.text;
    const areCodes =
      numbers.notations.length > 0 && numbers.sort === 'detected' && !MONEY_NAME.test(key);
    return areCodes ? this.#collisions.found : undefined;
  }

  /** `nullsColumn` is the name by which a note should give this column its own `nulls`, if it can. */
  sketch(around: TextContext, nullsColumn: string | undefined): Sketch {
    const ofText = this.text.count > 0 ? this.#sketchOfText(around, nullsColumn) : undefined;
    if (this.#typed.count > 0) return this.#typed.sketch(around.key, ofText);
    return ofText ?? plainText('Always empty, so its kind is unknown.');
  }

  #sketchOfText(around: TextContext, nullsColumn: string | undefined): Sketch {
    const { text, json } = this;
    const parsed =
      json &&
      !this.hasQuotedNothing &&
      valueSketch(json, { ...around, table: undefined, start: '' });
    if (parsed) {
      return parsed.kind === 'struct' ? { kind: 'union', parts: [parsed], note: AS_JSON } : parsed;
    }
    const equal = this.collidingCells(around.key);
    const typed = text.typedSketch(around);
    if (equal && typed && typed.kind !== 'str') {
      return plainText(
        `Kept as text, because ${equal.join(' and ')} would be the same number. If they are numbers, change str to ${typed.kind}.`,
      );
    }
    const note = this.#nearMiss.note(this.count, nullsColumn);
    return (
      typed ??
      (this.hasQuotedNothing ? undefined : this.#arrays.sketch()) ??
      (note || this.hasQuotedNothing ? plainText(note) : text.textSketch(around))
    );
  }

  #isEmpty(cell: string): boolean {
    const first = cell.charCodeAt(0);
    const trimmed = first > 32 && first < 127 && this.nulls.length === 0 ? cell : cell.trim();
    return trimmed === '' || this.nulls.includes(trimmed);
  }

  #addJson(cell: string, json: ValueProfile): void {
    const parsed = /^[[{]/.test(cell) ? readJson(cell) : undefined;
    if (parsed && !(parsed instanceof Problem)) json.add(parsed.value, 0);
    else this.json = undefined;
  }
}
