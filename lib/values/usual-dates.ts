// Days and timestamps as programs write them. All of RFC 3339 is in iso-text.ts.
import { DAY, dayNumber, startOfDay } from './calendar.js';

const ZERO = 48;
const DASH = 45;
const DOT = 46;
const COLON = 58;
const T = 84;
const Z = 90;

/** Any number that this is part of comes out negative. */
const NOT_DIGITS = -100_000;

function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - ZERO;
  const ones = text.charCodeAt(index + 1) - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : NOT_DIGITS;
}

/** The time of the day `yyyy-MM-dd` with which text of at least that length starts, or `NaN`. */
export function leadingDay(text: string): number {
  if (text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return NaN;
  return startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

/** The time of a timestamp that ends in `Z` after seconds or milliseconds, or `NaN`. */
export function usualTimestamp(text: string): number {
  const { length } = text;
  const isPunctuated =
    (length === 20 || (length === 24 && text.charCodeAt(19) === DOT)) &&
    text.charCodeAt(10) === T &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON &&
    text.charCodeAt(length - 1) === Z;
  if (!isPunctuated) return NaN;
  const hours = pairAt(text, 11);
  const minutes = pairAt(text, 14);
  const seconds = pairAt(text, 17);
  const centis = length === 20 ? 0 : pairAt(text, 20);
  const lastDigit = length === 20 ? 0 : text.charCodeAt(22) - ZERO;
  const isClock =
    hours >>> 0 < 24 &&
    minutes >>> 0 < 60 &&
    seconds >>> 0 < 60 &&
    centis >= 0 &&
    lastDigit >>> 0 < 10;
  return isClock
    ? leadingDay(text) + (((hours * 60 + minutes) * 60 + seconds) * 1000 + centis * 10 + lastDigit)
    : NaN;
}

/** Writes the day that starts at a time of the years 0000 to 9999. */
export function writeDay(time: number): string {
  const date = dayNumber((time / DAY) | 0);
  const digit = (place: number): number => ZERO + (((date / place) | 0) % 10);
  // prettier-ignore
  return String.fromCharCode(
    digit(1e7), digit(1e6), digit(1e5), digit(1e4), DASH,
    digit(1000), digit(100), DASH, digit(10), digit(1),
  );
}
