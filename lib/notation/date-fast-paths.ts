// Numeric dates and times, read from bytes. Anything else is left to dates.ts.
import { SPACE } from '../json/bytes.js';
import { MINUTE, startOfDay } from '../values/calendar.js';
import { COLON, DASH, DOT, PLUS, T, Z, ZERO } from '../values/char-codes.js';

const SLASH = 0x2f;
const [A, P, M] = [0x41, 0x50, 0x4d];

/** The bit of the layouts `2024-01-31`, `2024/1/31` and `2024.01.31`. */
export const YEAR_FIRST_LAYOUT = 1;

/** The bit of a layout such as `31.01.2024`. Its separator is `-`, `.` or `/`. */
export function yearLastLayout(isDayFirst: boolean, separator: number): number {
  return (isDayFirst ? 2 : 16) << (separator - DASH);
}

/** The index after the digits that were read last. */
let at = 0;

/** The number that one or two digits make, or a negative number. */
function shortAt(bytes: Uint8Array, start: number): number {
  const first = (bytes[start] as number) ^ ZERO;
  const second = (bytes[start + 1] as number) ^ ZERO;
  at = second < 10 ? start + 2 : start + 1;
  return first >= 10 ? -1 : second < 10 ? first * 10 + second : first;
}

/**
 * Parses two digits. Otherwise returns a value so negative that any number built from it is
 * negative.
 */
function pairAt(bytes: Uint8Array, start: number): number {
  const tens = (bytes[start] as number) ^ ZERO;
  const ones = (bytes[start + 1] as number) ^ ZERO;
  return tens < 10 && ones < 10 ? tens * 10 + ones : -100_000;
}

/** The time at which the day `yyyy-MM-dd` starts, or `NaN`. It reads four bytes at a time. */
export function isoDayAt(words: DataView, start: number): number {
  // This leaves a digit's value in its byte, and zero for a dash.
  const year = words.getInt32(start) ^ 0x30303030;
  const month = words.getInt32(start + 4) ^ 0x2d30302d;
  const monthAndDay = (month << 8) | (words.getUint16(start + 8) ^ 0x3030);
  // Adding 6 to a byte over 9 carries into its upper half.
  const excess = year | (year + 0x06060606) | monthAndDay | (monthAndDay + 0x06060606);
  if ((excess & 0xf0f0f0f0) | (month & 0xff0000ff)) return NaN;
  const yearPairs = pairsOf(year);
  const pairs = pairsOf(monthAndDay);
  return startOfDay((yearPairs >> 16) * 100 + (yearPairs & 0xff), pairs >> 16, pairs & 0xff);
}

/** Makes four digits, one in each byte, into two numbers, one in each half. */
function pairsOf(digits: number): number {
  return ((digits >> 8) & 0x00ff00ff) * 10 + (digits & 0x00ff00ff);
}

function dayAt(bytes: Uint8Array, start: number, layouts: number): number {
  const year = pairAt(bytes, start) * 100 + pairAt(bytes, start + 2);
  const isIso =
    bytes[start + 4] === DASH && bytes[start + 7] === DASH && layouts & YEAR_FIRST_LAYOUT;
  const day = isIso ? startOfDay(year, pairAt(bytes, start + 5), pairAt(bytes, start + 8)) : NaN;
  at = start + 10;
  return Number.isNaN(day) ? otherDayAt(bytes, start, layouts, year) : day;
}

/** `yearFirst` is negative unless the day starts with four digits. */
function otherDayAt(bytes: Uint8Array, start: number, layouts: number, yearFirst: number): number {
  let first = 0;
  if (yearFirst >= 0) at = start + 4;
  else first = shortAt(bytes, start);
  const separator = bytes[at] as number;
  const second = shortAt(bytes, at + 1);
  if (separator < DASH || separator > SLASH || bytes[at] !== separator) return NaN;
  if (yearFirst >= 0) {
    return layouts & YEAR_FIRST_LAYOUT
      ? startOfDay(yearFirst, second, shortAt(bytes, at + 1))
      : NaN;
  }
  const year = pairAt(bytes, at + 1) * 100 + pairAt(bytes, at + 3);
  at += 5;
  if (layouts & yearLastLayout(true, separator)) return startOfDay(year, second, first);
  return layouts & yearLastLayout(false, separator) ? startOfDay(year, first, second) : NaN;
}

/** The milliseconds of `:ss` or `:ss.fff`, if that comes next. */
function readSeconds(bytes: Uint8Array, end: number, isLossless: boolean): number {
  if (at === end || bytes[at] !== COLON) return 0;
  const seconds = pairAt(bytes, at + 1);
  let millis = seconds >>> 0 < 60 ? seconds * 1000 : NaN;
  at += 3;
  if (at >= end || bytes[at] !== DOT) return millis;
  const start = ++at;
  for (
    let place = 100, digit;
    (digit = (bytes[at] as number) ^ ZERO) < 10;
    place = (place / 10) | 0
  ) {
    millis += isLossless && place === 0 && digit > 0 ? NaN : digit * place;
    at++;
  }
  return at > start && at - start <= 9 ? millis : NaN;
}

/** The minutes east of UTC that the rest of the cell gives: nothing, `Z`, `+01` or `+01:00`. */
function readOffset(bytes: Uint8Array, end: number): number {
  const sign = bytes[at] === PLUS ? 1 : bytes[at] === DASH ? -1 : NaN;
  const length = end - at;
  if (length === 0 || (length === 1 && bytes[at] === Z)) return 0;
  const hours = pairAt(bytes, at + 1);
  const minutes =
    length === 3 ? 0 : length === 6 && bytes[at + 3] === COLON ? pairAt(bytes, at + 4) : -1;
  return hours >>> 0 < 24 && minutes >>> 0 < 60 ? sign * (hours * 60 + minutes) : NaN;
}

/** The time at which the day between these indexes starts, or `NaN` if it has none of the layouts. */
export function dayBetween(bytes: Uint8Array, start: number, end: number, layouts: number): number {
  const day = dayAt(bytes, start, layouts);
  return at === end ? day : NaN;
}

/**
 * Like `dayBetween`, for a day with a time such as `8:15`, `8:15 PM` or `08:15:23.5+01`. Digits below a
 * millisecond are dropped, or give `NaN` if `isLossless`.
 */
export function timeBetween(
  bytes: Uint8Array,
  start: number,
  end: number,
  layouts: number,
  isLossless = false,
): number {
  const day = dayAt(bytes, start, layouts);
  if (bytes[at] !== SPACE && bytes[at] !== T) return NaN;
  let hours = shortAt(bytes, at + 1);
  const minutes = bytes[at] === COLON ? pairAt(bytes, at + 1) : -1;
  at += 3;
  const millis = readSeconds(bytes, end, isLossless);
  const half = end - at === 3 && bytes[at] === SPACE && bytes[at + 2] === M ? bytes[at + 1] : 0;
  if (half === A || half === P) {
    hours = hours >= 1 && hours <= 12 ? (hours % 12) + (half === P ? 12 : 0) : -1;
    at = end;
  }
  if (hours >>> 0 >= 24 || minutes >>> 0 >= 60) return NaN;
  return day + (hours * 60 + minutes - readOffset(bytes, end)) * MINUTE + millis;
}
