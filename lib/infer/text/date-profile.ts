import type { Notation, NotationSettings } from '../../notation/column-notation.js';
import { dayBetween, timeBetween } from '../../notation/date-fast-paths.js';
import { withMonthName, YEAR_FIRST, YEAR_LAST } from '../../notation/dates.js';
import {
  differsOnlyInDigits,
  fromCompact,
  patternOf,
  withFullYear,
} from '../../notation/guess-date-pattern.js';
import { detectDates, givenDates } from '../../notation/locale-dates.js';
import { isInRange } from '../../values/calendar.js';
import { fastDay, fastTimestamp } from '../../values/iso-fast-paths.js';
import { codesOf, isFinerThanDate, readTimestamp, splitTimestamp } from '../../values/iso-text.js';
import { copyString } from '../../values/strings.js';

/** The notation that the options of the CSV reader give. */
export const GIVEN = 'given';

/** A feature seen in at least one text. `finer` is a time that a `Date` would truncate. */
type DateFeature =
  | 'day'
  | 'time'
  | 'offset'
  | 'short year'
  | 'full year'
  | 'compact'
  | 'no offset'
  | 'finer'
  | 'not RFC 3339'
  | 'not ISO'
  | 'doubt'
  | 'no pattern';

const MOST_LAYOUTS = 32;

/** A longer text is not worth remembering. */
const LONGEST_KEPT = 80;

/** No pattern reads a year before 1000. The spare day allows for any offset. */
const FIRST_PATTERN_TIME = /* @__PURE__ */ Date.UTC(1000, 0, 2);

/** An offset other than UTC, at the end of a time. */
const OFFSET = /:\d\d(?:\.\d+)?\s*[+-](?!00(?::?00)?$)\d\d(?::?\d\d)?$/;

const SUB_MILLISECONDS = /:\d\d\.\d{4}/;

/** The notations to try. Those with the month's name keep a cache, so all columns share them. */
export function dateNotationsFor(settings: NotationSettings, isCsv: boolean): Notation[] {
  const detectable = [YEAR_FIRST, withMonthName(settings.locale), ...YEAR_LAST];
  const given = givenDates(settings) ?? (settings.locale ? detectDates([], settings) : undefined);
  if (!given || !isCsv) return detectable;
  const read: Notation['read'] = (cell) => {
    const normalized =
      given.rules.refusalOf?.(cell) ?? given.ambiguityIn(cell) ?? given.normalize(cell);
    return typeof normalized === 'string' ? normalized : undefined;
  };
  return [...detectable, { name: GIVEN, read, fastPath: given.fastPath }];
}

/** What some texts have in common as dates. */
export class DateProfile {
  readonly seen = new Set<DateFeature>();
  /** A `datePattern` for each layout, with `_` for the day and the month where either may come first. */
  readonly patterns = new Set<string>();
  /** The notation is determined within the rows that the CSV reader samples. */
  isDecidedEarly = false;
  /** The first and the last number of each date whose year has two digits. */
  readonly #outerNumbers = { first: new Set<number>(), last: new Set<number>() };
  #latest: string | undefined;
  /** One text of each layout so far, since a layout is slow to examine. */
  readonly #examined: string[] = [];

  /** `notations` are those that read every text so far. */
  constructor(public notations: readonly Notation[]) {}

  /** The matching notations that the CSV reader can detect without options. */
  get detected(): Notation[] {
    return this.notations.filter(({ name }) => name !== GIVEN);
  }

  /** Whether the dates look like `24/01/30` and `24/01/31`, whose last numbers vary as days do. */
  get mayHaveShortYearFirst(): boolean {
    const { first, last } = this.#outerNumbers;
    return last.size > first.size && [...last].every((number) => number >= 1 && number <= 31);
  }

  add(written: string, isEarly: boolean): void {
    if (this.notations.length === 0 || written === this.#latest) return;
    const { seen } = this;
    const mayHaveOffset =
      written.length > 10 && written.length <= LONGEST_KEPT && !written.endsWith('Z');
    if (mayHaveOffset && !seen.has('offset') && OFFSET.test(written)) seen.add('offset');
    if (this.#isIsoLikeEarlier(written)) return;
    const text = this.#inFull(written);
    if (this.#isInExaminedLayout(text)) return;
    this.#latest = written.length > LONGEST_KEPT ? undefined : copyString(written);
    let first: string | undefined;
    this.notations = this.notations.filter(({ name, read }) => {
      const normalized = read(text);
      first ??= normalized;
      if (normalized !== undefined && normalized !== first && name !== GIVEN) {
        this.seen.add('doubt');
      }
      return normalized !== undefined;
    });
    if (first === undefined || !this.#takeMeaning(first, text)) this.notations = [];
    this.isDecidedEarly ||= isEarly && this.detected.length === 1;
  }

  absorb(other: DateProfile): void {
    this.notations = this.notations.filter((each) => other.notations.includes(each));
    for (const each of other.seen) this.seen.add(each);
    for (const each of other.patterns) this.patterns.add(each);
    for (const side of ['first', 'last'] as const) {
      for (const number of other.#outerNumbers[side]) this.#outerNumbers[side].add(number);
    }
    this.isDecidedEarly &&= other.isDecidedEarly;
  }

  /** Rewrites a date that the notations do not read, because it lacks its century or its separators. */
  #inFull(written: string): string {
    const compact = fromCompact(written);
    if (compact) {
      this.seen.add('compact').add('not ISO').add('not RFC 3339');
      if (compact.iso.length > 10) this.seen.add('no offset');
      this.patterns.add(compact.pattern);
      return compact.iso;
    }
    const full = withFullYear(written);
    this.seen.add(full ? 'short year' : 'full year');
    const [, first, last] = (full && /^(\d\d)\D\d\d?\D(\d\d)/.exec(written)) || [];
    if (first) this.#outerNumbers.first.add(Number(first));
    if (last) this.#outerNumbers.last.add(Number(last));
    return full ?? written;
  }

  /**
   * Is it an ISO day or timestamp, like all before it? The options of the reader may still reject
   * one.
   */
  #isIsoLikeEarlier(text: string): boolean {
    const { seen } = this;
    if (this.notations.length > 1 || seen.has('not ISO') || this.notations[0]?.name === GIVEN) {
      return false;
    }
    return text.length === 10
      ? seen.has('day') && isInRange(fastDay(text))
      : seen.has('time') && isInRange(fastTimestamp(text));
  }

  /** Whether every notation reads it as the same time, in a layout that has nothing new to show. */
  #isInExaminedLayout(text: string): boolean {
    if (!this.#hasExamined(text) || SUB_MILLISECONDS.test(text)) return false;
    const codes = codesOf(text);
    const read = text.length > 10 ? timeBetween : dayBetween;
    const [time = NaN, ...others] = this.notations.map(({ fastPath = 0 }) =>
      read(codes, 0, text.length, fastPath),
    );
    return time >= FIRST_PATTERN_TIME && isInRange(time) && others.every((each) => each === time);
  }

  #hasExamined(text: string): boolean {
    return this.#examined.some((each) => differsOnlyInDigits(each, text));
  }

  /** Returns whether the text, which is `iso` in RFC 3339, is a day or a time that exists. */
  #takeMeaning(iso: string, text: string): boolean {
    const { seen } = this;
    const isDay = iso.length === 10;
    if (!isInRange(isDay ? fastDay(iso) : readTimestamp(iso))) return false;
    seen.add(isDay ? 'day' : 'time');
    if (iso === text && isDay) return true;
    if (isFinerThanDate(iso)) seen.add('finer');
    if (iso === text) return true;
    // No pattern reads a year before 1000, whatever the layout.
    if (iso[0] === '0' || !this.#hasExamined(text)) this.#takeLayout(text, isDay);
    return true;
  }

  #takeLayout(text: string, isDay: boolean): void {
    const { seen } = this;
    if (this.#examined.length < MOST_LAYOUTS) this.#examined.push(copyString(text));
    seen.add('not RFC 3339');
    if (!isDay && !/(?:Z|UTC|GMT|:\d\d(?:\.\d+)?\s*[+-]\d\d(?::?\d\d)?)$/i.test(text)) {
      seen.add('no offset');
    }
    if (!isDay && splitTimestamp(text)) return;
    seen.add('not ISO');
    const pattern = patternOf(text);
    if (pattern) this.patterns.add(pattern);
    else seen.add('no pattern');
  }
}
