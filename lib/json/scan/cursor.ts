// The code in this folder reads JSON from bytes. It accepts only what is certainly valid. Otherwise
// it returns `undefined`, and the plain path reads the record and reports the error.
import { code, constant, type Code } from '../../compiler/code.js';
import { CR, LF, SPACE, TAB, WordView } from '../bytes.js';
import { AsciiWindow } from './ascii-window.js';

/** This many bytes past the end of the input may be read, which avoids bounds checks. */
export const PADDING = 256;

/** The shared buffer holds any chunk of a stream. Longer input gets one of its own. */
const SHARED_LENGTH = 2 ** 18;

/** One buffer, in the forms in which it is read. */
interface Views {
  readonly bytes: Uint8Array;
  readonly words: DataView;
  readonly ascii: AsciiWindow;
}

function viewsOf(length: number): Views {
  const bytes = new Uint8Array(length + PADDING);
  return { bytes, words: new WordView(bytes.buffer), ascii: new AsciiWindow(bytes) };
}

/** A zero-padded copy of some input, and the state of reading it. */
export class Cursor implements Views {
  readonly shared = viewsOf(SHARED_LENGTH);
  bytes = this.shared.bytes;
  words = this.shared.words;
  ascii = this.shared.ascii;
  isShared = true;
  /** The index after the value that was read last. */
  at = 0;
  /** An index past the input. Nothing can be read there, so a function may return it to give up. */
  deadEnd = 1;
  /** How many line feeds have been passed in this record. */
  lineFeeds = 0;
  /** A value in this record holds a `NumberText`. */
  hasNumberText = false;
  #spansLines = true;
  #input: Uint8Array | undefined;

  /**
   * Starts a record in this input, which is copied unless it is the one that was used last. Unless
   * the record `spansLines`, a line feed is not whitespace.
   */
  begin(input: Uint8Array, spansLines: boolean): void {
    if (input !== this.#input) this.#load(input);
    this.#spansLines = spansLines;
    this.lineFeeds = 0;
    this.hasNumberText = false;
  }

  /** Forgets the input, so that it may be changed or collected. */
  release(): void {
    this.#input = undefined;
    if (!this.isShared) this.#use(this.shared);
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
      if (byte === LF && this.#spansLines) this.lineFeeds++;
      else if (byte !== CR && byte !== TAB) return at;
    }
  }

  #load(input: Uint8Array): void {
    const { length } = input;
    this.release();
    if (length > SHARED_LENGTH) this.#use(viewsOf(length));
    const { bytes } = this;
    bytes.set(input);
    this.deadEnd = length + 1;
    bytes[length] = bytes[this.deadEnd] = 0;
    this.ascii.reset(length);
    this.#input = input;
  }

  #use(views: Views): void {
    ({ bytes: this.bytes, words: this.words, ascii: this.ascii } = views);
    this.isShared = views === this.shared;
  }
}

let instance: Cursor | undefined;

/** The cursor that all readers use. Scanning runs no callbacks and never waits, so they take turns. */
export function sharedCursor(): Cursor {
  return (instance ??= new Cursor());
}

/** Declares a scanner's views. Until it meets long input they are constants, which V8 need not check. */
export function emitViews(): Code {
  const { shared } = sharedCursor();
  return code`
    let bytes = ${constant(code`bytes`, shared.bytes)}, words = ${constant(code`words`, shared.words)}, ascii = ${constant(code`ascii`, shared.ascii)};
    if (!cursor.isShared) ({ bytes, words, ascii } = cursor);`;
}
