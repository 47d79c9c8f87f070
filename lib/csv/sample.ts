// A file's first rows, which are buffered while their interpretation is ambiguous.
import { FatalError } from '../stream/source.js';
import { flawOf } from './alignment.js';
import { detectSpellings, givenSpelling, type Spellings } from './detection.js';
import type { CsvFile } from './file.js';
import { LocaleCheck } from './locale-check.js';
import type { Row } from './row.js';

/** The number of rows in the sample. */
export const SAMPLE_ROWS = 1000;

/** Long rows end the sample early, or a thousand of them might fill the memory. */
export const SAMPLE_CHARACTERS = 32 * 2 ** 20;

/**
 * In most files, the first count of rows is enough to detect every format. If not, the second is
 * tried.
 */
const TELLING_ROWS = [3, 24];

/** Learns from the first rows of a file. */
export class Sample {
  #held: Row[] = [];
  #heldCharacters = 0;
  readonly #checks: LocaleCheck[] = [];
  /** The options do not determine the format of some column. */
  #detects = false;
  #hasPushableRow = false;
  #trials = 0;

  /** `released` counts the rows that have been read. */
  constructor(
    readonly file: CsvFile,
    readonly released: { readonly count: number },
  ) {
    for (const column of file.header.places.keys()) {
      if (!column.detects) continue;
      const given = givenSpelling(column.detects, file.settings);
      this.#detects ||= !given;
      if (given?.localeAnswer && column.content === column.detects) {
        this.#checks.push(new LocaleCheck(column, column.detects, given.localeAnswer));
      }
    }
  }

  /** How many more rows the sample needs. */
  get rowsToGo(): number {
    return SAMPLE_ROWS - this.released.count - this.#held.length;
  }

  /** Whether the sample is complete. */
  get isFull(): boolean {
    return this.rowsToGo <= 0 || this.#heldCharacters > SAMPLE_CHARACTERS;
  }

  /** Whether a later row may change how the buffered rows are read. */
  get isInDoubt(): boolean {
    return (
      this.#detects ||
      (this.#hasPushableRow && !this.file.alignment.lastMayBeEmpty) ||
      this.#checks.some(({ isInDoubt }) => isInDoubt)
    );
  }

  /** Whether ordinary rows can bypass the sample. */
  get letsRowsPass(): boolean {
    return !this.isInDoubt && this.#checks.every(({ isSupported }) => isSupported);
  }

  /** Whether it is time to call `certainSpellings`. */
  get isReadyForTrial(): boolean {
    const needed = TELLING_ROWS[this.#trials] ?? Infinity;
    return SAMPLE_ROWS - this.rowsToGo >= needed && !this.letsRowsPass;
  }

  /** Holds a row, and learns from it. */
  add(row: Row): void {
    const { header, alignment, nulls } = this.file;
    this.#held.push(row);
    this.#heldCharacters += row.text.length;
    alignment.see(row);
    if (flawOf(row, header)) return;
    this.#hasPushableRow ||= alignment.mayBePushed(row);
    for (const check of this.#checks) {
      const cell = row.cells[header.places.get(check.column) as number]?.text.trim() ?? '';
      if (!nulls(check.column).includes(cell)) check.see(cell, row);
    }
  }

  /** Removes and returns the buffered rows. */
  release(): Row[] {
    const rows = this.#held;
    this.#held = [];
    this.#heldCharacters = 0;
    return rows;
  }

  /** Throws a `FatalError` if the rows do not follow the locale. */
  refuseContradictions(): void {
    for (const check of this.#checks) {
      check.refuseContradiction(this.#checks, this.file.settings.locale as string);
    }
  }

  /** The formats of the columns. Throws a `FatalError` if one is ambiguous. */
  spellings(): Spellings {
    const { header, alignment } = this.file;
    const isAligned = (row: Row): boolean =>
      !flawOf(row, header) && !(alignment.lastMayBeEmpty && alignment.mayBePushed(row));
    return detectSpellings(this.file, this.#detects ? this.#held.filter(isAligned) : []);
  }

  /** The formats so far, if more rows that fit them would change nothing. */
  certainSpellings(): Spellings | undefined {
    this.#trials++;
    if (this.#hasPushableRow || this.#checks.some(({ isInDoubt }) => isInDoubt)) return undefined;
    try {
      const spellings = this.spellings();
      return spellings.areProven ? spellings : undefined;
    } catch (thrown) {
      // A later row may resolve the ambiguity.
      if (thrown instanceof FatalError) return undefined;
      throw thrown;
    }
  }
}
