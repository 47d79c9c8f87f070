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

/** Takes the rows of one file to a `Reading`. */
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

  /** Reads ordinary rows straight from bytes, unless rows must be held. Gives where it stopped. */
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

  /** Takes the next row. */
  add(row: Row): void {
    const isEmpty = isBlankRow(row) || this.#isEmptyInQuotes(row);
    // A row of only delimiters may be the row of units, and no record must be skipped in its place.
    if (isEmpty && (this.#rowsToSkip === 0 || row.cells.length === 1)) return;
    // An open quote may have taken records into this row, so it is never skipped.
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

  /** Takes the latest rows as records after all. */
  releaseFooter(): void {
    for (const row of this.footer.splice(0)) this.#take(row);
  }

  /** Hands on the rows that the sample holds. Throws a `FatalError` if their format is unclear. */
  end(): void {
    const sample = this.#sample;
    this.#sample = undefined;
    sample?.refuseContradictions();
    if (sample) this.#release(sample);
  }

  /** Rows that fit the formats which are certain already cannot change them, and need no detection. */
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
    // Callbacks and a sink take each record as it is read, so for them the rows are read again.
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
