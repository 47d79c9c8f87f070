import { isSpace, LF } from '../../json/bytes.js';
import type { Origin } from '../../json/parser.js';
import { NO_BYTES, RecordBuffer } from '../text/record-buffer.js';
import type { ValueEnd } from './value-end.js';

/** A generator that pauses at the end of a chunk, and resumes with the next. */
export type Resumable<T> = Generator<void, T, void>;

/** The bytes of one value, valid until the cursor is used again. */
export interface ValueBytes {
  readonly bytes: Uint8Array;
  readonly origin: Origin;
  /** It exceeds the size limit, so `bytes` may be only its start. */
  readonly isOverlong: boolean;
  /** It was not all in one chunk, so it could not be read in place. */
  readonly isJoined: boolean;
  /** The source ended before the end of the value was found. */
  readonly reachesEnd: boolean;
}

/** Reads chunked JSON text, one punctuation mark or one whole value at a time. */
export class ChunkCursor {
  line = 1;
  chunk: Uint8Array = NO_BYTES;
  at = 0;
  readonly unfinished: RecordBuffer;
  #hasEnded = false;
  /** Unknown after a value on this line, because a value's characters are not counted. */
  #column: number | undefined = 1;

  constructor(maxValueBytes: number) {
    this.unfinished = new RecordBuffer(maxValueBytes);
  }

  /** The current position in the file. */
  get origin(): Origin {
    return { line: this.line, column: this.#column };
  }

  /** Processes the next chunk, or `undefined` at the end. */
  refill(chunk: Uint8Array | undefined): void {
    this.#hasEnded = !chunk;
    this.chunk = chunk ?? NO_BYTES;
    this.at = 0;
  }

  /** The next byte that is not whitespace, or `undefined` if the chunk has none. */
  peekInChunk(): number | undefined {
    const { chunk } = this;
    while (this.at < chunk.length) {
      const byte = chunk[this.at];
      if (!isSpace(byte)) return byte;
      this.#pass(byte);
    }
    return undefined;
  }

  /** Consumes this byte, if it comes next in the chunk. */
  takeInChunk(byte: number): boolean {
    if (this.peekInChunk() !== byte) return false;
    this.#pass(byte);
    return true;
  }

  /** The next byte that is not whitespace, or `undefined` at the end of the source. */
  *peek(): Resumable<number | undefined> {
    while (this.peekInChunk() === undefined && !this.#hasEnded) yield;
    return this.peekInChunk();
  }

  /** Consumes this byte, if it comes next. */
  *take(byte: number): Resumable<boolean> {
    yield* this.peek();
    return this.takeInChunk(byte);
  }

  /** Advances past a value that has been read in place. */
  passValue(end: number, lineFeeds: number): void {
    this.at = end;
    this.line += lineFeeds;
    this.#column = undefined;
  }

  /** The bytes from here to the end that `search` finds. */
  *piece(search: ValueEnd): Resumable<ValueBytes> {
    const { origin, unfinished } = this;
    for (; ; yield) {
      const { chunk, at } = this;
      const end = search.findIn(chunk, at);
      let bytes = chunk.subarray(at, end);
      let { length } = bytes;
      this.at += length;
      this.line = origin.line + search.lineFeeds;
      if (length > 0) this.#column = bytes[length - 1] === LF ? 1 : undefined;
      const isJoined = end === undefined || unfinished.length > 0;
      if (isJoined) {
        unfinished.add(bytes);
        if (end === undefined && !this.#hasEnded) continue;
        ({ bytes, length } = unfinished);
        unfinished.length = 0;
      }
      return {
        bytes,
        origin,
        isOverlong: length > unfinished.maxBytes,
        isJoined,
        reachesEnd: end === undefined,
      };
    }
  }

  #pass(byte: number | undefined): void {
    this.at++;
    if (byte === LF) {
      this.line++;
      this.#column = 1;
    } else if (this.#column !== undefined) this.#column++;
  }
}
