// The rows after the header: which are skipped, which are held back, and which are read at once.
import { warm } from '../engine/codegen.js';
import type { Reading } from '../stream/reading.js';
import { fitToHeader } from './alignment.js';
import type { Spellings } from './detection.js';
import type { CsvFile } from './file.js';
import { ReadAhead } from './read-ahead.js';
import { Records } from './records.js';
import { isBlankRow, type Row } from './row.js';
import { Run } from './run.js';
import { Sample } from './sample.js';
import type { Tokenizer } from './tokenizer.js';

/** Passes the rows of one file to a `Reading`. */
export class Body {
  /** The latest rows, which are the footer unless more follow. */
  readonly footer: Row[] = [];
  #rowsToSkip: number;
  #sample: Sample | undefined;
  #records: Records | undefined;
  #ahead: ReadAhead | undefined;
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
    const at =
      this.#sample?.letsRowsPass === false
        ? this.#readAhead(this.#sample, chunk, start, tokenizer)
        : start;
    const mayScan = !this.#sample || this.#sample.letsRowsPass;
    return mayScan && this.#records ? this.#records.scan(chunk, at, tokenizer, !!this.#sample) : at;
  }

  /** Notes that a chunk has been used up. */
  endChunk(): void {
    this.#ahead?.scanner?.release();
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

  /** Adds the run at `start` to the sample, if there is one, and returns the index after it. */
  #readAhead(sample: Sample, chunk: Uint8Array, start: number, tokenizer: Tokenizer): number {
    const spellings = warm(this.file.table.node, 1) ? sample.provisionalSpellings() : undefined;
    if (!spellings) return start;
    if (this.#ahead?.spellings !== spellings) this.#ahead = new ReadAhead(this.file, spellings);
    const run = this.#ahead.read(chunk, start, tokenizer.line, sample);
    if (!run) return start;
    tokenizer.line += run.lineCount;
    sample.held.addRun(run);
    this.#releaseWhenReady(sample);
    return start + run.bytes.length;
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
    const row = fitToHeader(written, this.file.header, this.file.settings);
    const sample = this.#sample;
    if (!sample) {
      this.#records?.add(row);
      return;
    }
    sample.add(row);
    this.#releaseWhenReady(sample);
  }

  #releaseWhenReady(sample: Sample): void {
    if (sample.isFull) this.end();
    else if (!sample.isInDoubt) this.#release(sample);
  }

  #release(sample: Sample): void {
    const records = (this.#records ??= this.#recordsFor(sample.spellings()));
    for (const held of sample.held.release()) {
      if (held instanceof Run) records.addRun(held);
      else records.add(held);
    }
  }

  #recordsFor(spellings: Spellings): Records {
    const scanner = this.#ahead?.spellings === spellings ? this.#ahead.scanner : undefined;
    return new Records(this.file, spellings, this.reading, scanner);
  }
}
