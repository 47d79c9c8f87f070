// Reads JSON from bytes. It takes only what is surely valid: at anything else it gives up, with
// FAILED or `false`, and the plain path decides and explains.
import { Problem } from '../errors/problem.js';
import { FAILED } from '../interpreter/walk.js';
import { isInRange } from '../values/calendar.js';
import { timestampBetween } from '../values/iso-text.js';
import { textBetween } from './byte-text.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  CR,
  LF,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  TAB,
} from './bytes.js';
import type { KeyTable } from './key-table.js';
import { readJson } from './read.js';
import { StringReader } from './string-reader.js';

const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const PLUS = 0x2b;
const LOWER_E = 0x65;

/** What `key` gives where there is no valid key. */
export const NO_KEY = -2;

/** Up to 15 digits and a power of ten are both exact, so their quotient is the nearest double. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) =>
  Number(`1e${power}`),
);

/** Deeper values are left to the plain path, which needs no stack. */
const DEEPEST = 64;

function isDigit(byte: number | undefined): boolean {
  return (byte as number) >= ZERO && (byte as number) <= ZERO + 9;
}

/** A place in some bytes. Its methods read what stands there, after any spaces, and move on. */
export class Cursor {
  at = 0;
  /** Some value that was read holds a `NumberText`. */
  hasNumberText = false;
  #bytes: Uint8Array = new Uint8Array();
  #words: DataView = new DataView(new ArrayBuffer(0));
  readonly #strings = new StringReader();

  /** In NDJSON a line feed is no space, but the end. */
  constructor(readonly spansLines: boolean) {}

  /** Goes to a place in other bytes, or the same. */
  moveTo(bytes: Uint8Array, at: number): void {
    if (bytes !== this.#bytes) {
      this.#bytes = bytes;
      this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      this.#strings.use(bytes, this.#words);
    }
    this.at = at;
    this.hasNumberText = false;
  }

  /** The next byte that is no space. */
  peek(): number | undefined {
    const byte = this.#bytes[this.at];
    return (byte as number) > SPACE ? byte : this.#skipSpaces();
  }

  /** Passes this byte, if it comes next. */
  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /**
   * Reads a key and its colon, and gives its index, `UNKNOWN` or `NO_KEY`. Tries `likely` first.
   */
  key(table: KeyTable, likely: number): number {
    if (this.peek() !== QUOTE) return NO_KEY;
    const end = table.endOf(likely, this.#bytes, this.at);
    let index = likely;
    if (end > 0) this.at = end;
    else index = this.#otherKey(table);
    return this.take(COLON) ? index : NO_KEY;
  }

  /** Reads any value, as `readJson` would. */
  value(): unknown {
    const byte = this.peek();
    const start = this.at;
    if (byte === QUOTE) return this.#passString() ? this.#stringFrom(start) : FAILED;
    if (byte === MINUS || isDigit(byte)) return this.#number();
    if (byte !== OPEN_OBJECT && byte !== OPEN_ARRAY) return this.#word();
    return this.skip() ? this.#plainFrom(start) : FAILED;
  }

  /** Reads a string that is an RFC 3339 timestamp. If there is none, it stays where it is. */
  timestamp(): Date | undefined {
    const byte = this.peek();
    const start = this.at;
    const time =
      byte === QUOTE && this.#passString()
        ? timestampBetween(this.#bytes, start + 1, this.at - 1)
        : NaN;
    if (isInRange(time)) return new Date(time);
    this.at = start;
    return undefined;
  }

  /** Passes a value, and makes sure that it is JSON. */
  skip(depth = 0): boolean {
    const byte = this.peek();
    if (byte === QUOTE) return this.#skipString();
    if (byte === MINUS || isDigit(byte)) return this.#passNumber();
    const isObject = byte === OPEN_OBJECT;
    if (!isObject && byte !== OPEN_ARRAY) return this.#word() !== FAILED;
    const closer = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
    this.at++;
    if (this.take(closer)) return true;
    do {
      if (isObject && !(this.peek() === QUOTE && this.#skipString() && this.take(COLON))) {
        return false;
      }
      if (depth === DEEPEST || !this.skip(depth + 1)) return false;
    } while (this.take(COMMA));
    return this.take(closer);
  }

  #skipSpaces(): number | undefined {
    const bytes = this.#bytes;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte !== SPACE && byte !== CR && byte !== TAB && (byte !== LF || !this.spansLines)) {
        return byte;
      }
    }
    return undefined;
  }

  #otherKey(table: KeyTable): number {
    const start = this.at;
    if (!this.#passString()) return NO_KEY;
    if (this.#strings.runs === 0) return table.find(this.#bytes, start, this.at);
    const key = this.#stringFrom(start);
    return key === FAILED ? NO_KEY : table.keys.indexOf(key);
  }

  #passString(): boolean {
    const end = this.#strings.pass(this.at);
    if (end > 0) this.at = end;
    return end > 0;
  }

  #stringFrom(start: number): string | typeof FAILED {
    return this.#strings.text(start, this.at) ?? FAILED;
  }

  #skipString(): boolean {
    const start = this.at;
    return this.#passString() && (this.#strings.runs === 0 || this.#stringFrom(start) !== FAILED);
  }

  #number(): unknown {
    const bytes = this.#bytes;
    const start = this.at;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    let value = 0;
    while (isDigit(bytes[at])) value = value * 10 + ((bytes[at++] as number) - ZERO);
    const whole = at - first;
    let places = 0;
    if (bytes[at] === DOT && isDigit(bytes[at + 1])) {
      for (at++; isDigit(bytes[at]); places++) {
        value = value * 10 + ((bytes[at++] as number) - ZERO);
      }
    }
    const isUsual =
      whole > 0 && whole + places <= EXACT_DIGITS && (whole === 1 || bytes[first] !== ZERO);
    if (!isUsual || ((bytes[at] as number) | SPACE) === LOWER_E) {
      return this.#passNumber() ? this.#plainFrom(start) : FAILED;
    }
    this.at = at;
    if (places > 0) value /= POWERS_OF_TEN[places] as number;
    return first === start ? value : -value;
  }

  #passNumber(): boolean {
    const bytes = this.#bytes;
    if (bytes[this.at] === MINUS) this.at++;
    if (bytes[this.at] === ZERO) this.at++;
    else if (!this.#passDigits()) return false;
    if (bytes[this.at] === DOT && !(this.at++, this.#passDigits())) return false;
    if (((bytes[this.at] as number) | SPACE) !== LOWER_E) return true;
    const sign = bytes[++this.at];
    if (sign === MINUS || sign === PLUS) this.at++;
    return this.#passDigits();
  }

  #passDigits(): boolean {
    const bytes = this.#bytes;
    const start = this.at;
    let at = start;
    while (isDigit(bytes[at])) at++;
    this.at = at;
    return at > start;
  }

  #word(): boolean | null | typeof FAILED {
    const { at } = this;
    const word = at + 4 <= this.#bytes.length ? this.#words.getInt32(at) : 0;
    this.at += 4;
    if (word === 0x74727565 /* true */) return true;
    if (word === 0x6e756c6c /* null */) return null;
    return word === 0x66616c73 /* fals */ && this.#bytes[this.at++] === LOWER_E ? false : FAILED;
  }

  /** Leaves the value that has just been passed to the plain path. */
  #plainFrom(start: number): unknown {
    const parsed = readJson(textBetween(this.#bytes, start, this.at) ?? '');
    if (parsed instanceof Problem) return FAILED;
    this.hasNumberText ||= parsed.hasNumberText;
    return parsed.value;
  }
}
