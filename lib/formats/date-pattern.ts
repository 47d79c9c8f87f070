import { UTCDateMini } from '@date-fns/utc/date/mini';
import { format as formatDate, type FormatOptions } from 'date-fns/format';
import type { Locale } from 'date-fns/locale';
import { enUS } from 'date-fns/locale/en-US';
import { parse as parseDate, type ParseOptions } from 'date-fns/parse';
import { err, ok, type Result } from 'neverthrow';
import type { Format } from '../core/format.js';
import {
  countFrom,
  demand,
  FLAG,
  misuse,
  readOptions,
  TEXT,
  type Requirements,
} from '../core/options.js';
import { messageOf } from '../errors/preview.js';
import { isObject } from '../values/brands.js';
import { MINUTE, startOfDay } from '../values/calendar.js';
import { readOffset } from '../values/iso-text.js';
import { formatType } from './format-type.js';
import { flawOf, has, tokensOf, type Tokens } from './pattern-tokens.js';
import {
  DATE_KINDS,
  dateFor,
  instantOf,
  SKIPPED,
  UTC,
  ZONE,
  zoneFor,
  zoneOf,
  type Zone,
} from './zone.js';

/** The options of `datePattern`. */
export interface DatePatternOptions {
  /** The zone of text that has no offset. Default UTC. */
  readonly zone?: string | undefined;
  /** A date-fns locale, such as `de` of `date-fns/locale/de`. Default English. */
  readonly locale?: Locale | undefined;
  /** The start of the hundred years that `yy` stands for. */
  readonly firstYear?: number | undefined;
  /** Cuts what the pattern cannot write, in place of an Err. */
  readonly truncate?: boolean | undefined;
}

const OPTIONS: Requirements = {
  zone: ZONE,
  locale: [
    "a date-fns locale, such as de of 'date-fns/locale/de'",
    (value) => isObject(value) && 'formatLong' in value,
  ],
  firstYear: /* @__PURE__ */ countFrom(100),
  truncate: FLAG,
};

/** No date is longer, and date-fns is slow on long text. */
const LONGEST_TEXT = 200;

const OFFSET_TOKEN = /^[Xx]/;
const OFFSET_TEXT = /Z|([+-]\d\d)(?::?(\d\d))?/g;

/** Takes the place of the offset, in pattern and text, so that date-fns reads only the clock. */
const OFFSET_MARK = '\u0001';

/** A pattern as date-fns reads and writes it, on clocks that belong to no zone. */
class WallClock {
  readonly #pattern: string;
  readonly #patternWithMark: string;
  readonly #options: FormatOptions & ParseOptions;
  /** date-fns reads `yy` as the year nearest to this one. */
  readonly #reference: number;

  constructor(
    readonly tokens: Tokens,
    locale: Locale,
    firstYear = 1950,
  ) {
    this.#pattern = tokens.join('');
    this.#patternWithMark = tokens
      .map((token) => (OFFSET_TOKEN.test(token) ? OFFSET_MARK : token))
      .join('');
    this.#reference = startOfDay(firstYear + 50, 1, 1);
    // All are given, so that none of date-fns's global defaults is used.
    this.#options = {
      locale,
      weekStartsOn: locale.options?.weekStartsOn ?? 0,
      firstWeekContainsDate: locale.options?.firstWeekContainsDate ?? 1,
      useAdditionalDayOfYearTokens: true,
      in: (value) => new UTCDateMini(+value),
    };
  }

  /** Writes a wall time that is `offset` milliseconds ahead of UTC. */
  write(wallTime: number, offset: number): string {
    const date = Object.assign(new UTCDateMini(wallTime), {
      getTimezoneOffset: () => -offset / MINUTE,
    });
    return formatDate(date, this.#pattern, { ...this.#options, in: () => date });
  }

  /** Reads text whose offset, if any, has been replaced by the mark. */
  read(text: string): Result<number, string> {
    const date = parseDate(text, this.#patternWithMark, this.#reference, this.#options);
    if (Number.isNaN(date.getTime())) return err('');
    const year = date.getUTCFullYear();
    if (year < 1000 && !has(this.tokens, /^yy$/) && !text.includes(String(year).padStart(4, '0'))) {
      return err('the year needs four digits; for two, write yy and give firstYear');
    }
    // date-fns passes over a wrong weekday, reads "J" as January and ".5" as 5 milliseconds.
    const rewritten = formatDate(date, this.#patternWithMark, this.#options);
    return this.#gist(rewritten) === this.#gist(text) ? ok(date.getTime()) : err('');
  }

  /** Text without what may differ: letter case, a leading zero, digits past the millisecond. */
  #gist(text: string): string {
    const lower = text.toLowerCase();
    if (has(this.tokens, /^SS$/)) return lower;
    const cut = has(this.tokens, /^S{4}/) ? lower.replace(/([.,]\d{3})\d+/g, '$1') : lower;
    return cut.replace(/(?<!\d)0(?=\d(?!\d))/g, '');
  }
}

/** The wall time that text shows, and the offset that it gives, if the pattern has one. */
function readText(
  text: string,
  clock: WallClock,
): Result<[wallTime: number, offset?: number], string> {
  if (!has(clock.tokens, OFFSET_TOKEN)) return clock.read(text).map((wallTime) => [wallTime]);
  for (const { 0: written, 1: hours, 2: minutes = '00', index } of text.matchAll(OFFSET_TEXT)) {
    const offset = readOffset(hours ? `${hours}:${minutes}` : written) * MINUTE;
    const wallTime = clock.read(
      text.slice(0, index) + OFFSET_MARK + text.slice(index + written.length),
    );
    if (wallTime.isOk() && !Number.isNaN(offset)) return ok([wallTime.value, offset]);
  }
  return err('');
}

function readTime(
  text: string,
  clock: WallClock,
  zone: Zone,
  kind: string,
): Result<number, string> {
  return readText(text, clock).andThen(([wallTime, offset]) => {
    const time =
      offset === undefined || kind === 'date' ? instantOf(wallTime, zone) : wallTime - offset;
    return time === undefined ? err(SKIPPED) : ok(time);
  });
}

/**
 * Is `read` just `time` with its end cut off: not another century, nor the other of a double hour?
 */
function isTruncation(read: number, time: number, zone: Zone, tokens: Tokens): boolean {
  const isSameHour = !has(tokens, /^[HhKk]/) || zone(read) === zone(time);
  return read <= time && time - read < 367 * 24 * 60 * MINUTE && isSameHour;
}

/** Dates as a date-fns pattern spells them, such as `'dd/MM/yyyy'`. */
export function datePattern(pattern: string, options?: DatePatternOptions): Format<Date, string> {
  demand('datePattern', 'the pattern', pattern, TEXT);
  const where = `datePattern(${JSON.stringify(pattern)})`;
  const {
    zone,
    locale = enUS,
    firstYear,
    truncate,
  } = readOptions(where, options, OPTIONS) as DatePatternOptions;
  const tokens = tokensOf(pattern, locale);
  const clock = new WallClock(tokens, locale, firstYear);
  const own = zone === undefined ? UTC : zoneOf(zone);
  const flaw = flawOf(tokens, firstYear) ?? rehearse(clock);
  if (flaw !== undefined) misuse(where, flaw);

  return formatType<Date, string>({
    name: `a date as ${pattern}`,
    kinds: DATE_KINDS,
    wire: 'string',
    read(input, kind) {
      if (typeof input !== 'string' || input.length > LONGEST_TEXT) return err('');
      return readTime(input, clock, zoneFor(kind, own), kind).andThen((time) =>
        dateFor(kind, time),
      );
    },
    write(date, kind) {
      const time = date.getTime();
      const clocks = zoneFor(kind, own);
      const text = clock.write(time + clocks(time), clocks(time));
      const read = readTime(text, clock, clocks, kind).unwrapOr(NaN);
      if (read === time) return ok(text);
      if (!isTruncation(read, time, clocks, tokens)) {
        return err('it would read back as another time');
      }
      return truncate
        ? ok(text)
        : err('the pattern cannot write all of it; extend it, or give truncate: true');
    },
  });
}

/** date-fns finds the faults of a pattern only when it is used, and then throws. */
function rehearse(clock: WallClock): string | undefined {
  try {
    readText(clock.write(startOfDay(2000, 11, 12), 0), clock);
    return undefined;
  } catch (thrown) {
    return messageOf(thrown);
  }
}
