// Splitting a row into cells and detecting from them takes ten times as long as scanning it. So the
// scanner reads the rows of the sample too, in formats that are detected from only a few of them.
import type { Spellings } from './detection.js';
import type { CsvFile } from './file.js';
import { Run } from './run.js';
import type { Sample } from './sample.js';
import { rowScannerOf, type RowScanner } from './scan/row-scanner.js';

/** Reads runs in one set of provisional formats. */
export class ReadAhead {
  readonly scanner: RowScanner | undefined;

  constructor(
    readonly file: CsvFile,
    readonly spellings: Spellings,
  ) {
    this.scanner = rowScannerOf(file, spellings);
  }

  /** The run at this index, which is on this line. It ends before a row that the sample must see. */
  read(chunk: Uint8Array, start: number, line: number, sample: Sample): Run | undefined {
    const { scanner } = this;
    if (!scanner) return undefined;
    const { maxRecordBytes = Infinity } = this.file.settings;
    const { rowsToGo } = sample;
    const lastEnd = scanner.lastLineEnd(chunk);
    const records: object[] = [];
    let at = start;
    let lines = 0;
    scanner.startSampling(sample);
    while (records.length < rowsToGo && at < lastEnd) {
      const record = scanner.read(chunk, at);
      if (!record || scanner.end - at > maxRecordBytes) break;
      records.push(record);
      at = scanner.next;
      lines += scanner.lines;
    }
    scanner.stopSampling();
    if (at === start) return undefined;
    // The source may reuse its chunk before the sample is complete.
    const bytes = records.length < rowsToGo ? chunk.slice(start, at) : chunk.subarray(start, at);
    return new Run(line, lines, bytes, records);
  }
}
