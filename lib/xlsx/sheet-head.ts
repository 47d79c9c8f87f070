// The first rows of a sheet, by which it is chosen and its columns are found.
import { HEADER_SEARCH } from '../table/find-header.js';
import { isBlankRow } from '../table/row.js';
import type { XlsxSettings } from './options.js';
import type { Sheet } from './parts/workbook.js';
import type { SheetRow } from './sheet-rows.js';

/** A sheet and its first rows. */
export interface SheetHead {
  readonly sheet: Sheet;
  /** Those that are not blank, from `headerRow` on. Each has `width` cells. */
  readonly rows: readonly SheetRow[];
  readonly width: number;
}

/** What is needed of a head to read its sheet. */
export type ChosenSheet = Omit<SheetHead, 'rows'>;

/** Reads the rows that the search for a header looks at. */
export async function readHead(sheet: Sheet, { headerRow = 1 }: XlsxSettings): Promise<SheetHead> {
  const rows: SheetRow[] = [];
  let size = 0;
  reading: for await (const batch of sheet.rows()) {
    for (const row of batch) {
      if (row.line < headerRow || isBlankRow(row)) continue;
      const { line: firstLine } = rows[0] ?? row;
      if (row.line - firstLine >= HEADER_SEARCH.rows || size >= HEADER_SEARCH.size) break reading;
      size += row.characterCount;
      rows.push(row);
    }
  }
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  return { sheet, rows: rows.map((row) => row.padTo(width)), width };
}
