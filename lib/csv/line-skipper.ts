// Skips the lines above `headerRow` as bytes, since a title need not be valid CSV.
import { CR, LF, SPACE } from '../json/bytes.js';
import { byteSet, COMMON_DELIMITERS } from './syntax.js';

const IS_DELIMITER = /* @__PURE__ */ byteSet(/* @__PURE__ */ COMMON_DELIMITERS.join(''));

/** Drops the first lines of a file. */
export class LineSkipper {
  /** How many of those lines had more than spaces and delimiters. */
  titles = 0;
  #linesToGo: number;
  #isTitle = false;
  #followsCr = false;

  constructor(readonly lineCount: number) {
    this.#linesToGo = lineCount;
  }

  /** Returns what is left of the next chunk. */
  take(chunk: Uint8Array): Uint8Array {
    let at = 0;
    for (; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      const endsCrlf = this.#followsCr && byte === LF;
      this.#followsCr = this.#linesToGo > 0 && byte === CR;
      if (endsCrlf) continue;
      if (this.#linesToGo === 0) break;
      if (byte === CR || byte === LF) {
        this.#linesToGo--;
        this.#isTitle = false;
      } else if (!this.#isTitle && byte > SPACE && !IS_DELIMITER[byte]) {
        this.#isTitle = true;
        this.titles++;
      }
    }
    return at === 0 ? chunk : chunk.subarray(at);
  }
}
