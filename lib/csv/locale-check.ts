// A locale implies both a decimal mark and a date order. This detects a file that does not follow
// it.
import { preview, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import { evidenceIn, type Detected } from './evidence.js';
import type { Row } from './row.js';
import type { Spelling } from './spelling.js';
import type { Column } from './table.js';

const OPTIONS = { number: 'decimal', date: 'dateOrder' };

/**
 * Checks a column that is read by the locale, until one of its cells confirms the locale's format.
 */
export class LocaleCheck {
  isSupported = false;
  #hasAmbiguous = false;
  #contradiction:
    { readonly row: Row; readonly cell: string; readonly shown: Spelling } | undefined;

  /** `answer` is the locale's decimal mark or date order. */
  constructor(
    readonly column: Column,
    readonly sort: Detected,
    readonly answer: string,
  ) {}

  /** It has had a cell that the locale may misread or cannot read. */
  get isInDoubt(): boolean {
    return !this.isSupported && (this.#hasAmbiguous || !!this.#contradiction);
  }

  /** Whether `see` would learn anything from this cell. */
  learnsFrom(cell: string): boolean {
    const shown = this.isSupported ? undefined : evidenceIn(cell, this.sort);
    return shown === 'ambiguous' ? !this.#hasAmbiguous : !!shown;
  }

  /** Learns from the column's cell in a row. */
  see(cell: string, row: Row): void {
    const shown = this.isSupported ? undefined : evidenceIn(cell, this.sort);
    if (shown === 'ambiguous') this.#hasAmbiguous = true;
    else if (shown?.answer === this.answer) this.isSupported = true;
    else if (shown) this.#contradiction ??= { row, cell, shown };
  }

  /** Throws a `FatalError` if the cells so far contradict the locale's format. */
  refuseContradiction(all: readonly LocaleCheck[], locale: string): void {
    if (this.isSupported || !this.#contradiction) return;
    // In this case only some rows are invalid, and none is misread.
    const isBorneOut = all.some(({ sort, isSupported }) => sort === this.sort && isSupported);
    if (isBorneOut && !this.#hasAmbiguous) return;
    const { row, cell, shown } = this.#contradiction;
    const { name, isSecret } = this.column;
    const own =
      this.sort === 'number'
        ? `a decimal ${this.answer === ',' ? 'comma' : 'point'}`
        : `the ${this.answer === 'dmy' ? 'day' : 'month'} first`;
    const text = `the column ${quoteKey(name)} contradicts the locale ${locale}: ${isSecret ? 'a cell' : preview(cell)} has ${shown.name}, and no cell clearly has ${own}`;
    const hint = `use the option ${OPTIONS[this.sort]}: '${shown.answer as string}', or correct the cell`;
    throw new FatalError(new Problem('format', { text, hint }), row.text, row.line);
  }
}
