// RFC 3339 by char codes: several times as fast as `Date`, which also takes what it should not.
import { DAY, dayNumber, MINUTE, startOfDay } from './calendar.js';

const ZERO = 48;
const PLUS = 43;
const DASH = 45;
const DOT = 46;
const COLON = 58;
const T = 84;
const Z = 90;
const LOWER_CASE = 32;

/** Stands for a digit that is none: any number that it is part of comes out negative. */
const NO_DIGIT = -100_000;

function digitAt(text: string, index: number): number {
  const digit = text.charCodeAt(index) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : NO_DIGIT;
}

function pairAt(text: string, index: number): number {
  return digitAt(text, index) * 10 + digitAt(text, index + 1);
}

function leadingDay(text: string): number {
  if (text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return NaN;
  return startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

/** The minutes that `hh:mm` at this index stands for, or `NaN`. */
function clockAt(text: string, index: number): number {
  const hours = pairAt(text, index);
  const minutes = pairAt(text, index + 3);
  const isClock = hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60;
  return isClock && text.charCodeAt(index + 2) === COLON ? hours * 60 + minutes : NaN;
}

/** The minutes east of UTC that the rest of the text, `Z` or `±hh:mm`, stands for, or `NaN`. */
export function offsetAt(text: string, index: number): number {
  const rest = text.length - index;
  if (rest === 1) return (text.charCodeAt(index) & ~LOWER_CASE) === Z ? 0 : NaN;
  if (rest !== 6) return NaN;
  const sign = text.charCodeAt(index);
  return clockAt(text, index + 1) * (sign === PLUS ? 1 : sign === DASH ? -1 : NaN);
}

/** The time of an RFC 3339 timestamp, cut to the millisecond, or `NaN` for other text. */
export function readTimestamp(text: string): number {
  if (text.length < 20 || (text.charCodeAt(10) & ~LOWER_CASE) !== T) return NaN;
  const seconds = pairAt(text, 17);
  if (text.charCodeAt(16) !== COLON || seconds < 0 || seconds > 60) return NaN;

  let end = 19;
  let millis = 0;
  if (text.charCodeAt(end) === DOT) {
    for (end = 20; end < text.length; end++) {
      const digit = digitAt(text, end);
      if (digit < 0) break;
      if (end < 23) millis += digit * (end === 20 ? 100 : end === 21 ? 10 : 1);
    }
    if (end === 20) return NaN;
  }

  const minute = leadingDay(text) + (clockAt(text, 11) - offsetAt(text, end)) * MINUTE;
  if (seconds < 60) return minute + seconds * 1000 + millis;
  // A leap second ends a day in UTC, and `Date` has no room for it.
  return (minute + MINUTE) % DAY === 0 ? minute + MINUTE - 1 : NaN;
}

const LOOSE_TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?$/i;

/** Respells a loosely written timestamp as RFC 3339 does, with its offset (if any) apart. */
export function splitTimestamp(text: string): { local: string; offset?: string } | undefined {
  const match = LOOSE_TIMESTAMP.exec(text);
  if (!match) return undefined;
  const [, day = '', clock = '', seconds = ':00', utc, hours, minutes = '00'] = match;
  const local = `${day}T${clock}${seconds}`;
  return utc
    ? { local, offset: 'Z' }
    : hours
      ? { local, offset: `${hours}:${minutes}` }
      : { local };
}

function digit(value: number, place: number): number {
  return ZERO + (((value / place) | 0) % 10);
}

/** Writes a time of the years 0000 to 9999 as `toISOString` does. */
export function writeTimestamp(time: number): string {
  const days = Math.floor(time / DAY);
  const day = dayNumber(days);
  const millis = (time - days * DAY) | 0;
  const hours = (millis / 3_600_000) | 0;
  const minutes = ((millis / MINUTE) | 0) % 60;
  const seconds = ((millis / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    digit(day, 1e7), digit(day, 1e6), digit(day, 1e5), digit(day, 1e4), DASH,
    digit(day, 1000), digit(day, 100), DASH,
    digit(day, 10), digit(day, 1), T,
    digit(hours, 10), digit(hours, 1), COLON,
    digit(minutes, 10), digit(minutes, 1), COLON,
    digit(seconds, 10), digit(seconds, 1), DOT,
    digit(millis, 100), digit(millis, 10), digit(millis, 1), Z,
  );
}
