// Writes simple values as the UTF-8 of their JSON. Building a string and then encoding it takes
// several times as long.
import { isObject } from '../values/brands.js';
import { DAY, dayNumber } from '../values/calendar.js';
import { DASH, DOT, T, Z } from '../values/char-codes.js';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  FALS_WORD,
  LOWER_E,
  NULL_WORD,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  TRUE_WORD,
  WordView,
} from './bytes.js';
import { escapeJson } from './write.js';

/** Longer text is faster to encode by a call to the runtime. */
const LONGEST_INLINE_STRING = 128;

/** UTF-8 takes at most this many bytes for a UTF-16 code unit. */
const BYTES_PER_UNIT = 3;

/** `reserve` always leaves this much room, which is enough for any value but long text or a container. */
const HEADROOM = 4 * LONGEST_INLINE_STRING;

const FIRST_CAPACITY = 2 ** 12;

/** A buffer that one huge record has grown beyond this is released. */
const MOST_KEPT_BYTES = 2 ** 20;

/** Four zeros, as a little-endian integer. */
const ZEROS = 0x3030_3030;

/** The four digits of each number below 10,000, as a little-endian integer. The first buffer fills it. */
const DIGITS = /* @__PURE__ */ new Int32Array(10_000);

function fillDigits(): void {
  for (let number = 0; number < DIGITS.length; number++) {
    const leading = number < 10 ? ZEROS : (DIGITS[(number / 10) | 0] as number);
    DIGITS[number] = (leading >> 8) | ((0x30 + (number % 10)) << 24);
  }
}

function fourDigits(number: number): number {
  return DIGITS[number] as number;
}

function twoDigits(number: number): number {
  return (DIGITS[number] as number) >> 16;
}

/** Writes a non-negative 32-bit integer, and returns the next index. */
function writeInteger(words: DataView, start: number, integer: number): number {
  const leading =
    integer < 1e4 ? integer : integer < 1e8 ? (integer / 1e4) | 0 : (integer / 1e8) | 0;
  const count = leading < 100 ? (leading < 10 ? 1 : 2) : leading < 1000 ? 3 : 4;
  words.setInt32(start, (DIGITS[leading] as number) >> (32 - 8 * count), true);
  const at = start + count;
  if (integer < 1e4) return at;
  if (integer >= 1e8) return writeEightDigits(words, at, integer - leading * 1e8);
  words.setInt32(at, DIGITS[integer - leading * 1e4] as number, true);
  return at + 4;
}

function writeEightDigits(words: DataView, at: number, integer: number): number {
  const high = (integer / 1e4) | 0;
  words.setInt32(at, DIGITS[high] as number, true);
  words.setInt32(at + 4, DIGITS[integer - high * 1e4] as number, true);
  return at + 8;
}

/**
 * A growing buffer of output. A method that writes takes the index to write at, and returns the next
 * one. It needs the room that `reserve` leaves, and may overwrite a few bytes past its end.
 */
export class JsonBuffer {
  bytes: Uint8Array = new Uint8Array(FIRST_CAPACITY);
  words: DataView = new WordView(this.bytes.buffer);
  /** How many bytes are output. The caller updates it. */
  length = 0;
  /** Up to this index there is room for a short value. */
  limit = FIRST_CAPACITY - HEADROOM;
  readonly #encoder = new TextEncoder();

  constructor() {
    if (DIGITS[0] === 0) fillDigits();
  }

  /** Makes room for `count` bytes at an index, and for one short value after them. */
  reserve(at: number, count: number): void {
    if (at + count > this.limit) this.#resize(at, Math.max(2 * at, at + count) + HEADROOM);
  }

  /** Adds text as it is. */
  append(text: string): void {
    const { length } = text;
    if (length === 0) return;
    const at = this.length;
    this.reserve(at, 0);
    // The punctuation between records is not worth a call to the runtime.
    const isPunctuation = length <= 2 && (text.charCodeAt(0) | text.charCodeAt(length - 1)) < 0x80;
    this.length = isPunctuation ? this.#ascii(at, text) : this.#encode(at, text);
  }

  /** Empties it, and returns a view of its output that is valid until the next write. */
  drain(): Uint8Array {
    const output = this.bytes.subarray(0, this.length);
    this.length = 0;
    if (this.bytes.length > MOST_KEPT_BYTES) this.#resize(0, FIRST_CAPACITY);
    return output;
  }

  /** Writes any simple value whose objects list their keys in the wanted order. */
  value(at: number, value: unknown): number {
    if (typeof value === 'string') return this.string(at, value);
    if (typeof value === 'number') return this.number(at, value);
    if (!isObject(value)) return this.literal(at, value);
    return Array.isArray(value)
      ? this.close(at, this.#items(at, value), OPEN_ARRAY, CLOSE_ARRAY)
      : this.close(at, this.entries(at, value), OPEN_OBJECT, CLOSE_OBJECT);
  }

  /** Writes the entries of an object, each after a comma. */
  entries(start: number, record: Readonly<Record<string, unknown>>): number {
    let at = start;
    for (const key of Object.keys(record)) {
      const value = record[key];
      if (value === undefined) continue;
      at = this.string(this.#punctuate(at, COMMA), key);
      at = this.value(this.#punctuate(at, COLON), value);
    }
    return at;
  }

  /** Ends a container whose parts each follow a comma. The first comma becomes its opening bracket. */
  close(start: number, end: number, opener: number, closer: number): number {
    const at = this.#punctuate(end === start ? end + 1 : end, closer);
    this.bytes[start] = opener;
    return at;
  }

  /** Writes `true`, `false` or `null`. */
  literal(at: number, value: unknown): number {
    if (value !== false) {
      this.words.setInt32(at, value === true ? TRUE_WORD : NULL_WORD, true);
      return at + 4;
    }
    this.words.setInt32(at, FALS_WORD, true);
    this.bytes[at + 4] = LOWER_E;
    return at + 5;
  }

  /** Writes a string as `JSON.stringify` does. */
  string(start: number, text: string): number {
    const { bytes } = this;
    const { length } = text;
    if (length > LONGEST_INLINE_STRING) return this.#anyString(start, text);
    let at = start;
    bytes[at++] = QUOTE;
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 0x80) {
        if (unit <= QUOTE || unit === BACKSLASH) {
          if (unit < SPACE) return this.#anyString(start, text);
          if (unit >= QUOTE) bytes[at++] = BACKSLASH;
        }
        bytes[at++] = unit;
        continue;
      }
      if (unit < 0x800) bytes[at++] = 0xc0 | (unit >> 6);
      else if (unit >= 0xd800 && unit <= 0xdfff) return this.#anyString(start, text);
      else {
        bytes[at++] = 0xe0 | (unit >> 12);
        bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
      }
      bytes[at++] = 0x80 | (unit & 0x3f);
    }
    bytes[at] = QUOTE;
    return at + 1;
  }

  /** Writes a finite number as `String` does, but with the sign of `-0`. */
  number(at: number, number: number): number {
    if (number > 0 && number === (number | 0)) return writeInteger(this.words, at, number | 0);
    return this.#anyNumber(at, number);
  }

  /** Writes the day that starts at a time, as a `date` does. */
  day(at: number, time: number): number {
    const { bytes, words } = this;
    const date = dayNumber(Math.floor(time / DAY) | 0);
    const monthAndDay = fourDigits(date % 10_000);
    bytes[at] = bytes[at + 11] = QUOTE;
    words.setInt32(at + 1, fourDigits((date / 10_000) | 0), true);
    words.setInt32(at + 5, DASH | ((monthAndDay & 0xffff) << 8) | (DASH << 24), true);
    words.setInt16(at + 9, monthAndDay >> 16, true);
    return at + 12;
  }

  /** Writes a time, as a `datetime` does. */
  timestamp(at: number, time: number): number {
    const { words } = this;
    const clock = (time - Math.floor(time / DAY) * DAY) | 0;
    const seconds = (clock / 1000) | 0;
    this.day(at, time);
    words.setInt32(at + 11, T | (twoDigits((seconds / 3600) | 0) << 8) | (COLON << 24), true);
    words.setInt16(at + 15, twoDigits(((seconds / 60) | 0) % 60), true);
    words.setInt32(at + 17, COLON | (twoDigits(seconds % 60) << 8) | (DOT << 24), true);
    words.setInt32(at + 21, (fourDigits(clock % 1000) >> 8) | (Z << 24), true);
    this.bytes[at + 25] = QUOTE;
    return at + 26;
  }

  #resize(kept: number, capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.bytes.subarray(0, kept));
    this.words = new WordView(bytes.buffer);
    this.bytes = bytes;
    this.limit = capacity - HEADROOM;
  }

  #punctuate(at: number, byte: number): number {
    this.reserve(at, 1);
    this.bytes[at] = byte;
    return at + 1;
  }

  #items(start: number, items: readonly unknown[]): number {
    let at = start;
    for (const item of items) at = this.value(this.#punctuate(at, COMMA), item);
    return at;
  }

  #ascii(at: number, text: string): number {
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
    return at + text.length;
  }

  #encode(at: number, text: string): number {
    this.reserve(at, BYTES_PER_UNIT * text.length);
    return at + this.#encoder.encodeInto(text, this.bytes.subarray(at)).written;
  }

  #anyString(at: number, text: string): number {
    return this.#punctuate(this.#encode(this.#punctuate(at, QUOTE), escapeJson(text)), QUOTE);
  }

  #anyNumber(start: number, number: number): number {
    const { words } = this;
    const size = Math.abs(number);
    const at = number < 0 || Object.is(number, -0) ? start + 1 : start;
    words.setUint8(start, DASH);
    if (size >= 1e7) {
      if (!Number.isSafeInteger(size)) return this.#ascii(at, String(size));
      const low = size % 1e8;
      return size === low
        ? writeInteger(words, at, low | 0)
        : writeEightDigits(words, writeInteger(words, at, ((size - low) / 1e8) | 0), low | 0);
    }
    const whole = size | 0;
    const point = writeInteger(words, at, whole);
    if (whole === size) return point;
    const scaled = Math.floor(size * 1e8 + 0.5);
    // No two decimals of up to 15 digits give the same double, so one that gives this number is its
    // shortest text. `String` writes a smaller number with an exponent.
    if (scaled / 1e8 !== size || size < 1e-6) return this.#ascii(at, String(size));
    words.setUint8(point, DOT);
    let last = writeEightDigits(words, point + 1, (scaled - whole * 1e8) | 0) - 4;
    if (words.getInt32(last, true) === ZEROS) last -= 4;
    const trailingZeros = Math.clz32(words.getInt32(last, true) ^ ZEROS) >> 3;
    return last + 4 - trailingZeros;
  }
}
