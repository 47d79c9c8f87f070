import { datesLike, datesOf } from '../../csv/date-columns.js';
import { named, YEAR_LAST, YEAR_FIRST } from '../../csv/date-spellings.js';
import type { CsvSettings } from '../../csv/options.js';
import { dayBetween, timeBetween } from '../../csv/scan/times.js';
import type { Spelling } from '../../csv/spelling.js';
import { isInRange } from '../../values/calendar.js';
import { codesOf, readTimestamp, splitTimestamp } from '../../values/iso-text.js';
import { usualDay, usualTimestamp } from '../../values/usual-dates.js';
import { copyString } from '../../values/copy-string.js';
import { differsOnlyInDigits, patternOf } from './date-layouts.js';

/** The format that the options of the CSV reader give. */
export const GIVEN = 'given';

/** A feature seen in at least one text. `finer` is a time that a `Date` would truncate. */
type Feature =
  'day' | 'time' | 'no offset' | 'finer' | 'not RFC 3339' | 'not ISO' | 'doubt' | 'no pattern';

const MOST_LAYOUTS = 32;

/** A longer text is not worth remembering. */
const LONGEST_KEPT = 80;

/** No pattern reads a year before 1000. The spare day allows for any offset. */
const FIRST_USUAL_TIME = /* @__PURE__ */ Date.UTC(1000, 0, 2);

const SUB_MILLISECONDS = /:\d\d\.\d{4}/;

/** The formats to try. Those with the month's name keep a cache, so all columns share them. */
export function dateSpellingsFor(settings: CsvSettings, isCsv: boolean): Spelling[] {
  const usual = [YEAR_FIRST, named(settings.locale), ...YEAR_LAST];
  const given = datesOf(settings) ?? (settings.locale ? datesLike([], settings) : undefined);
  if (!given || !isCsv) return usual;
  const read: Spelling['read'] = (cell) => {
    const meaning =
      given.rules.refusalOf?.(cell) ?? given.doubtAbout(cell) ?? given.meaningOf(cell);
    return typeof meaning === 'string' ? meaning : undefined;
  };
  return [...usual, { name: GIVEN, read, usual: given.usual }];
}

/** What some texts have in common as dates. */
export class DateProfile {
  readonly seen = new Set<Feature>();
  /** A `datePattern` for each layout, with `_` for the day and the month where either may come first. */
  readonly patterns = new Set<string>();
  /** The format is determined within the rows that the CSV reader samples. */
  isDecidedEarly = false;
  #latest: string | undefined;
  /** One text of each layout so far, since a layout is slow to examine. */
  readonly #examined: string[] = [];

  /** `spellings` are those that read every text so far. */
  constructor(public spellings: readonly Spelling[]) {}

  /** The matching formats that the CSV reader can detect without options. */
  get detected(): Spelling[] {
    return this.spellings.filter(({ name }) => name !== GIVEN);
  }

  add(text: string, isEarly: boolean): void {
    if (this.spellings.length === 0 || text === this.#latest) return;
    if (this.#isIsoLikeEarlier(text) || this.#isInExaminedLayout(text)) return;
    this.#latest = text.length > LONGEST_KEPT ? undefined : copyString(text);
    let first: string | undefined;
    this.spellings = this.spellings.filter(({ name, read }) => {
      const meaning = read(text);
      first ??= meaning;
      if (meaning !== undefined && meaning !== first && name !== GIVEN) this.seen.add('doubt');
      return meaning !== undefined;
    });
    if (first === undefined || !this.#takeMeaning(first, text)) this.spellings = [];
    this.isDecidedEarly ||= isEarly && this.detected.length === 1;
  }

  absorb(other: DateProfile): void {
    this.spellings = this.spellings.filter((each) => other.spellings.includes(each));
    for (const each of other.seen) this.seen.add(each);
    for (const each of other.patterns) this.patterns.add(each);
    this.isDecidedEarly &&= other.isDecidedEarly;
  }

  /**
   * Is it an ISO day or timestamp, like all before it? The options of the reader may still reject
   * one.
   */
  #isIsoLikeEarlier(text: string): boolean {
    const { seen } = this;
    if (this.spellings.length > 1 || seen.has('not ISO') || this.spellings[0]?.name === GIVEN) {
      return false;
    }
    return text.length === 10
      ? seen.has('day') && isInRange(usualDay(text))
      : seen.has('time') && isInRange(usualTimestamp(text));
  }

  /** Whether every format reads it as the same time, in a layout that has nothing new to show. */
  #isInExaminedLayout(text: string): boolean {
    if (!this.#hasExamined(text) || SUB_MILLISECONDS.test(text)) return false;
    const codes = codesOf(text);
    const read = text.length > 10 ? timeBetween : dayBetween;
    const [time = NaN, ...others] = this.spellings.map(({ usual = 0 }) =>
      read(codes, 0, text.length, usual),
    );
    return time >= FIRST_USUAL_TIME && isInRange(time) && others.every((each) => each === time);
  }

  #hasExamined(text: string): boolean {
    return this.#examined.some((each) => differsOnlyInDigits(each, text));
  }

  /** Returns whether the text, which is `iso` in RFC 3339, is a day or a time that exists. */
  #takeMeaning(iso: string, text: string): boolean {
    const { seen } = this;
    const isDay = iso.length === 10;
    if (!isInRange(isDay ? usualDay(iso) : readTimestamp(iso))) return false;
    seen.add(isDay ? 'day' : 'time');
    if (iso === text && isDay) return true;
    if (/\.\d{3}\d*[1-9]|:60/.test(iso)) seen.add('finer');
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
