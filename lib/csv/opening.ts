import { CR, LF } from '../json/bytes.js';
import { rawText, Unfinished } from '../stream/unfinished.js';
import { givenSpelling } from './detection.js';
import { dialectOf, type Dialect } from './dialect.js';
import type { CsvSettings } from './options.js';
import { SAMPLE_ROWS } from './sample.js';
import type { Table } from './table.js';

/**
 * The header is searched for within these limits. Empty lines and comments do not count as lines.
 */
const LINES = 100;
const BYTES = 2 ** 20;

/** The number of lines used to estimate the average line length. */
const FEW_LINES = 16;

/**
 * A source with smaller chunks may be about to pause, and a bad header must be reported without
 * waiting.
 */
const FULL_CHUNK = 2 ** 14;

/** Fresh memory is slow to touch, so a buffer up to this size is reused for the next file. */
const MOST_SPARE_BYTES = 2 ** 18;

let spare: Unfinished | undefined;

function borrowBuffer(): Unfinished {
  const buffer = spare ?? new Unfinished(Infinity);
  spare = undefined;
  buffer.length = 0;
  return buffer;
}

/** Buffers a file's first bytes until its dialect is detected. */
export class Opening {
  readonly #held = borrowBuffer();
  /** The end of each line that is not empty or a comment. */
  readonly #lineEnds: number[] = [];
  readonly #comment: Uint8Array | undefined;
  #lineStart = 0;
  #searched = 0;
  #dialect: Dialect | undefined;
  /** The rows of the sample will be held anyway, and in one piece they can be checked faster. */
  readonly #awaitsSample: boolean;

  constructor(
    readonly table: Table,
    readonly settings: CsvSettings,
  ) {
    if (settings.comment) this.#comment = new TextEncoder().encode(settings.comment);
    this.#awaitsSample = table.columns.some(
      ({ detects, mayBeAbsent, path }) =>
        detects && !mayBeAbsent && path.length === 1 && !givenSpelling(detects, settings),
    );
  }

  /** All the buffered bytes. */
  get bytes(): Uint8Array {
    return this.#held.bytes;
  }

  /**
   * Adds the next chunk, or `undefined` at the end. Returns the dialect once buffering can stop.
   */
  take(chunk: Uint8Array | undefined): Dialect | undefined {
    if (chunk) this.#held.add(chunk);
    const isLast = !chunk || this.#held.length >= BYTES;
    this.#dialect ??= this.#find(isLast);
    const waits =
      this.#awaitsSample &&
      !isLast &&
      this.#held.length < this.#sampleBytes &&
      chunk.length >= FULL_CHUNK;
    return waits ? undefined : this.#dialect;
  }

  /** Releases the buffer, whose bytes must not be used again. */
  close(): void {
    if (this.#held.length <= MOST_SPARE_BYTES) spare = this.#held;
  }

  /** The estimated size of the sample, from the lines so far. */
  get #sampleBytes(): number {
    return (this.#lineStart / this.#lineEnds.length) * SAMPLE_ROWS * 1.25;
  }

  #find(isLast: boolean): Dialect | undefined {
    const ends = this.#lineEnds;
    const hadLine = ends.length > 0;
    this.#findLineEnds(FEW_LINES);
    const early = !hadLine && ends[0] !== undefined ? this.#byFirstLine(ends[0]) : undefined;
    if (early) return early;
    this.#findLineEnds(LINES);
    return isLast || ends.length === LINES ? this.#judge(ends[LINES - 1] ?? BYTES) : undefined;
  }

  /** Continues the search until `count` line ends are found. */
  #findLineEnds(count: number): void {
    const { bytes } = this;
    const end = Math.min(bytes.length, BYTES);
    const isComment = (): boolean =>
      !!this.#comment?.every((byte, index) => bytes[this.#lineStart + index] === byte);
    let at = this.#searched;
    for (; at < end && this.#lineEnds.length < count; at++) {
      if (bytes[at] !== LF && bytes[at] !== CR) continue;
      if (at > this.#lineStart && !isComment()) this.#lineEnds.push(at);
      this.#lineStart = at + 1;
    }
    this.#searched = at;
  }

  /** The dialect, if no later line can change it. This avoids waiting for a source that pauses. */
  #byFirstLine(end: number): Dialect | undefined {
    const { header = true, delimiter } = this.settings;
    if (!header) return delimiter === undefined ? undefined : this.#judge(end);
    const dialect = this.#judge(end);
    // A lone name may be a title.
    return dialect.score > 1 && dialect.score === this.table.columns.length ? dialect : undefined;
  }

  #judge(end: number): Dialect {
    // Invalid bytes must not hide the header: it is read again, and then they are an Err.
    return dialectOf(rawText(this.bytes.subarray(0, end)), this.table, this.settings);
  }
}
