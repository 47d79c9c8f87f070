import type { Locale } from 'date-fns/locale';
import { enUS } from 'date-fns/locale/en-US';
import { err, ok, type Result } from 'neverthrow';
import { messageOf } from '../../errors/preview.js';
import { TIME_LOST } from '../../kinds/scalars/date-input.js';
import type { Format } from '../../model/format.js';
import {
  countFrom,
  demand,
  FLAG,
  misuse,
  readOptions,
  TEXT,
  type Requirements,
} from '../../model/options.js';
import { isObject } from '../../values/brands.js';
import { MINUTE } from '../../values/calendar.js';
import { withShortcut, type TimeReader } from '../emit-format.js';
import { builtInFormat } from '../format-type.js';
import type { NumericPattern } from './numeric-pattern.js';
import { mistakeIn } from './pattern-mistakes.js';
import { has, tokensOf, type Tokens } from './pattern-tokens.js';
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
} from './time-zones.js';
import { WallClock } from './wall-clock.js';

/** The options of `datePattern`. */
export interface DatePatternOptions {
  /** The time zone for text that has no offset. Default UTC. */
  readonly zone?: string | undefined;
  /** A date-fns locale, such as `de` from `date-fns/locale/de`. Default English. */
  readonly locale?: Locale | undefined;
  /** The first year of the 100-year range for `yy`. With 1950, `49` is 2049 and `50` is 1950. */
  readonly firstYear?: number | undefined;
  /** Drops the precision that the pattern cannot write, instead of returning an Err. */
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

/** No date is this much longer than its pattern, so longer text is rejected without parsing. */
const LONGEST_EXCESS = 200;

function readTime(
  text: string,
  clock: WallClock,
  zone: Zone,
  kind: string,
): Result<number, string> {
  return clock.read(text).andThen(({ wallTime, offset }) => {
    const time =
      offset === undefined || kind === 'date' ? instantOf(wallTime, zone) : wallTime - offset;
    return time === undefined ? err(SKIPPED) : ok(time);
  });
}

/**
 * Whether `read` is `time` truncated, and not another century or the other occurrence of a repeated
 * hour.
 */
function isTruncation(read: number, time: number, zone: Zone, tokens: Tokens): boolean {
  const isSameHour = !has(tokens, /^[HhKk]/) || zone(read) === zone(time);
  return read <= time && time - read < 367 * 24 * 60 * MINUTE && isSameHour;
}

function timeReader(clock: NumericPattern, zone: Zone): TimeReader {
  return (input) => {
    const wallTime = typeof input === 'string' ? clock.read(input) : NaN;
    return zone === UTC || Number.isNaN(wallTime) ? wallTime : (instantOf(wallTime, zone) ?? NaN);
  };
}

/** The clock that reads and writes these tokens, or the reason why the pattern is invalid. */
function clockOf(tokens: Tokens, locale: Locale, firstYear?: number): Result<WallClock, string> {
  const mistake = mistakeIn(tokens, firstYear);
  if (mistake !== undefined) return err(mistake);
  try {
    return ok(new WallClock(tokens, locale, firstYear));
  } catch (thrown) {
    return err(messageOf(thrown));
  }
}

/** A format that parses and writes dates with a date-fns pattern, such as `'dd/MM/yyyy'`. */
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
  const clock = clockOf(tokens, locale, firstYear).match(
    (made) => made,
    (mistake) => misuse(where, mistake),
  );
  const own = zone === undefined ? UTC : zoneOf(zone);
  const longest = pattern.length + LONGEST_EXCESS;

  const format = builtInFormat<Date, string>({
    name: `a date as ${pattern}`,
    params: { format: pattern },
    zone: zone === undefined ? undefined : own,
    kinds: DATE_KINDS,
    wire: 'string',
    read(input, kind) {
      if (typeof input !== 'string' || input.length > longest) return err('');
      return readTime(input, clock, zoneFor(kind, own), kind).andThen((time) =>
        dateFor(kind, time),
      );
    },
    lossIn: (text) =>
      has(tokens, /^SSSS/) && clock.read(text).unwrapOr(undefined)?.isTruncated
        ? TIME_LOST
        : undefined,
    write(date, kind) {
      const time = date.getTime();
      const clocks = zoneFor(kind, own);
      const text = clock.write(time + clocks(time), clocks(time));
      const read = readTime(text, clock, clocks, kind).unwrapOr(NaN);
      if (read === time) return ok(text);
      if (!isTruncation(read, time, clocks, tokens)) {
        return err('it would be read back as a different time');
      }
      return truncate
        ? ok(text)
        : err('the pattern would drop part of it; extend the pattern, or set truncate: true');
    },
  });
  const { numeric } = clock;
  return numeric ? withShortcut(format, (kind) => timeReader(numeric, zoneFor(kind, own))) : format;
}
