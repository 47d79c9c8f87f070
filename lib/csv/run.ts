import { fitToHeader } from './alignment.js';
import type { CsvFile } from './file.js';
import type { Row } from './row.js';
import { Tokenizer } from './tokenizer.js';

/** Consecutive rows of the sample that the scanner has read, and that cannot affect detection. */
export class Run {
  constructor(
    /** The line on which it starts. */
    readonly line: number,
    readonly lineCount: number,
    /** Its rows with their line ends, in case they must be read again. */
    readonly bytes: Uint8Array,
    /** What the scanner made of each row. */
    readonly records: readonly object[],
  ) {}

  /** Makes a tokenizer that can read its bytes again. */
  tokenizer(file: CsvFile, onRow: (row: Row) => void): Tokenizer {
    const tokenizer = new Tokenizer(file.syntax, Infinity, (row) => {
      onRow(fitToHeader(row, file.header, file.settings));
    });
    tokenizer.line = this.line;
    return tokenizer;
  }

  /** Its rows, split into cells. */
  rows(file: CsvFile): Row[] {
    const rows: Row[] = [];
    this.tokenizer(file, (row) => rows.push(row)).readAll(this.bytes);
    return rows;
  }
}
