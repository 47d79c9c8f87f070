// The code in this folder reads JSON from bytes. It takes only what is certainly valid. At anything
// else it returns `undefined`, and the plain path then reads the record and explains.
import { CR, LF, SPACE, TAB } from '../bytes.js';
import { AsciiWindow } from './ascii-window.js';

/** So many bytes past the end of the input may be read, which saves all tests for the end. */
export const PADDING = 256;

/** A larger buffer is kept only while the input needs it. */
const MOST_KEPT_BYTES = 2 ** 18;

/** A copy of some input, which zero bytes follow, and the state of reading it. */
export class Cursor {
  bytes = new Uint8Array(PADDING);
  /** The same bytes, for reading several at a time. */
  words = new DataView(this.bytes.buffer);
  ascii = new AsciiWindow(this.bytes);
  /** The index after the value that was read last. */
  at = 0;
  /** An index past the input. Nothing can be read there, so a function may return it to give up. */
  deadEnd = 1;
  /** How many line feeds have been passed in this record. */
  lineFeeds = 0;
  /** A value in this record holds a `NumberText`. */
  hasNumberText = false;
  #input: Uint8Array | undefined;

  /** In NDJSON a line feed is not whitespace, but the end of the record. */
  constructor(readonly spansLines: boolean) {}

  /** Starts a record in this input, which is copied unless it is the one that was used last. */
  begin(input: Uint8Array): void {
    if (input !== this.#input) this.#load(input);
    this.lineFeeds = 0;
    this.hasNumberText = false;
  }

  /** Forgets the input, so that it may be changed or collected. */
  release(): void {
    this.#input = undefined;
    this.ascii.reset(0);
    if (this.bytes.length > MOST_KEPT_BYTES) this.#allocate(0);
  }

  /** The index of the first byte from `at` on that is not whitespace. */
  skipSpaces(at: number): number {
    return (this.bytes[at] as number) > SPACE ? at : this.#skipSpaces(at);
  }

  #skipSpaces(start: number): number {
    const { bytes } = this;
    for (let at = start; ; at++) {
      const byte = bytes[at];
      if (byte === SPACE) continue;
      if (byte === LF && this.spansLines) this.lineFeeds++;
      else if (byte !== CR && byte !== TAB) return at;
    }
  }

  #load(input: Uint8Array): void {
    const { length } = input;
    this.release();
    if (length + PADDING > this.bytes.length) this.#allocate(length);
    const { bytes } = this;
    bytes.set(input);
    this.deadEnd = length + 1;
    bytes[length] = bytes[this.deadEnd] = 0;
    this.ascii.reset(length);
    this.#input = input;
  }

  #allocate(length: number): void {
    // Spare room, for input that grows a little at a time.
    this.bytes = new Uint8Array(Math.max(length, Math.min(2 * length, 2 ** 17)) + PADDING);
    this.words = new DataView(this.bytes.buffer);
    this.ascii = new AsciiWindow(this.bytes);
  }
}
