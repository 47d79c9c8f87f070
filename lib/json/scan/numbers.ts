import { DASH, DOT, PLUS, ZERO } from '../../values/char-codes.js';
import { numberOf, type NumberText } from '../../values/number-text.js';
import { MOST_DIGITS, POWERS_OF_TEN } from '../../values/short-decimal.js';
import type { Cursor } from './cursor.js';

function isExponentMark(byte: number | undefined): boolean {
  return byte === 0x65 || byte === 0x45;
}

/** The index after one or more digits, or the dead end if there is none. */
function skipDigits({ bytes, deadEnd }: Cursor, start: number): number {
  let at = start;
  while (((bytes[at] as number) ^ ZERO) < 10) at++;
  return at > start ? at : deadEnd;
}

/** The index after a number, or the dead end if there is none. */
export function skipNumber(cursor: Cursor, start: number): number {
  const { bytes } = cursor;
  let at = bytes[start] === DASH ? start + 1 : start;
  at = bytes[at] === ZERO ? at + 1 : skipDigits(cursor, at);
  if (bytes[at] === DOT) at = skipDigits(cursor, at + 1);
  if (!isExponentMark(bytes[at])) return at;
  return skipDigits(cursor, bytes[at + 1] === DASH || bytes[at + 1] === PLUS ? at + 2 : at + 1);
}

/** Reads a number. If `rounds`, the nearest double will do for one that has too many digits. */
export function readNumber(
  cursor: Cursor,
  start: number,
  rounds: boolean,
): number | NumberText | undefined {
  const { bytes } = cursor;
  const first = bytes[start] === DASH ? start + 1 : start;
  let at = first;
  let digits = 0;
  for (let digit; (digit = (bytes[at] as number) ^ ZERO) < 10; at++) digits = digits * 10 + digit;
  const whole = at - first;
  let places = 0;
  if (bytes[at] === DOT) {
    for (let digit; (digit = (bytes[++at] as number) ^ ZERO) < 10; places++) {
      digits = digits * 10 + digit;
    }
    if (places === 0) return undefined;
  }
  if (whole === 0 || (whole > 1 && bytes[first] === ZERO)) return undefined;
  if (whole + places > MOST_DIGITS || isExponentMark(bytes[at])) {
    return readLong(cursor, start, rounds);
  }
  cursor.at = at;
  // Both are exact, so their quotient is the nearest double.
  const size = places === 0 ? digits : digits / (POWERS_OF_TEN[places] as number);
  return first === start ? size : -size;
}

function readLong(cursor: Cursor, start: number, rounds: boolean): number | NumberText | undefined {
  cursor.at = skipNumber(cursor, start);
  if (cursor.at === cursor.deadEnd) return undefined;
  const text = cursor.ascii.between(start, cursor.at);
  const number = rounds ? Number(text) : numberOf(text);
  cursor.hasNumberText ||= typeof number !== 'number';
  return number;
}
