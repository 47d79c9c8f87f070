// Settles the spelling of each column of dates or numbers.
import { preview, quoteKey } from '../errors/preview.js';
import { FatalError } from '../stream/source.js';
import { flawOf } from './alignment.js';
import type { SplitRow } from './cells.js';
import { datesLike, datesOf } from './date-columns.js';
import type { Header } from './header.js';
import { wantsEveryDigit } from './hints.js';
import {
  decimalMarkOf,
  numbersLike,
  numbersOf,
  showsDecimalComma,
  showThousandsDots,
} from './number-spellings.js';
import type { ColumnSpelling } from './spelling.js';
import type { Column } from './table.js';

/** How a file spells its dates and numbers. */
export interface Spellings {
  readonly byColumn: ReadonlyMap<Column, ColumnSpelling>;
  /** The dot of `1.234` may well mark thousands. */
  readonly commaIsLikely: boolean;
}

const ROWS = 1000;

/** Long rows end the sample early, or a thousand of them might fill the memory. */
const CHARACTERS = 32 * 2 ** 20;

/** A file's first rows, which are held back until they have shown how its columns are formatted. */
export class Sample {
  readonly rows: SplitRow[] = [];
  readonly #spellings = new Map<Column, ColumnSpelling>();
  /** The columns that the locale does not settle. */
  readonly #open: Column[] = [];
  #characters = 0;

  constructor(
    readonly header: Header,
    readonly delimiter: string,
    readonly locale: string | undefined,
  ) {
    for (const column of header.places.keys()) {
      const { content } = column;
      if (content !== 'number' && content !== 'date') continue;
      const spelling = locale && (content === 'number' ? numbersOf(locale) : datesOf(locale));
      if (spelling) this.#spellings.set(column, spelling);
      else this.#open.push(column);
    }
  }

  /** It needs no more rows. */
  get isFull(): boolean {
    return this.#open.length === 0 || this.rows.length >= ROWS || this.#characters > CHARACTERS;
  }

  /** Holds a row back. */
  add(row: SplitRow): void {
    this.rows.push(row);
    this.#characters += row.text.length;
  }

  /** The spellings. Throws a `FatalError` if one is ambiguous. */
  settle(): Spellings {
    const rows = this.rows.filter((row) => !flawOf(row, this.header));
    const cellsOf = (column: Column): string[] =>
      rows.map(({ cells }) => (cells[this.header.places.get(column) as number] as string).trim());
    const commaIsLikely = this.#isCommaLikely(rows, cellsOf);

    for (const column of this.#open) {
      const cells = cellsOf(column);
      const spelling =
        column.content === 'number'
          ? numbersLike(cells, commaIsLikely)
          : datesLike(cells, this.locale);
      cells.forEach((cell, index) => {
        const doubt = spelling.doubtAbout(cell);
        if (!doubt) return;
        const { text, line } = rows[index] as SplitRow;
        const shown = column.isSecret ? 'a cell' : preview(cell);
        const words = `the column ${quoteKey(column.name)} is ambiguous: ${shown}`;
        throw new FatalError(
          doubt.with({ text: `${words} ${doubt.details.text ?? ''}` }),
          text,
          line,
        );
      });
      this.#spellings.set(column, spelling);
    }
    return { byColumn: this.#spellings, commaIsLikely };
  }

  #isCommaLikely(rows: readonly SplitRow[], cellsOf: (column: Column) => string[]): boolean {
    const { locale, header } = this;
    if (locale !== undefined) return decimalMarkOf(locale) === ',';
    const known = new Set(header.places.values());
    const unknown = rows.flatMap(({ cells }) => cells.filter((_, index) => !known.has(index)));
    const speaksForIt = (column: Column): boolean =>
      cellsOf(column).some(showsDecimalComma) ||
      (wantsEveryDigit(column.field) && showThousandsDots(cellsOf(column)));
    return (
      this.delimiter === ';' ||
      unknown.some(showsDecimalComma) ||
      this.#open.some((column) => column.content === 'number' && speaksForIt(column))
    );
  }
}
