import { writeJson, type KeyOrder } from '../json/write.js';
import { isObject } from '../values/brands.js';
import { misleadingDays } from './date-columns.js';
import { escapeFormula } from './formulas.js';
import { isJsonText, isJsonWord } from './json-cell.js';
import { decimalMarkOf, MAY_BE_GROUPED } from './number-spellings.js';
import type { CsvSettings } from './options.js';
import type { Column } from './table.js';

// Any delimiter, as the spreadsheet that opens the file may split at another than ours.
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$|^$|^sep=/i;

const NUMBER_TEXT = /^-?\d[\d./e+-]*$/;

/** Writes simple values as cells that read back the same. */
export class CellWriter {
  readonly delimiter: string;
  readonly #decimalMark: string | undefined;
  readonly #isMisleadingDay: ((day: string) => boolean) | undefined;

  constructor(readonly settings: CsvSettings) {
    const { delimiter = ',', locale } = settings;
    this.delimiter = delimiter;
    this.#decimalMark = locale && decimalMarkOf(locale);
    this.#isMisleadingDay = locale === undefined ? undefined : misleadingDays(locale);
  }

  /** The cell of a value that is there, and is not a `maybe` field's `null`. */
  value(simple: unknown, { content, field }: Column, keyOrder: KeyOrder): string {
    if (content === 'json' || isObject(simple)) return this.#quoted(writeJson(simple, keyOrder));
    const text = String(simple);
    if (content === 'number' && NUMBER_TEXT.test(text)) return this.#quoted(this.#number(text));
    if (content === 'date' && this.#isMisleadingDay?.(text)) return this.text(`${text}T00:00:00Z`);
    if (typeof simple !== 'string') {
      return this.#quoted(field.format ? text : this.#unmistakable(text));
    }
    if (content === 'either' && isJsonText(text)) return this.#quoted(JSON.stringify(text), true);
    const isNumber = field.format?.kinds?.includes('num') && /^-\p{Sc}?\d[^=+@(]*$/u.test(text);
    return isNumber
      ? this.#quoted(text)
      : this.text(text, content === 'either' && isJsonWord(text));
  }

  /** The cell of some text. */
  text(text: string, needsQuotes = false): string {
    const { escapeFormulas = true, nulls } = this.settings;
    const cell = escapeFormulas ? escapeFormula(text) : text;
    return this.#quoted(cell, needsQuotes || NEEDS_QUOTES.test(cell) || nulls?.includes(cell));
  }

  #number(text: string): string {
    return this.#decimalMark ? text.replace('.', this.#decimalMark) : this.#unmistakable(text);
  }

  /** Among decimal commas or semicolons, `1.234` would be as likely a thousand times as much. */
  #unmistakable(text: string): string {
    const commaIsLikely = this.#decimalMark ? this.#decimalMark === ',' : this.delimiter === ';';
    return commaIsLikely && MAY_BE_GROUPED.test(text) ? `${text}0` : text;
  }

  #quoted(cell: string, needsQuotes = false): string {
    return needsQuotes || cell.includes(this.delimiter) || cell.includes('"')
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  }
}
