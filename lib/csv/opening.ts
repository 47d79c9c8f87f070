import { CR, LF } from '../json/bytes.js';
import { rawText, Unfinished } from '../stream/unfinished.js';
import { givenSpelling } from './detection.js';
import { dialectOf, type Dialect } from './dialect.js';
import type { CsvSettings } from './options.js';
import { SAMPLE_ROWS } from './sample.js';
import type { Table } from './table.js';

/** The header is looked for in this many lines, not counting empty ones and comments, and bytes. */
const LINES = 100;
const BYTES = 2 ** 20;

/** A source that gives less at a time may be about to pause, and a bad header must not wait for it. */
const FULL_CHUNK = 2 ** 14;

/** Holds a file's first bytes back, until they show its dialect. */
export class Opening {
  readonly #held = new Unfinished(Infinity);
  /** Where each line that counts ends. */
  readonly #lineEnds: number[] = [];
  readonly #comment: Uint8Array;
  #lineStart = 0;
  #dialect: Dialect | undefined;
  /** The rows of the sample will be held anyway, and in one piece they can be checked faster. */
  readonly #awaitsSample: boolean;

  constructor(
    readonly table: Table,
    readonly settings: CsvSettings,
  ) {
    this.#comment = new TextEncoder().encode(settings.comment ?? '');
    this.#awaitsSample = table.columns.some(
      ({ detects, mayBeAbsent, path }) =>
        detects && !mayBeAbsent && path.length === 1 && !givenSpelling(detects, settings),
    );
  }

  /** All that it has been given. */
  get bytes(): Uint8Array {
    return this.#held.bytes;
  }

  /** Takes the next chunk, or `undefined` at the end. Gives the dialect once it need hold no more. */
  take(chunk: Uint8Array | undefined): Dialect | undefined {
    const hadLine = this.#lineEnds.length > 0;
    if (chunk) this.#hold(chunk);
    const isLast = !chunk || this.#held.length >= BYTES;
    this.#dialect ??= this.#find(hadLine, isLast);
    const waits =
      this.#awaitsSample &&
      !isLast &&
      this.#held.length < this.#sampleBytes &&
      chunk.length >= FULL_CHUNK;
    return waits ? undefined : this.#dialect;
  }

  /** About how long the sample is, by the lines so far. */
  get #sampleBytes(): number {
    return (this.#lineStart / this.#lineEnds.length) * SAMPLE_ROWS * 1.25;
  }

  #find(hadLine: boolean, isLast: boolean): Dialect | undefined {
    const ends = this.#lineEnds;
    const early = !hadLine && ends[0] !== undefined ? this.#byFirstLine(ends[0]) : undefined;
    const isEnough = isLast || ends.length === LINES;
    return early ?? (isEnough ? this.#judge(ends[LINES - 1] ?? BYTES) : undefined);
  }

  #hold(chunk: Uint8Array): void {
    const start = this.#held.length;
    this.#held.add(chunk);
    const { bytes } = this;
    const end = Math.min(bytes.length, BYTES);
    const isComment = (): boolean =>
      this.#comment.length > 0 &&
      this.#comment.every((byte, index) => bytes[this.#lineStart + index] === byte);
    for (let at = start; at < end && this.#lineEnds.length < LINES; at++) {
      if (bytes[at] !== LF && bytes[at] !== CR) continue;
      if (at > this.#lineStart && !isComment()) this.#lineEnds.push(at);
      this.#lineStart = at + 1;
    }
  }

  /** The dialect, if no later line can change it. So a source that pauses is not waited for. */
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
