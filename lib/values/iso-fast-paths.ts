// Fast paths for the common machine-written dates and timestamps. Full RFC 3339 is in iso-text.ts.
import { startOfDay } from './calendar.js';
import { COLON, DASH, DOT, PLUS, T, Z, ZERO } from './char-codes.js';

/**
 * The value of two digits. For non-digits, a value that makes any number that includes it negative.
 */
function pairAt(text: string, index: number): number {
  // Only a digit's code differs from that of "0", 48, by less than ten.
  const tens = text.charCodeAt(index) ^ 48;
  const ones = text.charCodeAt(index + 1) ^ 48;
  return tens < 10 && ones < 10 ? tens * 10 + ones : -100_000;
}

/** The time at which the day `yyyy-MM-dd` starts, or `NaN`. */
export function fastDay(text: string): number {
  if (text.length !== 10 || text[4] !== '-' || text[7] !== '-') return NaN;
  return startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

/**
 * The time of a timestamp with seconds or milliseconds and then `Z` or an offset, or `NaN`. It is
 * one long function so that V8 inlines `pairAt` into it, instead of inlining it into a caller and
 * exhausting the inlining budget.
 */
export function fastTimestamp(text: string): number {
  const { length } = text;
  const hasMillis = length === 24 || length === 29;
  const zoneAt = hasMillis ? 23 : 19;
  const isPunctuated =
    (hasMillis ? text.charCodeAt(19) === DOT : length === 20 || length === 25) &&
    text.charCodeAt(4) === DASH &&
    text.charCodeAt(7) === DASH &&
    text.charCodeAt(10) === T &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON;
  if (!isPunctuated) return NaN;

  let offset = 0;
  const mark = text.charCodeAt(zoneAt);
  if (length === zoneAt + 1) {
    if (mark !== Z) return NaN;
  } else {
    const offsetHours = pairAt(text, zoneAt + 1);
    const offsetMinutes = pairAt(text, zoneAt + 4);
    const isOffset = (mark === PLUS || mark === DASH) && text.charCodeAt(zoneAt + 3) === COLON;
    if (!(isOffset && offsetHours >>> 0 < 24 && offsetMinutes >>> 0 < 60)) return NaN;
    offset = (mark === PLUS ? 1 : -1) * (offsetHours * 60 + offsetMinutes);
  }

  const hours = pairAt(text, 11);
  const minutes = pairAt(text, 14);
  const seconds = pairAt(text, 17);
  const centis = hasMillis ? pairAt(text, 20) : 0;
  const lastDigit = hasMillis ? text.charCodeAt(22) ^ ZERO : 0;
  const isClock =
    hours >>> 0 < 24 && minutes >>> 0 < 60 && seconds >>> 0 < 60 && centis >= 0 && lastDigit < 10;
  if (!isClock) return NaN;
  const day = startOfDay(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
  return day + (((hours * 60 + minutes - offset) * 60 + seconds) * 1000 + centis * 10 + lastDigit);
}
