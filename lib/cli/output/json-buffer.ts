// Writes JSON as bytes. Building a string and then encoding it takes longer than the rest of a
// conversion.
import { BACKSLASH, QUOTE, SPACE } from '../../json/bytes.js';
import { KeyOrder, writeJson } from '../../json/write.js';
import { SPAN_UNIT } from '../../stream/sink.js';
import { DAY, dayNumber } from '../../values/calendar.js';
import { COLON, DASH, DOT, T, Z, ZERO } from '../../values/char-codes.js';

/**
 * Larger numbers are formatted by the runtime, because their digits do not fit a 32-bit integer.
 */
const LARGEST = 0x7fff_ffff;

/** Longer text is faster to write with `JSON.stringify`. */
const LONGEST_COPIED = 96;

/** These writers are used only for shapes whose objects keep their declared order. */
const NO_KEY_ORDER = /* @__PURE__ */ new KeyOrder();

/** The most bytes that a number, a date, a span or a short text takes. */
export const LONGEST_VALUE = 2 * LONGEST_COPIED + 2;

/** A JSON output buffer. Each method takes the index to write at, and returns the next index. */
export class JsonBuffer {
  bytes = Buffer.allocUnsafe(2 ** 18);
  words = new DataView(this.bytes.buffer, this.bytes.byteOffset);

  /** `spare` bytes are free after any long value, so that short ones need no test for room. */
  constructor(readonly spare: number) {}

  /** Makes sure that there is room for `length` bytes at an index, and for the spare ones. */
  reserve(at: number, length: number): void {
    const needed = at + length + this.spare;
    if (needed <= this.bytes.length) return;
    const grown = Buffer.allocUnsafe(2 * needed);
    this.bytes.copy(grown, 0, 0, at);
    this.bytes = grown;
    this.words = new DataView(grown.buffer, grown.byteOffset);
  }

  /** Writes any simple value. */
  value(at: number, value: unknown): number {
    if (typeof value === 'string') return this.#text(at, value);
    if (typeof value === 'number') return this.#number(at, value);
    return typeof value === 'object' && value !== null
      ? this.#byHost(at, value)
      : this.#ascii(at, String(value));
  }

  /** Writes the text that a span of a raw record stands for. */
  span(start: number, span: number, input: DataView): number {
    const { bytes, words } = this;
    const length = span % SPAN_UNIT;
    const from = (span - length) / SPAN_UNIT;
    let backslashes = 0;
    for (let index = 0; index < length; index += 4) {
      const word = input.getInt32(from + index, true);
      backslashes |= (word ^ 0x5c5c5c5c) - 0x01010101;
      words.setInt32(start + 1 + index, word, true);
    }
    // Bytes after the text may cause a false positive, which only costs time.
    if (backslashes & 0x80808080) {
      return this.#byHost(start, bytes.toString('latin1', start + 1, start + 1 + length));
    }
    bytes[start] = bytes[start + length + 1] = QUOTE;
    return start + length + 2;
  }

  /** Writes the day that starts at a time, as a `date` does. */
  day(at: number, time: number): number {
    const { bytes } = this;
    const date = dayNumber(Math.floor(time / DAY) | 0);
    bytes[at] = bytes[at + 11] = QUOTE;
    this.#pair(at + 1, (date / 1_000_000) | 0);
    this.#pair(at + 3, ((date / 10_000) | 0) % 100);
    bytes[at + 5] = bytes[at + 8] = DASH;
    this.#pair(at + 6, ((date / 100) | 0) % 100);
    this.#pair(at + 9, date % 100);
    return at + 12;
  }

  /** Writes a time, as a `datetime` does. */
  timestamp(at: number, time: number): number {
    const { bytes } = this;
    const clock = (time - Math.floor(time / DAY) * DAY) | 0;
    this.day(at, time);
    bytes[at + 11] = T;
    this.#pair(at + 12, (clock / 3_600_000) | 0);
    bytes[at + 14] = bytes[at + 17] = COLON;
    this.#pair(at + 15, ((clock / 60_000) | 0) % 60);
    this.#pair(at + 18, ((clock / 1000) | 0) % 60);
    bytes[at + 20] = DOT;
    this.#pair(at + 21, ((clock / 10) | 0) % 100);
    bytes[at + 23] = ZERO + (clock % 10);
    bytes[at + 24] = Z;
    bytes[at + 25] = QUOTE;
    return at + 26;
  }

  #pair(at: number, value: number): void {
    this.bytes[at] = ZERO + ((value / 10) | 0);
    this.bytes[at + 1] = ZERO + (value % 10);
  }

  #byHost(at: number, value: unknown): number {
    const json = writeJson(value, NO_KEY_ORDER);
    this.reserve(at, json.length * 3);
    return at + this.bytes.write(json, at);
  }

  #ascii(start: number, text: string): number {
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    return start + text.length;
  }

  #text(start: number, text: string): number {
    const { bytes } = this;
    const { length } = text;
    if (length > LONGEST_COPIED) return this.#byHost(start, text);
    let at = start;
    bytes[at++] = QUOTE;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80) {
        if (code < SPACE || code === QUOTE || code === BACKSLASH) return this.#byHost(start, text);
        bytes[at++] = code;
      } else if (code < 0x800) {
        bytes[at++] = 0xc0 | (code >> 6);
        bytes[at++] = 0x80 | (code & 0x3f);
      } else return this.#byHost(start, text);
    }
    bytes[at] = QUOTE;
    return at + 1;
  }

  #digits(start: number, integer: number): number {
    const { bytes } = this;
    let end = start + 1;
    for (let limit = 10; integer >= limit; limit *= 10) end++;
    for (let at = end - 1, rest = integer | 0; at >= start; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    return end;
  }

  /**
   * A decimal of at most ten digits is the shortest text for its double, so it matches
   * `String(number)`.
   */
  #number(start: number, number: number): number {
    const size = Math.abs(number);
    const first = number < 0 || Object.is(number, -0) ? start + 1 : start;
    this.bytes[start] = DASH;
    if (size === (size | 0)) return this.#digits(first, size);
    for (let scale = 10; scale <= 1e6; scale *= 10) {
      const scaled = Math.round(size * scale);
      if (scaled > LARGEST) break;
      if (scaled / scale !== size) continue;
      const whole = (scaled / scale) | 0;
      const dot = this.#digits(first, whole);
      // The leading 1 preserves zeros after the point, and is then overwritten by the point.
      const end = this.#digits(dot, scale + scaled - whole * scale);
      this.bytes[dot] = DOT;
      return end;
    }
    return this.#ascii(start, String(number));
  }
}
