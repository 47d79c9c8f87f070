import { UTCDateMini } from '@date-fns/utc/date/mini';
import { format as formatDate, type FormatOptions } from 'date-fns/format';
import type { Locale } from 'date-fns/locale';
import { err, ok, type Result } from 'neverthrow';
import { MINUTE } from '../../values/calendar.js';
import { foldText } from '../../values/strings.js';
import { wallTimeOf, type Counting, type UnitValues } from './combine-units.js';
import { NumericPattern } from './numeric-pattern.js';
import { has, unitOf, type DateUnit, type Tokens } from './pattern-tokens.js';
import { ambiguityOf, namesOf } from './token-names.js';
import {
  fractionReader,
  literalReader,
  nameReader,
  numberReader,
  offsetReader,
  splitsOf,
  type TokenMatch,
  type TokenReader,
} from './token-readers.js';

/** A parsed wall-clock time, and its offset in milliseconds if the pattern has one. */
export interface ClockReading {
  readonly wallTime: number;
  readonly offset: number | undefined;
  /** The text has digits below a millisecond. */
  readonly isTruncated?: boolean;
}

/** These units have several valid forms, so they are replaced by placeholders for comparison. */
const PLACEHOLDERS: Partial<Record<DateUnit, string>> = { offset: '\u0001', fraction: '000' };

const SHORT_YEAR = 'the year needs four digits; for two, write yy and set firstYear';
const AMBIGUOUS = 'its digits can be split in two ways; use two-letter tokens, such as dd and MM';

function withoutLeadingZeros(text: string): string {
  return text.replace(/(?<!\d)0(?=\d(?!\d))/g, '');
}

/** Reads and writes wall-clock times in a pattern, independently of any time zone. */
export class WallClock {
  /** Set for a pattern of numbers and punctuation. */
  readonly numeric: NumericPattern | undefined;
  readonly #units: readonly (DateUnit | undefined)[];
  readonly #options: FormatOptions;
  readonly #counting: Counting;
  readonly #readers: readonly TokenReader[];
  readonly #patternWithPlaceholders: string;

  /** Throws if a letter is not a token, or if the locale's names cannot be read back. */
  constructor(
    readonly tokens: Tokens,
    locale: Locale,
    firstYear: number | undefined,
  ) {
    this.#units = tokens.map(unitOf);
    // Every option is set, so that none of date-fns's global defaults is used.
    this.#options = {
      locale,
      weekStartsOn: locale.options?.weekStartsOn ?? 0,
      firstWeekContainsDate: locale.options?.firstWeekContainsDate ?? 1,
      useAdditionalDayOfYearTokens: true,
    };
    this.#counting = {
      firstYear: has(tokens, /^yy$/) ? firstYear : undefined,
      isTwelveHour: has(tokens, /^[hK]/),
    };
    this.#readers = tokens.map((token) => this.#readerOf(token));
    this.#patternWithPlaceholders = this.#withPlaceholders(tokens);
    this.numeric = NumericPattern.of(
      tokens,
      (literal) => this.#format(0, literal),
      this.#counting.firstYear,
    );
  }

  /** Writes a wall time that is `offset` milliseconds ahead of UTC. */
  write(wallTime: number, offset: number): string {
    const digits = this.numeric?.write(wallTime);
    if (digits !== undefined) return digits;
    // date-fns scales the fraction in floating point, which gives wrong digits under many `S`.
    const millis = String(new Date(wallTime).getUTCMilliseconds()).padStart(3, '0');
    const tokens = this.tokens.map((token) =>
      token.startsWith('S') ? millis.padEnd(token.length, '0').slice(0, token.length) : token,
    );
    return this.#format(wallTime, tokens.join(''), offset);
  }

  /** Parses text, which must correspond to exactly one time in this pattern. */
  read(text: string): Result<ClockReading, string> {
    const fast = this.numeric?.read(text) ?? NaN;
    if (!Number.isNaN(fast)) return ok({ wallTime: fast, offset: undefined });
    let found: ClockReading | undefined;
    let why = '';
    for (const pieces of splitsOf(foldText(text), this.#readers)) {
      const values = this.#valuesOf(pieces);
      const wallTime = wallTimeOf(values, this.#counting);
      if (Number.isNaN(wallTime) || wallTime === found?.wallTime) continue;
      if (this.#hasShortYear(pieces)) why = SHORT_YEAR;
      else if (this.#isWrittenAs(wallTime, pieces)) {
        if (found) return err(AMBIGUOUS);
        const fraction = pieces[this.#units.indexOf('fraction')]?.text ?? '';
        const isTruncated = /[1-9]/.test(fraction.slice(3));
        found = { wallTime, offset: values.offset?.[0], isTruncated };
      }
    }
    return found ? ok(found) : err(why);
  }

  #format(wallTime: number, pattern: string, offset = 0): string {
    const date = Object.assign(new UTCDateMini(wallTime), {
      getTimezoneOffset: () => -offset / MINUTE,
    });
    return formatDate(date, pattern, { ...this.#options, in: () => date });
  }

  #readerOf(token: string): TokenReader {
    const unit = unitOf(token);
    if (!unit) return literalReader(foldText(this.#format(0, token)));
    if (unit === 'offset') return offsetReader;
    if (unit === 'fraction') return fractionReader(token);
    const names = namesOf(token, (wallTime, pattern) => this.#format(wallTime, pattern));
    if (!names) return numberReader(token);
    const ambiguity = ambiguityOf(token, names, this.tokens);
    if (ambiguity) throw new RangeError(ambiguity);
    if (!token.endsWith('o')) return nameReader(names);
    // Next to a month's name, French writes only the first day as an ordinal.
    const [readName, readNumber] = [nameReader(names), numberReader(token)];
    return (text) => [...readName(text), ...readNumber(text)];
  }

  #valuesOf(pieces: readonly TokenMatch[]): UnitValues {
    const values: UnitValues = {};
    this.#units.forEach((unit, at) => {
      if (unit) values[unit] = (pieces[at] as TokenMatch).values;
    });
    return values;
  }

  #hasShortYear(pieces: readonly TokenMatch[]): boolean {
    return this.tokens.some(
      (token, at) => /^(yyy|yo|u)/.test(token) && (pieces[at] as TokenMatch).text.length < 4,
    );
  }

  /** Writing the time again exposes a wrong weekday, a value out of range, or a missing digit. */
  #isWrittenAs(wallTime: number, pieces: readonly TokenMatch[]): boolean {
    const written = foldText(this.#format(wallTime, this.#patternWithPlaceholders));
    const given = this.#withPlaceholders(pieces.map(({ text }) => text));
    return withoutLeadingZeros(written).trim() === withoutLeadingZeros(given).trim();
  }

  #withPlaceholders(texts: readonly string[]): string {
    return this.#units.map((unit, at) => (unit && PLACEHOLDERS[unit]) ?? texts[at]).join('');
  }
}
