import { isSpace, LF } from '../json/bytes.js';
import type { Origin } from '../json/place.js';
import { Unfinished } from './unfinished.js';
import type { ValueEnd } from './value-end.js';

/** Work that pauses when the chunk is used up, and goes on with the next. */
export type Resumable<T> = Generator<void, T, void>;

/** The bytes of one value, valid until the feed is used again. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly origin: Origin;
  /** It has more bytes than a record may, and these may be only the first. */
  readonly isOverlong: boolean;
  /** It was not all in one chunk, so it could not be read in place. */
  readonly isJoined: boolean;
  /** The source ended before anything showed that the value does. */
  readonly reachesEnd: boolean;
}

/** JSON text that comes in chunks, taken a punctuation mark or a whole value at a time. */
export class Feed {
  line = 1;
  chunk: Uint8Array = new Uint8Array();
  at = 0;
  readonly unfinished: Unfinished;
  #hasEnded = false;
  /** Unknown once a value has been passed on this line, as its characters are not counted. */
  #column: number | undefined = 1;

  constructor(maxValueBytes: number) {
    this.unfinished = new Unfinished(maxValueBytes);
  }

  /** Where it stands in the file. */
  get origin(): Origin {
    return { line: this.line, column: this.#column };
  }

  /** Takes the next chunk, or `undefined` at the end. */
  refill(chunk: Uint8Array | undefined): void {
    this.#hasEnded = !chunk;
    this.chunk = chunk ?? new Uint8Array();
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

  /** Passes this byte, if it comes next in the chunk. */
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

  /** Passes this byte, if it comes next. */
  *take(byte: number): Resumable<boolean> {
    yield* this.peek();
    return this.takeInChunk(byte);
  }

  /** Passes a value that has been read in place. */
  passValue(end: number, lineFeeds: number): void {
    this.at = end;
    this.line += lineFeeds;
    this.#column = undefined;
  }

  /** The bytes from here to the end that `search` finds. */
  *piece(search: ValueEnd): Resumable<Piece> {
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
        isOverlong: length > unfinished.most,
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
