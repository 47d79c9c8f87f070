import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isSpace,
  LF,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from '../json/bytes.js';
import { Unfinished } from './unfinished.js';

/** Work that stops when the chunk is used up, and goes on with the next. */
export type Resumable<T> = Generator<void, T, void>;

/** The bytes of one value, good until the feed is used again. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  /** It has more bytes than a record may, and these are only the first. */
  readonly isOverlong: boolean;
}

/** JSON text that comes in chunks, taken a mark or a whole value at a time. */
export class Feed {
  line = 1;
  readonly unfinished: Unfinished;
  /** `undefined` once the source has ended. */
  #chunk: Uint8Array | undefined = new Uint8Array();
  #at = 0;
  // How far into a value the search for its end has come.
  #depth = 0;
  #isInString = false;
  #isEscaped = false;

  constructor(maxValueBytes: number) {
    this.unfinished = new Unfinished(maxValueBytes);
  }

  /** Takes the next chunk, or `undefined` at the end. */
  refill(chunk: Uint8Array | undefined): void {
    this.#chunk = chunk;
    this.#at = 0;
  }

  /** The next byte that is no space, or `undefined` at the end. */
  *peek(): Resumable<number | undefined> {
    for (let chunk = this.#chunk; chunk; yield, chunk = this.#chunk) {
      for (; this.#at < chunk.length; this.#at++) {
        const byte = chunk[this.#at];
        if (!isSpace(byte)) return byte;
        if (byte === LF) this.line++;
      }
    }
    return undefined;
  }

  /** Passes this byte, if it comes next. */
  *take(byte: number): Resumable<boolean> {
    if ((yield* this.peek()) !== byte) return false;
    this.#at++;
    return true;
  }

  /**
   * The next value, found by its brackets and quotes alone; `undefined` if the source ends in it.
   */
  *value(): Resumable<Piece | undefined> {
    yield* this.peek();
    const { line, unfinished } = this;
    for (let chunk = this.#chunk; chunk; yield, chunk = this.#chunk) {
      const start = this.#at;
      const isOver = this.#findEnd(chunk);
      if (isOver && unfinished.length === 0) {
        return {
          bytes: chunk,
          start,
          end: this.#at,
          line,
          isOverlong: this.#at - start > unfinished.most,
        };
      }
      unfinished.add(chunk.subarray(start, this.#at));
      if (isOver) {
        const { bytes, length } = unfinished;
        unfinished.length = 0;
        return { bytes, start: 0, end: bytes.length, line, isOverlong: length > unfinished.most };
      }
    }
    return undefined;
  }

  #findEnd(chunk: Uint8Array): boolean {
    let depth = this.#depth;
    let isInString = this.#isInString;
    let isEscaped = this.#isEscaped;
    let at = this.#at;
    let isOver = false;
    for (; at < chunk.length && !isOver; at++) {
      if (isInString && !isEscaped) at = endOfPlainText(chunk, at);
      const byte = chunk[at];
      if (isInString) {
        isInString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
        isOver = !isInString && depth === 0;
      } else if (byte === QUOTE) isInString = true;
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
      else if (depth > 0) isOver = (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && --depth === 0;
      else if (endsScalar(byte)) {
        isOver = true;
        break;
      }
      if (byte === LF) this.line++;
    }
    this.#depth = depth;
    this.#isInString = isInString;
    this.#isEscaped = isEscaped;
    this.#at = at;
    return isOver;
  }
}

/** The index of the next byte that matters inside a string, or else of the chunk's last byte. */
function endOfPlainText(chunk: Uint8Array, start: number): number {
  const last = chunk.length - 1;
  let at = start;
  for (; at < last; at++) {
    const byte = chunk[at];
    if (byte === QUOTE || byte === BACKSLASH || byte === LF) break;
  }
  return at;
}

function endsScalar(byte: number | undefined): boolean {
  return (
    byte === COMMA ||
    byte === COLON ||
    byte === CLOSE_ARRAY ||
    byte === CLOSE_OBJECT ||
    isSpace(byte)
  );
}
