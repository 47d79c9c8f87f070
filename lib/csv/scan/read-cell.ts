import { textBetween } from '../../json/byte-text.js';
import { BACKSLASH, CR, LF, SPACE } from '../../json/bytes.js';
import type { Cursor } from '../../json/scan/cursor.js';
import type { Cell } from '../../table/row.js';
import { byteOf, plainCell, quotedCell, type Syntax } from '../syntax.js';

/** Reads the cell at an index and moves the cursor past it, or gives up with `undefined`. */
export type ReadCell = (cursor: Cursor, start: number) => Cell | undefined;

/** The text between two indexes. `bits` is the bitwise OR of its bytes. */
function textOf(cursor: Cursor, start: number, end: number, bits: number): string | undefined {
  return bits < 0x80 ? cursor.ascii.between(start, end) : textBetween(cursor.bytes, start, end);
}

/** Makes the reader of the cells that generated code does not read in place. */
export function anyCellReader(syntax: Syntax): ReadCell {
  const delimiter = byteOf(syntax.delimiter);
  const quote = byteOf(syntax.quote);
  const escape = byteOf(syntax.escape);
  const afterSpaces = (bytes: Uint8Array, start: number): number => {
    let at = start;
    while (bytes[at] === SPACE && delimiter !== SPACE) at++;
    return at;
  };

  const readQuoted: ReadCell = (cursor, start) => {
    const { bytes } = cursor;
    let bits = 0;
    let lineEnds = 0;
    let hasBackslash = false;
    let at = start;
    for (let byte; (byte = bytes[at] as number) !== quote || bytes[++at] === quote; at++) {
      if (byte === escape) byte = bytes[++at] as number;
      if (byte === 0) return undefined;
      if (byte === CR || (byte === LF && bytes[at - 1] !== CR)) lineEnds++;
      hasBackslash ||= byte === BACKSLASH;
      bits |= byte;
    }
    // The tokenizer decides whether such a cell has run on past its row.
    if (hasBackslash && lineEnds > 0) return undefined;
    const text = textOf(cursor, start, at - 1, bits);
    cursor.at = afterSpaces(bytes, at);
    cursor.lineFeeds += lineEnds;
    return text === undefined ? undefined : quotedCell(text, syntax);
  };

  return (cursor, cellStart) => {
    const { bytes } = cursor;
    const start = afterSpaces(bytes, cellStart);
    if (bytes[start] === quote) return readQuoted(cursor, start + 1);
    let bits = 0;
    let at = start;
    for (let byte; (byte = bytes[at] as number) !== delimiter && byte !== LF && byte !== CR; at++) {
      if (byte === escape && quote < 0) byte = bytes[++at] as number;
      if (byte === 0 || byte === LF || byte === CR) return undefined;
      bits |= byte;
    }
    const text = textOf(cursor, start, at, bits);
    cursor.at = at;
    const opensLate = text?.trimStart().charCodeAt(0) === quote;
    return text === undefined || opensLate ? undefined : plainCell(text, syntax);
  };
}
