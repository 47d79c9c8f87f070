// A file's first rows, which are buffered while their interpretation is ambiguous.
import { FatalError } from '../stream/source.js';
import { flawOf } from './alignment.js';
import { detectSpellings, givenSpelling, type Spellings } from './detection.js';
import type { CsvFile } from './file.js';
import { HeldRows } from './held-rows.js';
import { LocaleCheck } from './locale-check.js';
import { confirms, mayChange, rowMayChange } from './provisional.js';
import type { Row } from './row.js';
import type { Learner } from './scan/row-scanner.js';
import type { Column } from './table.js';

/** The number of rows in the sample. */
export const SAMPLE_ROWS = 1000;

/** Long rows end the sample early, or a thousand of them might fill the memory. */
export const SAMPLE_CHARACTERS = 32 * 2 ** 20;

/** So do wide rows. */
export const SAMPLE_CELLS = 2 ** 21;

/** Provisional formats are detected again whenever the telling rows have grown by this factor. */
const GROWTH = 4;

/** Learns from the first rows of a file. */
export class Sample implements Learner {
  readonly held: HeldRows;
  readonly #checks: LocaleCheck[] = [];
  readonly #checkOf = new Map<Column, LocaleCheck>();
  /** The options do not determine the format of some column. */
  #detects = false;
  #hasPushableRow = false;
  /** How many rows might have changed the formats, now and at the latest detection. */
  #telling = 0;
  #tellingAtDetection = 0;
  /** The result of the latest detection. */
  #detected: Spellings | FatalError | undefined;

  /** `released` counts the rows that have been read. */
  constructor(
    readonly file: CsvFile,
    readonly released: { readonly count: number },
  ) {
    this.held = new HeldRows(file);
    for (const column of file.header.places.keys()) {
      if (!column.detects) continue;
      const given = givenSpelling(column.detects, file.settings);
      this.#detects ||= !given;
      if (given?.localeAnswer && column.content === column.detects) {
        const check = new LocaleCheck(column, column.detects, given.localeAnswer);
        this.#checks.push(check);
        this.#checkOf.set(column, check);
      }
    }
  }

  /** How many more rows the sample needs. */
  get rowsToGo(): number {
    return SAMPLE_ROWS - this.released.count - this.held.count;
  }

  /** Whether the sample is complete. */
  get isFull(): boolean {
    const { size, cells } = this.held;
    return this.rowsToGo <= 0 || size > SAMPLE_CHARACTERS || cells > SAMPLE_CELLS;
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

  /** Holds a row, and learns from it. */
  add(row: Row): void {
    const { header, alignment, nulls } = this.file;
    this.held.add(row);
    alignment.see(row);
    const isFlawed = !!flawOf(row, header);
    this.#hasPushableRow ||= !isFlawed && alignment.mayBePushed(row);
    if (!this.#staysAsDetected(row)) this.#telling++;
    if (isFlawed) return;
    for (const check of this.#checks) {
      const cell = row.cells[header.places.get(check.column) as number]?.text.trim() ?? '';
      if (!nulls(check.column).includes(cell)) check.see(cell, row);
    }
  }

  watches(column: Column): boolean {
    const { assumed, byColumn } = this.#detected as Spellings;
    const isUnproven = assumed.has(column) && !!byColumn.get(column)?.isCertain;
    return isUnproven || this.#checkOf.get(column)?.isSupported === false;
  }

  learnsFrom(column: Column, cell: string): boolean {
    return (
      !!this.#checkOf.get(column)?.learnsFrom(cell) ||
      mayChange(this.#detected as Spellings, column, cell)
    );
  }

  /** Throws a `FatalError` if the rows do not follow the locale. */
  refuseContradictions(): void {
    for (const check of this.#checks) {
      check.refuseContradiction(this.#checks, this.file.settings.locale as string);
    }
  }

  /** The formats of the columns. Throws a `FatalError` if one is ambiguous. */
  spellings(): Spellings {
    if (!this.#detected || this.#telling > this.#tellingAtDetection) this.#update();
    if (this.#detected instanceof FatalError) throw this.#detected;
    return this.#detected as Spellings;
  }

  /** The formats in which further rows may be read as a run, if there are any yet. */
  provisionalSpellings(): Spellings | undefined {
    if (this.#hasPushableRow || !this.held.takesRuns) return undefined;
    if (this.#telling >= (this.#tellingAtDetection * GROWTH || 1)) this.#update();
    // A later row may resolve an ambiguity.
    return this.#detected instanceof FatalError ? undefined : this.#detected;
  }

  /** Whether the latest detection is up to date, even with this row. */
  #staysAsDetected(row: Row): boolean {
    const detected = this.#detected;
    if (!detected || detected instanceof FatalError || this.#hasPushableRow) return false;
    return this.#telling === this.#tellingAtDetection && !rowMayChange(detected, this.file, row);
  }

  /** Detects the formats again. Unless that confirms the runs, their rows are needed too. */
  #update(): void {
    const earlier = this.#detected;
    this.#tellingAtDetection = this.#telling;
    if (earlier && !this.#detects) return;
    const later = (this.#detected = this.#detect());
    if (!this.held.hasRuns) return;
    if (!(later instanceof FatalError) && confirms(later, earlier as Spellings)) return;
    this.held.splitRuns();
    this.#detected = this.#detect();
  }

  #detect(): Spellings | FatalError {
    const { header, alignment } = this.file;
    const isAligned = (row: Row): boolean =>
      !flawOf(row, header) && !(alignment.lastMayBeEmpty && alignment.mayBePushed(row));
    try {
      return detectSpellings(this.file, this.#detects ? this.held.rows.filter(isAligned) : []);
    } catch (thrown) {
      if (thrown instanceof FatalError) return thrown;
      throw thrown;
    }
  }
}
