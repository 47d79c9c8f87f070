// Formats that are detected from only some rows of the sample. The other rows can be read at once,
// and left out of detection, if they would not change its result.
import { hasUnknownComma, type Spellings } from './detection.js';
import type { CsvFile } from './file.js';
import { MAY_BE_GROUPED } from './number-spellings.js';
import type { Row } from './row.js';
import { INTEGER, type ColumnSpelling } from './spelling.js';
import type { Column } from './table.js';

/** Whether a cell of a number or date column could change these formats. */
export function mayChange(spellings: Spellings, column: Column, cell: string): boolean {
  if (cell === '' || INTEGER.test(cell)) return false;
  const spelling = spellings.byColumn.get(column) as ColumnSpelling;
  const fits = spelling.isCertain && spelling.meaningOf(cell) !== undefined;
  if (!fits || column.content !== column.detects) return true;
  // In an integer column, such a dot suggests that the file has decimal commas.
  if (MAY_BE_GROUPED.test(cell)) return column.wantsEveryDigit && !spellings.commaIsLikely;
  return spellings.assumed.has(column);
}

/** Whether any cell of a row could change these formats. */
export function rowMayChange(spellings: Spellings, file: CsvFile, row: Row): boolean {
  for (const column of spellings.byColumn.keys()) {
    const cell = row.cells[file.header.places.get(column) as number];
    if (cell && mayChange(spellings, column, cell.text.trim())) return true;
  }
  return hasUnknownComma(file, [row]);
}

/** Whether every cell that could not change the earlier formats is read the same by the later. */
export function confirms(later: Spellings, earlier: Spellings): boolean {
  const isConfirmed = ([column, { name, usual }]: [Column, ColumnSpelling]): boolean => {
    const now = later.byColumn.get(column) as ColumnSpelling;
    return name === undefined || (now.name === name && now.usual === usual);
  };
  return later.commaIsLikely === earlier.commaIsLikely && [...earlier.byColumn].every(isConfirmed);
}
