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
  SPACE,
} from '../json/bytes.js';

/** Finds the end of one JSON value by matching only brackets and quotes. */
export class ValueEnd {
  /** How many line feeds it has passed. */
  lineFeeds = 0;
  protected isInString = false;
  #depth = 0;
  #isEscaped = false;

  /**
   * Resumes the search at `start`. Returns the index after the value, or `undefined` if it
   * continues past the chunk.
   */
  findIn(chunk: Uint8Array, start: number): number | undefined {
    for (let at = start; at < chunk.length; at++) {
      if (this.isInString && !this.#isEscaped) at = endOfPlainText(chunk, at);
      const byte = chunk[at] as number;
      if (this.endsBefore(byte)) return at;
      if (byte === LF) this.lineFeeds++;
      if (this.endsWith(byte)) return at + 1;
    }
    return undefined;
  }

  /** Is this the first byte after the value? */
  protected endsBefore(byte: number): boolean {
    return this.#depth === 0 && !this.isInString && endsScalar(byte);
  }

  /** Consumes a byte of the value, and returns whether it is the last. */
  protected endsWith(byte: number): boolean {
    if (this.isInString) {
      this.isInString = this.#isEscaped || byte !== QUOTE;
      this.#isEscaped = !this.#isEscaped && byte === BACKSLASH;
      return !this.isInString && this.#depth === 0;
    }
    if (byte === QUOTE) this.isInString = true;
    else if (isOpener(byte)) this.#depth++;
    return isCloser(byte) && --this.#depth === 0;
  }
}

/** Is it `{` or `[`? */
export function isOpener(byte: number | undefined): boolean {
  return byte === OPEN_OBJECT || byte === OPEN_ARRAY;
}

/** Is it `}` or `]`? */
export function isCloser(byte: number): boolean {
  return byte === CLOSE_OBJECT || byte === CLOSE_ARRAY;
}

/** Is it whitespace, or a punctuation mark that may follow a value? */
export function endsScalar(byte: number): boolean {
  return byte === COMMA || byte === COLON || isCloser(byte) || isSpace(byte);
}

/** The index of the next byte that matters inside a string, or else of the chunk's last byte. */
function endOfPlainText(chunk: Uint8Array, start: number): number {
  const last = chunk.length - 1;
  let at = start;
  for (; at < last; at++) {
    const byte = chunk[at] as number;
    if (byte === QUOTE || byte === BACKSLASH || byte < SPACE) break;
  }
  return at;
}
