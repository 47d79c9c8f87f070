// Days and timestamps as programs write them, read in place. All of RFC 3339 is in iso-text.ts.
import { startOfDay } from './calendar.js';

const DAY_TEXT = /^\d\d\d\d-\d\d-\d\d$/;
const TIMESTAMP_TEXT = /^\d\d\d\d-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d\d\d)?Z$/;

/** Small enough that V8 always inlines it. The low four bits of a digit's code are its value. */
function digitAt(text: string, index: number): number {
  return text.charCodeAt(index) & 15;
}

function leadingDay(text: string): number {
  return startOfDay(
    digitAt(text, 0) * 1000 + digitAt(text, 1) * 100 + digitAt(text, 2) * 10 + digitAt(text, 3),
    digitAt(text, 5) * 10 + digitAt(text, 6),
    digitAt(text, 8) * 10 + digitAt(text, 9),
  );
}

/** The time at which the day `yyyy-MM-dd` starts, or `NaN`. */
export function usualDay(text: string): number {
  return DAY_TEXT.test(text) ? leadingDay(text) : NaN;
}

/** The time of a timestamp that ends in `Z` after seconds or milliseconds, or `NaN`. */
export function usualTimestamp(text: string): number {
  if (!TIMESTAMP_TEXT.test(text)) return NaN;
  const hours = digitAt(text, 11) * 10 + digitAt(text, 12);
  const minutes = digitAt(text, 14) * 10 + digitAt(text, 15);
  const seconds = digitAt(text, 17) * 10 + digitAt(text, 18);
  const millis =
    text.length === 20 ? 0 : digitAt(text, 20) * 100 + digitAt(text, 21) * 10 + digitAt(text, 22);
  return leadingDay(text) + (((hours * 60 + minutes) * 60 + seconds) * 1000 + millis);
}
