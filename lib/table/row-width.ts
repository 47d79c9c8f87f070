// Whether a row's cells line up with the header.
import { hintOf, option } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import { filledUnnamed, type Header } from './header.js';
import type { TableSettings } from './options.js';
import {
  EMPTY_CELL,
  filledWidth,
  withCells,
  writtenCellCount,
  type Row,
  type RowSource,
} from './row.js';

const UNDER_NO_NAME = /* @__PURE__ */ new Problem('unknown_key', {
  text: 'a cell is in a column with no name',
  hint: 'name the column and give it a field, or remove it',
});

/** The number of cells that a row has, and the number that it should have. */
type Miscount = readonly [cells: number, columns: number];

/**
 * Adds the cells that a short row lacks, if the options ask for that. Removes the empty cells beyond
 * the header's width, of which a spreadsheet may write thousands.
 */
export function fitToHeader(row: Row, { width }: Header, { shortRows }: TableSettings): Row {
  const missing = width - row.cells.length;
  if (missing < 0) {
    const cells = row.cells.slice(0, Math.max(width, filledWidth(row)));
    if (cells.length === row.cells.length) return row;
    return { ...withCells(row, cells), trimmedCells: row.cells.length - cells.length };
  }
  if (missing === 0 || row.problem || shortRows !== 'fill') return row;
  return withCells(row, [...row.cells, ...Array.from({ length: missing }, () => EMPTY_CELL)]);
}

function miscountOf(row: Row, { width, paddedWidth }: Header): Miscount | undefined {
  const count = writtenCellCount(row);
  if (count < width) return [count, width];
  // In a row that is wider than the header, a cell in an unnamed column has been shifted there.
  const filled = count > paddedWidth ? filledWidth(row) : 0;
  return filled > width ? [filled > paddedWidth ? filled : count, paddedWidth] : undefined;
}

function hasUnnamedCell(row: Row, header: Header): boolean {
  return header.unknownKeys === 'reject' && filledUnnamed(row, header).length > 0;
}

/** Whether a row can be read, judging by that row alone. */
export function fitsHeader(row: Row, header: Header): boolean {
  return !row.problem && !miscountOf(row, header) && !hasUnnamedCell(row, header);
}

/** Checks the width of a table's rows, using what earlier rows have shown. */
export class WidthCheck {
  /** A row was as wide as the header, and had nothing in its last column. */
  lastMayBeEmpty = false;

  constructor(
    readonly header: Header,
    readonly source: RowSource,
  ) {}

  /** Learns from a row. */
  see(row: Row): void {
    const { width, paddedWidth } = this.header;
    this.lastMayBeEmpty ||=
      writtenCellCount(row) === paddedWidth && row.cells[width - 1]?.text === '';
  }

  /**
   * Learns from a row of the sample that rows do not end in a delimiter. If the last column may be
   * empty, a row that does end in one may then have been shifted.
   */
  seeUnpadded(row: Row): void {
    this.lastMayBeEmpty ||= writtenCellCount(row) === this.header.paddedWidth;
  }

  /** In `2,12,5,` the empty cell may have been shifted out, or the row may just end in a delimiter. */
  mayHaveShiftedCells(row: Row): boolean {
    const { width, paddedWidth } = this.header;
    return writtenCellCount(row) > paddedWidth && row.cells[width - 1]?.text !== '';
  }

  /** Whether other rows show that this one's cells have been shifted. */
  hasShiftedCells(row: Row): boolean {
    return this.lastMayBeEmpty && this.mayHaveShiftedCells(row);
  }

  /** The problem of a row whose cells do not line up. */
  problemOf(row: Row): Problem | undefined {
    const { header } = this;
    this.see(row);
    const miscount = miscountOf(row, header);
    if (miscount) return this.#wrongCount(miscount);
    if (hasUnnamedCell(row, header)) return UNDER_NO_NAME;
    return this.hasShiftedCells(row)
      ? this.#wrongCount([writtenCellCount(row), header.paddedWidth])
      : undefined;
  }

  #wrongCount([cells, columns]: Miscount): Problem {
    const { otherFixes, longRowHint } = this.source;
    const ifNote =
      cells === 1 ? hintOf`; for a note at the end of the file, use ${option('skipFooter')}` : '';
    const ifShort = hintOf`use ${option('shortRows', 'fill')} if the missing ones are empty${otherFixes?.shortRow ?? ''}${ifNote}`;
    return new Problem('syntax', {
      text: `the row has ${cells} ${cells === 1 ? 'cell' : 'cells'}, not ${columns}`,
      params: { cells, columns },
      hint: cells < columns ? ifShort : longRowHint,
    });
  }
}
