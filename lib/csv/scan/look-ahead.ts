// Splitting a row into cells and detecting from them takes ten times as long as scanning it. So after
// the first few rows of the sample, the scanner looks at the rest. If they show nothing new, the
// sample can end early. Either way, the bytes are then read as usual.
import { NO_BYTES } from '../../stream/text/record-buffer.js';
import { concat } from '../../values/encoding.js';
import type { RowScanner } from './row-scanner.js';

/** Looking ahead is given up after this many chunks, which bounds its memory. */
const MOST_CHUNKS = 64;

/** Checks whether the scanner can read the rest of the sample without learning anything. */
export class LookAhead {
  /** Copies of the bytes that it has looked at. */
  readonly chunks: Uint8Array[] = [];
  /** Whether all the rows are ordinary, or `undefined` while that takes more bytes. */
  verdict: boolean | undefined;
  /** The start of a row that continues in the next chunk. */
  #rest: Uint8Array = NO_BYTES;

  constructor(
    readonly scanner: RowScanner,
    public rowsToGo: number,
  ) {
    scanner.givesUpOnOtherNotations = true;
  }

  /** Looks at the next chunk, or `undefined` at the end. */
  take(chunk: Uint8Array | undefined): void {
    const bytes = chunk && concat([this.#rest, chunk]);
    if (bytes) this.chunks.push(bytes.subarray(this.#rest.length));
    this.verdict ??= bytes ? this.#scan(bytes) : this.#rest.length === 0;
    this.scanner.release();
  }

  #scan(bytes: Uint8Array): boolean | undefined {
    const { scanner } = this;
    const lastEnd = scanner.lastLineEnd(bytes);
    let at = 0;
    for (; this.rowsToGo > 0 && at < lastEnd; this.rowsToGo--) {
      if (!scanner.read(bytes, at)) return false;
      at = scanner.next;
    }
    this.#rest = bytes.subarray(at);
    if (this.rowsToGo === 0) return true;
    return this.chunks.length < MOST_CHUNKS ? undefined : false;
  }
}
