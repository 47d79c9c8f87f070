// Skips a value of any type, and reads a primitive.
import { DASH, ZERO } from '../../values/char-codes.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  FALS_WORD,
  LOWER_E,
  NULL_WORD,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  TRUE_WORD,
} from '../bytes.js';
import type { Cursor } from './cursor.js';
import { readNumber, skipNumber } from './numbers.js';
import { readString, skipString } from './strings.js';

/** Deeper values are left to the plain path, which needs no stack. */
const DEEPEST = 64;

/** Is it a digit or a minus sign? */
export function startsNumber(byte: number | undefined): boolean {
  return ((byte as number) ^ ZERO) < 10 || byte === DASH;
}

/** Is it the first byte of an object or an array? */
export function startsContainer(byte: number | undefined): boolean {
  return byte === OPEN_OBJECT || byte === OPEN_ARRAY;
}

/** `true`, `false` or `null`, if it is here. */
function wordAt({ bytes, words }: Cursor, at: number): boolean | null | undefined {
  const word = words.getInt32(at, true);
  if (word === TRUE_WORD) return true;
  if (word === NULL_WORD) return null;
  return word === FALS_WORD && bytes[at + 4] === LOWER_E ? false : undefined;
}

/** The index of the value after the key that starts here, or the dead end. */
export function skipKey(cursor: Cursor, start: number): number {
  if (cursor.bytes[start] !== QUOTE) return cursor.deadEnd;
  const at = cursor.skipSpaces(skipString(cursor, start));
  return cursor.bytes[at] === COLON ? cursor.skipSpaces(at + 1) : cursor.deadEnd;
}

/** The index after a value, or the dead end if it is invalid. */
export function skipValue(cursor: Cursor, start: number, depth: number): number {
  const byte = cursor.bytes[start];
  if (byte === QUOTE) return skipString(cursor, start);
  if (startsNumber(byte)) return skipNumber(cursor, start);
  if (startsContainer(byte)) return skipContainer(cursor, start, depth);
  const word = wordAt(cursor, start);
  return word === undefined ? cursor.deadEnd : start + (word === false ? 5 : 4);
}

function skipContainer(cursor: Cursor, start: number, depth: number): number {
  const { bytes } = cursor;
  const closer = bytes[start] === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
  let at = cursor.skipSpaces(start + 1);
  if (bytes[at] === closer) return at + 1;
  while (depth < DEEPEST) {
    if (closer === CLOSE_OBJECT) at = skipKey(cursor, at);
    at = cursor.skipSpaces(skipValue(cursor, at, depth + 1));
    if (bytes[at] === closer) return at + 1;
    if (bytes[at] !== COMMA) break;
    at = cursor.skipSpaces(at + 1);
  }
  return cursor.deadEnd;
}

/** Reads `true`, `false` or `null`. */
export function readWord(cursor: Cursor, start: number): boolean | null | undefined {
  const word = wordAt(cursor, start);
  cursor.at = start + (word === false ? 5 : 4);
  return word;
}

/** Reads a value that is not an object or an array. */
export function readPrimitive(cursor: Cursor, start: number): unknown {
  const byte = cursor.bytes[start];
  if (byte === QUOTE) return readString(cursor, start);
  return startsNumber(byte) ? readNumber(cursor, start, false) : readWord(cursor, start);
}
