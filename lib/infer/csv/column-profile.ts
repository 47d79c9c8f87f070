import { NOTHING } from '../../csv/hints.js';
import { preview } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { readJson } from '../../json/read.js';
import type { ValueProfile } from '../json/value-profile.js';
import { valueSketch } from '../json/value-sketch.js';
import { plainText, type Sketch } from '../sketch.js';
import { counted } from '../tally.js';
import type { Surroundings } from '../text/surroundings.js';
import { TextProfile, type Candidates } from '../text/text-profile.js';

const LOOKS_NUMERIC = /^[-+−(]?[\p{Sc}]?[-−]?[.,]?\d[\d.,:/ '’TZe+-]*[\p{Sc}%)]?$/u;

/** Once there are so many more words than numbers, a column is text, and they are no longer counted. */
const MOST_SURPLUS = 1000;

/** Where a cell stands. */
export interface Position {
  line: number;
  /** Its row is one of those from which the CSV reader detects formats. */
  isEarly: boolean;
}

/** The cells of one column. */
export class ColumnProfile {
  readonly text: TextProfile;
  hasEmpty = false;
  /** Some cell says nothing in a column of numbers, but is text in a column of text. */
  hasQuotedNothing = false;
  #oddCount = 0;
  #firstOdd: { text: string; line: number; isFirst: boolean } | undefined;
  #isLastOdd = false;
  #isWords = false;

  /** `json` takes the cells for as long as each is a JSON array or object. */
  constructor(
    candidates: Candidates,
    readonly nulls: readonly string[],
    public json: ValueProfile | undefined,
  ) {
    this.text = new TextProfile(candidates);
  }

  add(cell: string | null, { line, isEarly }: Position): void {
    if (cell === null || this.#saysNothing(cell)) {
      this.hasEmpty = true;
      this.hasQuotedNothing ||= cell !== null;
      return;
    }
    const { text } = this;
    text.add(cell, isEarly);
    if (this.json) this.#addJson(cell, this.json);
    const isTyped = text.numbers.notations.length + text.dates.spellings.length > 0;
    if (!isTyped && !this.#isWords) this.#countOdd(cell, line);
  }

  #countOdd(cell: string, line: number): void {
    const { count } = this.text;
    this.#isLastOdd = cell.length > 40 || !LOOKS_NUMERIC.test(cell);
    if (!this.#isLastOdd) return;
    this.#oddCount++;
    this.#firstOdd ??= { text: cell, line, isFirst: count === 1 };
    this.#isWords = this.#oddCount * 2 - count > MOST_SURPLUS;
  }

  absorb(other: ColumnProfile): void {
    this.text.absorb(other.text);
    this.hasEmpty ||= other.hasEmpty;
    this.hasQuotedNothing ||= other.hasQuotedNothing;
    this.#oddCount += other.#oddCount;
    this.#isWords ||= other.#isWords;
    this.#firstOdd ??= other.#firstOdd;
    this.json = other.json && this.json?.absorb(other.json);
  }

  sketch(around: Surroundings): Sketch {
    const { text, json } = this;
    if (text.count === 0) return plainText('Always empty, so its kind is not known.');
    const parsed =
      json &&
      !this.hasQuotedNothing &&
      valueSketch(json, { ...around, table: undefined, start: '' });
    // The fields of a struct would be columns of their own.
    if (parsed) return parsed.kind === 'struct' ? { kind: 'union', parts: [parsed] } : parsed;
    const note = this.#oddNote();
    return (
      text.typedSketch(around) ??
      (note || this.hasQuotedNothing ? plainText(note) : text.textSketch(around))
    );
  }

  #saysNothing(cell: string): boolean {
    const first = cell.charCodeAt(0);
    const trimmed = first > 32 && first < 127 && this.nulls.length === 0 ? cell : cell.trim();
    return trimmed === '' || this.nulls.includes(trimmed);
  }

  #addJson(cell: string, json: ValueProfile): void {
    const parsed = /^[[{]/.test(cell) ? readJson(cell) : undefined;
    if (parsed && !(parsed instanceof Problem)) json.add(parsed.value, 0);
    else this.json = undefined;
  }

  /** Explains a column that would be numbers or dates, but for a few cells. */
  #oddNote(): string | undefined {
    const count = this.#oddCount;
    const isFew = count * 4 <= this.text.count || (count === 1 && this.text.count > 2);
    if (!this.#firstOdd || !isFew || this.#isWords) return undefined;
    const { text, line, isFirst } = this.#firstOdd;
    const fix = NOTHING.test(text)
      ? ` If that means no value, give --nulls ${preview(text)}.`
      : count === 1 && isFirst
        ? ' If that row holds units, give --skip-rows 1.'
        : count === 1 && this.#isLastOdd
          ? ' If that row holds totals, give --skip-footer 1.'
          : '';
    return `Numeric but for ${counted(count, 'cell')}, the first on line ${line}: ${preview(text)}.${fix}`;
  }
}
