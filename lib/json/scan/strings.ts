// Each function here that takes a cursor starts at a string's opening quote.
import { isInRange } from '../../values/calendar.js';
import { mayBeFinerThanDate, timestampBetween } from '../../values/iso-text.js';
import { QUOTE } from '../bytes.js';
import { codePointAt, lengthAt } from './characters.js';
import type { Cursor } from './cursor.js';

/** From this length on, plain ASCII is sliced and not copied a character at a time. */
const LONG_RUN = 48;

/** `fromCharCode` takes its code units on the stack, so it gets about this many at most. */
const MOST_UNITS = 1024;

const units = /* @__PURE__ */ Array.from({ length: MOST_UNITS + LONG_RUN + 2 }, () => 0);

/** The index of the first quote, backslash, control character or byte that is not ASCII. */
export function endOfPlain(words: DataView, start: number): number {
  for (let at = start; ; at += 4) {
    const word = words.getInt32(at, true);
    // Subtracting n from a smaller byte sets its top bit. Flipping bit 1 makes the quote 0x20.
    const marks =
      (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101) | word) & 0x80808080;
    if (marks !== 0) return at + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
}

/** The index after a string, or the dead end if the string is invalid. */
export function skipString(cursor: Cursor, start: number): number {
  const end = endOfPlain(cursor.words, start + 1);
  return cursor.bytes[end] === QUOTE ? end + 1 : skipRest(cursor, end);
}

function skipRest({ bytes, words, deadEnd }: Cursor, start: number): number {
  let at = start;
  while (bytes[at] !== QUOTE) {
    if (codePointAt(bytes, at) < 0) return deadEnd;
    at = endOfPlain(words, at + lengthAt(bytes, at));
  }
  return at + 1;
}

/** Reads a string. */
export function readString(cursor: Cursor, start: number): string | undefined {
  const end = endOfPlain(cursor.words, start + 1);
  if (cursor.bytes[end] !== QUOTE) return decode(cursor, start + 1, end);
  cursor.at = end + 1;
  return cursor.ascii.between(start + 1, end);
}

function textOfUnits(count: number): string {
  return count === 1
    ? String.fromCharCode(units[0] as number)
    : String.fromCharCode.apply(null, units.slice(0, count));
}

/** Reads the text from `start` on, which is plain ASCII only as far as `firstEnd`. */
function decode(cursor: Cursor, start: number, firstEnd: number): string | undefined {
  const { bytes, words } = cursor;
  let pieces: string[] | undefined;
  let count = 0;
  let at = start;
  for (let end = firstEnd; ; end = (bytes[at] as number) < 0x80 ? endOfPlain(words, at) : at) {
    if (end - at >= LONG_RUN || count >= MOST_UNITS) {
      pieces ??= [];
      if (count > 0) pieces.push(textOfUnits(count));
      pieces.push(cursor.ascii.between(at, end));
      count = 0;
      at = end;
    }
    while (at < end) units[count++] = bytes[at++] as number;
    if (bytes[at] === QUOTE) break;

    const point = codePointAt(bytes, at);
    if (point < 0) return undefined;
    if (point > 0xffff) units[count++] = 0xd7c0 + (point >> 10);
    units[count++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    at += lengthAt(bytes, at);
  }
  cursor.at = at + 1;
  if (!pieces) return textOfUnits(count);
  if (count > 0) pieces.push(textOfUnits(count));
  return pieces.join('');
}

/** Reads a string as a `Date` if it is an RFC 3339 timestamp, and otherwise as text. */
export function readTimestamp(
  cursor: Cursor,
  start: number,
  isLossless: boolean,
): Date | string | undefined {
  const end = endOfPlain(cursor.words, start + 1);
  const time = cursor.bytes[end] === QUOTE ? timestampBetween(cursor.bytes, start + 1, end) : NaN;
  const mayLose = isLossless && mayBeFinerThanDate(cursor.bytes, start + 1);
  if (mayLose || !isInRange(time)) return readString(cursor, start);
  cursor.at = end + 1;
  return new Date(time);
}
