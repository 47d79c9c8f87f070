import { textBetween } from '../byte-text.js';

/** A slice may keep its whole window in memory, so windows are small. */
const WINDOW_BYTES = 2048;

interface NodeBuffer {
  toString(encoding: 'latin1', start: number, end: number): string;
}

interface NodeBuffers {
  from(buffer: ArrayBufferLike): NodeBuffer;
}

/**
 * Makes strings of ASCII bytes. A call to the runtime is slow, so each is a slice of a larger one.
 */
export class AsciiWindow {
  /** The text of the bytes from `start` to `end`. Generated code may slice it by itself. */
  text = '';
  start = 0;
  end = 0;
  /** How many of the bytes are input. */
  #length = 0;
  readonly #bytes: Uint8Array;
  readonly #buffer: NodeBuffer | undefined;

  /** `bytes` must be the whole of its buffer. */
  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#buffer = (globalThis as { Buffer?: NodeBuffers }).Buffer?.from(bytes.buffer);
  }

  /** Forgets its text, because the bytes now hold other input of this length. */
  reset(length: number): void {
    this.text = '';
    this.start = this.end = 0;
    this.#length = length;
  }

  /** The text of bytes that are known to be ASCII. */
  between(start: number, end: number): string {
    if (end > this.end || start < this.start) this.#move(start, end);
    return this.text.slice(start - this.start, end - this.start);
  }

  #move(start: number, least: number): void {
    const end = Math.max(least, Math.min(start + WINDOW_BYTES, this.#length));
    this.text = this.#buffer?.toString('latin1', start, end) ?? asAscii(this.#bytes, start, end);
    this.start = start;
    this.end = end;
  }
}

/** One character for each byte, by the only decoder that every runtime has. */
function asAscii(bytes: Uint8Array, start: number, end: number): string {
  const ascii = bytes.slice(start, end);
  for (let at = 0; at < ascii.length; at++) (ascii[at] as number) &= 0x7f;
  return textBetween(ascii, 0, ascii.length) as string;
}
