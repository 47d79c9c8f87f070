// The rows after the header: which are skipped, which are held back, and which are read at once.
import { Ok } from 'neverthrow';
import { warm } from '../engine/codegen.js';
import type { Reading } from '../stream/reading.js';
import type { CsvFile } from './file.js';
import { Records } from './records.js';
import { EMPTY_CELL, isBlankRow, type Row } from './row.js';
import { Sample } from './sample.js';
import { rowScannerOf } from './scan/row-scanner.js';
import type { Tokenizer } from './tokenizer.js';

/** Passes the rows of one file to a `Reading`. */
export class Body {
  /** The latest rows, which are the footer unless more follow. */
  readonly footer: Row[] = [];
  #rowsToSkip: number;
  #sample: Sample | undefined;
  #records: Records | undefined;
  readonly #isAllText: boolean;

  constructor(
    readonly file: CsvFile,
    readonly reading: Reading,
  ) {
    this.#rowsToSkip = file.settings.skipRows ?? 0;
    this.#sample = new Sample(file, reading);
    this.#isAllText = file.table.columns.every(({ holdsText }) => holdsText);
  }

  /**
   * Reads ordinary rows directly from bytes, unless rows must be buffered. Returns where it
   * stopped.
   */
  scan(chunk: Uint8Array, start: number, tokenizer: Tokenizer): number {
    if (this.file.settings.skipFooter) return start;
    const at = this.#sample?.isReadyForTrial
      ? this.#finishSampleQuickly(this.#sample, chunk, start, tokenizer)
      : start;
    const mayScan = !this.#sample || this.#sample.letsRowsPass;
    return mayScan && this.#records ? this.#records.scan(chunk, at, tokenizer, !!this.#sample) : at;
  }

  /** Notes that a chunk has been used up. */
  endChunk(): void {
    this.#records?.endChunk();
  }

  /** Adds the next row. */
  add(row: Row): void {
    const isEmpty = isBlankRow(row) || this.#isEmptyInQuotes(row);
    // A row of only delimiters may be the units row. Ignoring it would skip a record instead.
    if (isEmpty && (this.#rowsToSkip === 0 || row.cells.length === 1)) return;
    // An unclosed quote may have swallowed records into this row, so it is never skipped.
    const mayHoldRecords = !!row.flaw && /[\r\n]/.test(row.text);
    if (this.#rowsToSkip > 0) {
      this.#rowsToSkip--;
      if (!mayHoldRecords) return;
    }
    this.footer.push(row);
    if (mayHoldRecords) this.releaseFooter();
    else if (this.footer.length > (this.file.settings.skipFooter ?? 0)) {
      this.#take(this.footer.shift() as Row);
    }
  }

  /** Treats the buffered footer rows as records. */
  releaseFooter(): void {
    for (const row of this.footer.splice(0)) this.#take(row);
  }

  /** Emits the rows of the sample. Throws a `FatalError` if their format is ambiguous. */
  end(): void {
    const sample = this.#sample;
    this.#sample = undefined;
    sample?.refuseContradictions();
    if (sample) this.#release(sample);
  }

  /**
   * Rows that match formats which are already certain cannot change them, so they need no
   * detection.
   */
  #finishSampleQuickly(
    sample: Sample,
    chunk: Uint8Array,
    start: number,
    tokenizer: Tokenizer,
  ): number {
    const { file, reading } = this;
    const spellings = sample.certainSpellings();
    if (!spellings || !warm(file.table.node, sample.rowsToGo)) return start;
    const scanner = rowScannerOf(file, spellings);
    const ahead = scanner?.readAhead(chunk, start, sample.rowsToGo);
    if (!ahead) return start;
    this.#records ??= new Records(file, spellings, reading, scanner);
    this.end();
    // Callbacks and a sink receive each record as it is read, so in that case the rows are read
    // again.
    if (scanner?.product !== 'rich') return start;
    for (const record of ahead.records) reading.addGood(new Ok(record));
    tokenizer.line += ahead.lines;
    return ahead.next;
  }

  /** Is this an empty row of a file that has every cell in quotes? */
  #isEmptyInQuotes({ cells }: Row): boolean {
    return (
      !this.#isAllText &&
      cells.length > 1 &&
      cells.every(({ text, isQuoted }) => isQuoted && text === '')
    );
  }

  #take(written: Row): void {
    const row = this.#filled(written);
    const sample = this.#sample;
    if (!sample) {
      this.#records?.add(row);
      return;
    }
    sample.add(row);
    if (sample.isFull) this.end();
    else if (!sample.isInDoubt) this.#release(sample);
  }

  #filled(row: Row): Row {
    const missing = this.file.header.width - row.cells.length;
    if (missing <= 0 || row.flaw || this.file.settings.shortRows !== 'fill') return row;
    return { ...row, cells: [...row.cells, ...Array.from({ length: missing }, () => EMPTY_CELL)] };
  }

  #release(sample: Sample): void {
    const records = (this.#records ??= new Records(this.file, sample.spellings(), this.reading));
    for (const row of sample.release()) records.add(row);
  }
}
