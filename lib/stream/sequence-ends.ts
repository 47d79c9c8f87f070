// Where the records of a JSON sequence end, including the broken ones.
import { COLON, COMMA, isSpace, LF, OPEN_ARRAY, QUOTE, RS } from '../json/bytes.js';
import { isCloser, isOpener, ValueEnd } from './value-end.js';

/**
 * The end of an object, an array or a string. Brackets say nothing about text that is certainly not
 * JSON, so that extends to the next line that is not indented. A record separator ends anything.
 */
export class RecordEnd extends ValueEnd {
  #isAtLineStart = false;
  /** The last byte that is not whitespace allows a value to follow. */
  #allowsValue = true;

  constructor(public isBroken = false) {
    super();
  }

  protected override endsBefore(byte: number): boolean {
    if (byte === RS) return true;
    if (!this.#isAtLineStart) return false;
    return this.isBroken ? !isSpace(byte) && !isCloser(byte) : isOpener(byte) && !this.#allowsValue;
  }

  protected override endsWith(byte: number): boolean {
    this.#isAtLineStart = byte === LF;
    if (byte === LF && this.isInString) {
      this.isBroken = true;
      this.isInString = false;
    }
    if (!isSpace(byte)) this.#allowsValue = byte === OPEN_ARRAY || byte === COMMA || byte === COLON;
    return !this.isBroken && super.endsWith(byte);
  }
}

/** The end of a number, of `true`, `false` or `null`, or of a word that is not JSON. */
export class WordEnd extends ValueEnd {
  /** Whitespace follows it, so it cannot have been cut off. */
  isTerminated = false;

  protected override endsBefore(byte: number): boolean {
    this.isTerminated = isSpace(byte);
    return this.isTerminated || byte === RS || byte === QUOTE || isOpener(byte);
  }

  protected override endsWith(): boolean {
    return false;
  }
}
