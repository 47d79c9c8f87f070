// Why a column that looks like numbers, dates or booleans is text.
import { hintOf, type Hint } from '../../errors/hint.js';
import { counted, preview } from '../../errors/preview.js';
import { flag, shellWord } from '../../stream/option-specs.js';
import { NULL_WORD } from '../../table/cells/cell-hints.js';
import { copyString } from '../../values/strings.js';

/** The likely types of a column, keyed by the word that starts the note. */
const LIKELY_TYPES = Object.entries({
  Dates: /^\d{1,4}([-/.])\d\d?\1\d{2,4}(?:[ T][\d:.Z +-]+)?$/,
  Numeric: /^[-+−(]?\p{Sc}?[-−]?[.,]?\d[\d.,:/ '’e+-]*\s?[\p{Sc}%)]?$/u,
  Boolean: /^(?:true|false)$/i,
});

/** Notations that are not detected, each with its note. */
const UNDETECTED: readonly [RegExp, Hint][] = [
  [
    /^(?:\d\d([./])\d\d|\d\d?(\/)\d\d?)(?:\1|\2)\d\d$/,
    'These dates have two-digit years. To read them, use date with a datePattern and its firstYear.',
  ],
  [
    /^\d\d?\.? \p{L}{3,10}\.? \d{4}$/u,
    hintOf`These look like dates. If the months are in another language, use ${flag('locale')}.`,
  ],
  [
    /^[-−(]?\p{Sc}\s?[-−]?\d[\d.,]*\)?$|^[-−(]?\d[\d.,]*\s?\p{Sc}\)?$|^\d[\d.,]*[.,]\d\d-?$/u,
    'These look like amounts, but have no single currency and format. To read them, use rat with a read hook.',
  ],
];

const LONGEST = 40;

/** Once words outnumber numbers by this much, the column is text and counting stops. */
const MOST_SURPLUS = 1000;

/** As much of a cell as a note can show. */
function excerpt(cell: string): string {
  return copyString(cell.slice(0, 2 * LONGEST));
}

/** Tracks a column's cells, starting with the first that is neither a number nor a date. */
export class NearMiss {
  #count = 0;
  #first: { text: string; line: number; isFirstRow: boolean } | undefined;
  /** The cell at which the column stopped being numbers or dates, even if it looks like one. */
  #breaking: { text: string; line: number } | undefined;
  #isLastOdd = false;
  #isWords = false;
  #areAllNothing = true;
  #likelyType: [string, RegExp] | undefined;
  #undetected = UNDETECTED;

  /** Adds a cell of a column that is still numbers or dates. */
  addTyped(cell: string): void {
    this.#likelyType ??= LIKELY_TYPES.find(([, pattern]) => pattern.test(cell));
  }

  /** Adds any other cell. `total` is the number of cells so far, including this one. */
  add(cell: string, line: number, total: number): void {
    if (this.#isWords) return;
    this.#breaking ??= { text: excerpt(cell), line };
    const isShort = cell.length <= LONGEST;
    if (this.#undetected.length > 0) {
      this.#undetected = this.#undetected.filter(([pattern]) => isShort && pattern.test(cell));
    }
    if (isShort) this.addTyped(cell);
    this.#isLastOdd = !isShort || !this.#likelyType?.[1].test(cell);
    if (!this.#isLastOdd) return;
    this.#count++;
    this.#first ??= { text: excerpt(cell), line, isFirstRow: total === 1 };
    this.#areAllNothing &&= NULL_WORD.test(cell);
    const isExplained = this.#areAllNothing || this.#undetected.length > 0;
    this.#isWords = !isExplained && this.#count * 2 - total > MOST_SURPLUS;
  }

  absorb(other: NearMiss): void {
    this.#count += other.#count;
    this.#first ??= other.#first;
    this.#breaking ??= other.#breaking;
    this.#isWords ||= other.#isWords;
    this.#areAllNothing &&= other.#areAllNothing;
    this.#likelyType ??= other.#likelyType;
    this.#undetected = this.#undetected.filter((each) => other.#undetected.includes(each));
  }

  /** The note for a column of `total` cells, if it has one. `nulls` is advised only for `column`, if given. */
  note(total: number, column: string | undefined): Hint | undefined {
    const count = this.#count;
    const isFew = count * 4 <= total || (count === 1 && total > 2) || this.#areAllNothing;
    if (this.#isWords) return undefined;
    if (!this.#first || !this.#likelyType || !isFew) {
      const undetected = this.#undetected === UNDETECTED ? undefined : this.#undetected[0]?.[1];
      return undetected ?? this.#invalidDate();
    }
    const { text, line, isFirstRow } = this.#first;
    const place = `${counted(count, 'cell')}, the first on line ${line}`;
    return hintOf`${this.#likelyType[0]} except for ${place}: ${preview(text)}.${this.#fixFor(text, isFirstRow, column)}`;
  }

  /** The note for a column in which every cell looks like a date. */
  #invalidDate(): string | undefined {
    const { text = '', line = 0 } = this.#breaking ?? {};
    if (this.#first || this.#likelyType?.[0] !== 'Dates' || !/\d{4}/.test(text)) return undefined;
    return `These look like dates, but the one on line ${line} does not exist or has another format: ${preview(text)}.`;
  }

  #fixFor(text: string, isFirstRow: boolean, column: string | undefined): Hint {
    if (NULL_WORD.test(text)) {
      const value = shellWord(column ? `${column}=${text}` : text);
      const fix = {
        ...flag('nulls', text),
        ...(column && { column }),
        text: `--nulls${value.startsWith('-') ? '=' : ' '}${value}`,
      };
      return hintOf` If that means no value, use ${fix}.`;
    }
    if (this.#count > 1) return '';
    if (isFirstRow) return hintOf` If that row contains units, use ${flag('skipRows', 1)}.`;
    return this.#isLastOdd
      ? hintOf` If that row contains totals, use ${flag('skipFooter', 1)}.`
      : '';
  }
}
