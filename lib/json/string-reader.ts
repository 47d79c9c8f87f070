import { asciiBetween, SHORT, textBetween } from './byte-text.js';
import { BACKSLASH, QUOTE, SPACE } from './bytes.js';

const LOWER_U = 0x75;

/** No more odd runs than this are noted. */
const MOST_RUNS = 16;

/**
 * The host decodes ASCII four times as fast as the rest, which repays a call for about so many
 * bytes.
 */
const BYTES_A_PIECE = 120;

interface NodeBuffer {
  toString(encoding: 'latin1', start: number, end: number): string;
}

interface NodeBuffers {
  from(buffer: ArrayBufferLike, offset: number, length: number): NodeBuffer;
}

/** Finds where a JSON string ends, and then, if asked, gives its text. */
export class StringReader {
  #bytes: Uint8Array = new Uint8Array();
  #words: DataView = new DataView(new ArrayBuffer(0));
  #buffer: NodeBuffer | undefined;
  /** How many odd runs, of escapes or bytes that are not ASCII, the last string had. */
  runs = 0;
  #hasEscapes = false;
  /** Where each of them starts and ends. */
  readonly #edges = new Int32Array(2 * MOST_RUNS);

  /** Goes on to other bytes. */
  use(bytes: Uint8Array, words: DataView): void {
    this.#bytes = bytes;
    this.#words = words;
    this.#buffer = undefined;
  }

  /**
   * From the index of an opening quote, gives that just after the closing one, or 0 if there is
   * none.
   */
  pass(start: number): number {
    const bytes = this.#bytes;
    this.runs = 0;
    for (let at = start + 1; at < start + SHORT; at++) {
      const byte = bytes[at] as number;
      if (byte === QUOTE) return at + 1;
      if (!(byte >= SPACE && byte < 0x80 && byte !== BACKSLASH)) return this.#passRest(at);
    }
    return this.#passRest(start + SHORT);
  }

  /** The text of the string that was passed last, or `undefined` if it is not valid. */
  text(start: number, end: number): string | undefined {
    const { runs } = this;
    if (runs === 0) return this.#ascii(start + 1, end - 1);
    if (runs > MOST_RUNS || runs * BYTES_A_PIECE > end - start) {
      return this.#oddText(start + 1, end - 1);
    }
    const pieces: string[] = [];
    let at = start + 1;
    for (let run = 0; run < runs; run++) {
      const runStart = this.#edges[2 * run] as number;
      const runEnd = this.#edges[2 * run + 1] as number;
      const odd = this.#oddText(runStart, runEnd);
      if (odd === undefined) return undefined;
      pieces.push(this.#ascii(at, runStart), odd);
      at = runEnd;
    }
    pieces.push(this.#ascii(at, end - 1));
    return pieces.join('');
  }

  #ascii(start: number, end: number): string {
    const bytes = this.#bytes;
    if (end - start <= SHORT) return asciiBetween(bytes, start, end);
    // Where the host has Buffers, they copy ASCII without checking it again.
    this.#buffer ??= (globalThis as { Buffer?: NodeBuffers }).Buffer?.from(
      bytes.buffer,
      bytes.byteOffset,
      bytes.length,
    );
    return (
      this.#buffer?.toString('latin1', start, end) ?? (textBetween(bytes, start, end) as string)
    );
  }

  #passRest(from: number): number {
    const bytes = this.#bytes;
    let runEnd = -1;
    this.#hasEscapes = false;
    for (let at = from; ;) {
      const byte = bytes[at] as number;
      if (byte === QUOTE) return at + 1;
      if (!(byte >= SPACE)) return 0;
      if (byte < 0x80 && byte !== BACKSLASH) {
        at = this.#passPlain(at + 1);
        continue;
      }
      if (at !== runEnd && this.runs++ < MOST_RUNS) this.#edges[2 * this.runs - 2] = at;
      if (byte === BACKSLASH) {
        this.#hasEscapes = true;
        // If an escape is cut short this passes too much, but such a string is refused anyway.
        at += bytes[at + 1] === LOWER_U ? 6 : 2;
      } else at++;
      runEnd = at;
      if (this.runs <= MOST_RUNS) this.#edges[2 * this.runs - 1] = at;
    }
  }

  /** Passes ASCII that needs no escape: eight bytes at a time while it can, then one by one. */
  #passPlain(from: number): number {
    const bytes = this.#bytes;
    const words = this.#words;
    const last = bytes.length - 8;
    let at = from;
    while (
      at <= last &&
      !((oddBits(words.getInt32(at, true)) | oddBits(words.getInt32(at + 4, true))) & 0x80808080)
    ) {
      at += 8;
    }
    for (
      let byte = bytes[at] as number;
      byte >= SPACE && byte < 0x80 && byte !== QUOTE && byte !== BACKSLASH;
    ) {
      byte = bytes[++at] as number;
    }
    return at;
  }

  #oddText(start: number, end: number): string | undefined {
    const text = textBetween(this.#bytes, start, end);
    if (text === undefined || !this.#hasEscapes) return text;
    try {
      return JSON.parse(`"${text}"`) as string;
    } catch {
      return undefined;
    }
  }
}

/**
 * Sets the top bit of some byte if one of the four is a quote, a backslash, a control character or
 * not ASCII. Taking n from a byte below n does so, and flipping bit 1 makes the quote 0x20.
 */
function oddBits(word: number): number {
  return ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101) | word;
}
