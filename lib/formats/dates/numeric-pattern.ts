// Patterns of numbers and punctuation, such as `dd/MM/yyyy HH:mm`, read and written without date-fns.
import { DAY, dayNumber, isInRange, MINUTE, startOfDay } from '../../values/calendar.js';
import { ZERO } from '../../values/char-codes.js';
import { fullYear } from './combine-units.js';
import { unitOf, type Tokens } from './pattern-tokens.js';

/** The units in the order of `NumericPattern`'s values, by their tokens. */
const UNITS = [/^(yy|yyyy)$/, /^(MM?|LL?)$/, /^dd?$/, /^HH?$/, /^mm?$/, /^ss?$/, /^SSS$/];

/** Digits for one unit, or else literal text. */
interface NumericToken {
  /** Its index in `UNITS`, or -1. */
  readonly unit: number;
  readonly fewestDigits: number;
  readonly mostDigits: number;
  readonly literal: string;
}

/** The fast path of a `WallClock`. It accepts only text that matches the pattern exactly. */
export class NumericPattern {
  readonly #parts: readonly NumericToken[];
  readonly #firstYear: number | undefined;
  /** Year, month, day, hour, minute, second and millisecond. Those not in the pattern stay as they are. */
  readonly #values = Int32Array.of(0, 1, 1, 0, 0, 0, 0);

  private constructor(parts: readonly NumericToken[], firstYear: number | undefined) {
    this.#parts = parts;
    this.#firstYear = firstYear;
  }

  /** The clock of a pattern, if its digits can be split in only one way. `firstYear` is for `yy`. */
  static of(
    tokens: Tokens,
    textOf: (literal: string) => string,
    firstYear: number | undefined,
  ): NumericPattern | undefined {
    const parts: NumericToken[] = [];
    for (const token of tokens) {
      const unit = UNITS.findIndex((each) => each.test(token));
      const literal = unitOf(token) ? '' : textOf(token);
      const previous = parts.at(-1);
      const followsOpenEnd = previous !== undefined && previous.fewestDigits < previous.mostDigits;
      const isFit =
        unit < 0
          ? /^\D+$/.test(literal)
          : !followsOpenEnd && parts.every((part) => part.unit !== unit);
      if (!isFit) return undefined;
      const digits = unit < 0 ? 0 : token.length;
      parts.push({ unit, fewestDigits: digits, mostDigits: digits === 1 ? 2 : digits, literal });
    }
    // The general path trims and collapses spaces, so only a single inner space can be matched
    // here.
    const hasOddSpace = /^\s|\s\s|\s$/.test(parts.map(({ literal }) => literal || '0').join(''));
    return !hasOddSpace && parts.some(({ unit }) => unit === 0)
      ? new NumericPattern(parts, firstYear)
      : undefined;
  }

  /** Parses text as a wall-clock time, or returns `NaN` to leave it to the general path. */
  read(text: string): number {
    const values = this.#values;
    const { length } = text;
    let at = 0;
    for (const { unit, fewestDigits, mostDigits, literal } of this.#parts) {
      if (unit < 0) {
        for (let index = 0; index < literal.length; index++) {
          if (at === length || text.charCodeAt(at++) !== literal.charCodeAt(index)) return NaN;
        }
        continue;
      }
      const start = at;
      let value = 0;
      for (const end = Math.min(length, at + mostDigits); at < end; at++) {
        const digit = text.charCodeAt(at) - ZERO;
        if (digit >>> 0 > 9) break;
        value = value * 10 + digit;
      }
      if (at - start < fewestDigits) return NaN;
      values[unit] = value;
    }
    return at === length ? this.#wallTime() : NaN;
  }

  /** Writes a wall time, unless its year needs an era or a fifth digit. */
  write(wallTime: number): string | undefined {
    const days = Math.floor(wallTime / DAY);
    const date = isInRange(wallTime) ? dayNumber(days) : 0;
    const year = Math.floor(date / 10_000);
    if (year < 1) return undefined;
    const clock = wallTime - days * DAY;
    const values = [
      this.#firstYear === undefined ? year : year % 100,
      Math.floor(date / 100) % 100,
      date % 100,
      Math.floor(clock / 3_600_000),
      Math.floor(clock / MINUTE) % 60,
      Math.floor(clock / 1000) % 60,
      clock % 1000,
    ];
    let text = '';
    for (const { unit, fewestDigits, literal } of this.#parts) {
      text += unit < 0 ? literal : String(values[unit]).padStart(fewestDigits, '0');
    }
    return text;
  }

  #wallTime(): number {
    const values = this.#values as unknown as Readonly<Record<0 | 1 | 2 | 3 | 4 | 5 | 6, number>>;
    const year = fullYear(values[0], this.#firstYear);
    if (year < 1 || year > 9999 || values[3] > 23 || values[4] > 59 || values[5] > 59) return NaN;
    const clock = ((values[3] * 60 + values[4]) * 60 + values[5]) * 1000 + values[6];
    return startOfDay(year, values[1], values[2]) + clock;
  }
}
