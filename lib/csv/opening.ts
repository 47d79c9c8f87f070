import { CR, LF } from '../json/bytes.js';
import { NO_BYTES, rawText, Unfinished } from '../stream/unfinished.js';
import { dialectOf, type Dialect } from './dialect.js';
import { headerMemory } from './header-memory.js';
import type { CsvSettings } from './options.js';
import type { Table } from './table.js';

/**
 * The header is searched for within these limits. Empty lines and comments do not count as lines.
 */
const LINES = 100;
const BYTES = 2 ** 20;

/** A line that gives `undefined` is not kept, which matters as it may be a record with a secret. */
const knownDialect = /* @__PURE__ */ headerMemory<Dialect | undefined>();

/** Buffers a file's first bytes until its dialect is detected. */
export class Opening {
  /** All the bytes so far. */
  bytes: Uint8Array = NO_BYTES;
  readonly #held = new Unfinished(Infinity);
  /** The end of each line that is not empty or a comment. */
  readonly #lineEnds: number[] = [];
  readonly #comment: Uint8Array | undefined;
  #lineStart = 0;
  #searched = 0;

  constructor(
    readonly table: Table,
    readonly settings: CsvSettings,
  ) {
    if (settings.comment) this.#comment = new TextEncoder().encode(settings.comment);
  }

  /** Adds the next chunk, or `undefined` at the end. Returns the dialect once it is detected. */
  take(chunk: Uint8Array | undefined): Dialect | undefined {
    // The first chunk is usually enough, and then it need not be copied.
    const isFirst = this.bytes.length === 0;
    if (chunk) this.bytes = isFirst ? chunk : this.#hold(chunk);
    let dialect;
    try {
      return (dialect = this.#find(!chunk || this.bytes.length >= BYTES));
    } finally {
      if (isFirst && !dialect) this.bytes = this.#hold(this.bytes);
    }
  }

  #hold(chunk: Uint8Array): Uint8Array {
    this.#held.add(chunk);
    return this.#held.bytes;
  }

  #find(isLast: boolean): Dialect | undefined {
    const ends = this.#lineEnds;
    const hadLine = ends.length > 0;
    this.#findLineEnds(1);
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
    const text = this.#textTo(end);
    return knownDialect(this, text, () => {
      const dialect = dialectOf(text, this.table, this.settings);
      // A lone name may be a title.
      return dialect.score > 1 && dialect.score === this.table.columns.length ? dialect : undefined;
    });
  }

  #judge(end: number): Dialect {
    return dialectOf(this.#textTo(end), this.table, this.settings);
  }

  #textTo(end: number): string {
    // Invalid bytes must not hide the header: it is read again, and then they are an Err.
    return rawText(this.bytes.subarray(0, end));
  }
}
