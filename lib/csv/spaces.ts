import { SPACE, TAB } from '../json/bytes.js';

/** Recognises the spaces around a cell's quotes, a byte of UTF-8 at a time. */
export class SpaceReader {
  /** One of them was not a plain space or a tab. */
  wasUnusual = false;
  #codePoint = 0;
  #missingBytes = 0;

  /** It is not in the middle of a character. */
  get isComplete(): boolean {
    return this.#missingBytes === 0;
  }

  /** Starts again, for the next cell. */
  reset(): void {
    this.wasUnusual = false;
    this.#missingBytes = 0;
  }

  /** Is this byte a space, or may it be part of one? */
  take(byte: number): boolean {
    if (byte === SPACE || byte === TAB) return true;
    if (this.#missingBytes > 0) {
      this.#codePoint = (this.#codePoint << 6) | (byte & 0x3f);
      this.#missingBytes--;
    } else {
      // No space has more than three bytes.
      if (byte >= 0xf0) return false;
      this.#missingBytes = byte < 0xc0 ? 0 : byte < 0xe0 ? 1 : 2;
      this.#codePoint = this.isComplete ? byte : byte & (0x3f >> this.#missingBytes);
    }
    this.wasUnusual = true;
    return !this.isComplete || String.fromCharCode(this.#codePoint).trim() === '';
  }
}
