import { allOf, code, type Code } from '../../compiler/code.js';
import { PADDING } from './cursor.js';

/** Comparing a longer pattern could read past the padding. */
export const LONGEST_PATTERN = PADDING - 8;

function maskOf(byteCount: number): number {
  return byteCount >= 4 ? -1 : (1 << (8 * Math.max(0, byteCount))) - 1;
}

/** Some bytes of valid JSON, which are compared four or eight at a time. */
export class Pattern {
  // Its first eight bytes. Until they are set, nothing matches.
  #firstMask = 0;
  #firstWord = 1;
  #secondMask = 0;
  #secondWord = 0;
  /** Those bytes as a double, if it has that many. Eight bytes of JSON are never NaN or zero. */
  #head = 0;
  /** The other bytes as doubles, from the end. */
  readonly #rest: number[] = [];

  constructor(readonly length: number) {}

  /** Whether it has bytes, and so can match. */
  get isLearnt(): boolean {
    return this.#firstMask !== 0;
  }

  /** Takes its bytes from here. At least eight must follow. */
  learn(words: DataView, at: number): void {
    this.#firstMask = maskOf(this.length);
    this.#firstWord = words.getInt32(at, true) & this.#firstMask;
    this.#secondMask = maskOf(this.length - 4);
    this.#secondWord = words.getInt32(at + 4, true) & this.#secondMask;
    this.#head = words.getFloat64(at, true);
    for (let offset = this.length - 8; offset > 0; offset -= 8) {
      this.#rest.push(words.getFloat64(at + offset, true));
    }
  }

  /** Are its bytes here? */
  matches(words: DataView, at: number): boolean {
    if (
      (words.getInt32(at, true) & this.#firstMask) !== this.#firstWord ||
      (words.getInt32(at + 4, true) & this.#secondMask) !== this.#secondWord
    ) {
      return false;
    }
    for (let offset = this.length - 8, index = 0; offset > 0; offset -= 8) {
      if (words.getFloat64(at + offset, true) !== this.#rest[index++]) return false;
    }
    return true;
  }

  /** `matches` as a condition in a scanner. */
  emitMatches(): Code {
    const { length } = this;
    if (length < 8) {
      return allOf(
        code`(words.getInt32(at, true) & ${this.#firstMask}) === ${this.#firstWord}`,
        length > 4 &&
          code`(words.getInt32(at + 4, true) & ${this.#secondMask}) === ${this.#secondWord}`,
      );
    }
    return allOf(
      code`words.getFloat64(at, true) === ${this.#head}`,
      ...this.#rest.map(
        (bytes, index) => code`words.getFloat64(at + ${length - 8 - 8 * index}, true) === ${bytes}`,
      ),
    );
  }
}

/** The pattern of a string as `JSON.stringify` writes it, unless that is too long. */
export function patternOf(text: string): Pattern | undefined {
  const encoded = new TextEncoder().encode(JSON.stringify(text));
  if (encoded.length > LONGEST_PATTERN) return undefined;
  const padded = new Uint8Array(PADDING);
  padded.set(encoded);
  const pattern = new Pattern(encoded.length);
  pattern.learn(new DataView(padded.buffer), 0);
  return pattern;
}
