// References to cells, such as `C17`.
import { ZERO } from '../values/char-codes.js';
import { damaged } from './workbook-errors.js';

/** The columns of a sheet are A to XFD. */
export const MAX_COLUMNS = 2 ** 14;

/** Excel has a million rows, and LibreOffice may have 16 million. */
export const MAX_ROWS = 2 ** 24;

/** The position of a letter of either case in the alphabet, from 1. Any other character gives 0. */
function letterAt(reference: string, index: number): number {
  const position = (reference.charCodeAt(index) | 0x20) - 0x60;
  return position >= 1 && position <= 26 ? position : 0;
}

/** The index of a reference's column, from 0, or `NaN` if it has none. */
export function columnIn(reference: string): number {
  let number = 0;
  for (let index = 0, letter; (letter = letterAt(reference, index)); index++) {
    number = number * 26 + letter;
  }
  return number >= 1 && number <= MAX_COLUMNS ? number - 1 : NaN;
}

/** The number of a reference's row, from 1, or `NaN` if it has none. The column may be left out. */
export function rowIn(reference: string): number {
  let index = 0;
  while (letterAt(reference, index)) index++;
  let number = 0;
  for (; index < reference.length; index++) {
    const digit = reference.charCodeAt(index) ^ ZERO;
    number = digit < 10 ? number * 10 + digit : NaN;
  }
  return number >= 1 && number <= MAX_ROWS ? number : NaN;
}

function lettersOf(column: number): string {
  const last = String.fromCharCode(0x41 + (column % 26));
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last;
}

/** The reference to the cell in a row, from 1, and a column, from 0. */
export function referenceTo(row: number, column: number): string {
  return lettersOf(column) + String(row);
}

/** A range of cells. Rows count from 1, and columns from 0. */
export interface CellRange {
  readonly firstRow: number;
  readonly lastRow: number;
  readonly firstColumn: number;
  readonly lastColumn: number;
}

/** The range that a reference such as `A1:C2` means. Throws a `FatalError` if it is none. */
export function rangeOf(reference: string): CellRange {
  const [first = '', last = first] = reference.replaceAll('$', '').split(':');
  const rows = [rowIn(first), rowIn(last)];
  const columns = [columnIn(first), columnIn(last)];
  if ([...rows, ...columns].some(Number.isNaN)) {
    throw damaged(`${reference} is not a range of cells`);
  }
  return {
    firstRow: Math.min(...rows),
    lastRow: Math.max(...rows),
    firstColumn: Math.min(...columns),
    lastColumn: Math.max(...columns),
  };
}
