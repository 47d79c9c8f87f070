// Whether a row's cells line up with the header.
import { Problem } from '../errors/problem.js';
import type { Header } from './header.js';
import type { CsvSettings } from './options.js';
import { writtenCellCount, EMPTY_CELL, filledWidth, type Row } from './row.js';

const UNDER_NO_NAME = /* @__PURE__ */ new Problem('unknown_key', {
  text: 'a cell is in a column with no name',
  hint: 'name the column and give it a field, or remove it',
});

function wrongCount(count: number, width: number): Problem {
  const ifShort =
    "use the option shortRows: 'fill' if the missing ones are empty, or put quotes around a cell that contains a line break";
  const ifNote =
    count === 1 ? '; for a note at the end of the file, use the option skipFooter' : '';
  return new Problem('syntax', {
    text: `the row has ${count} ${count === 1 ? 'cell' : 'cells'}, not ${width}`,
    params: { cells: count, columns: width },
    hint: count < width ? ifShort + ifNote : 'put quotes around a cell that contains the delimiter',
  });
}

/**
 * Adds the cells that a short row lacks, if the options ask for that. Removes the empty cells beyond
 * the header's width, of which a spreadsheet may write thousands.
 */
export function fitToHeader(row: Row, { width }: Header, { shortRows }: CsvSettings): Row {
  const missing = width - row.cells.length;
  if (missing < 0) {
    const cells = row.cells.slice(0, Math.max(width, filledWidth(row)));
    return { ...row, cells, trimmedCells: row.cells.length - cells.length };
  }
  if (missing === 0 || row.flaw || shortRows !== 'fill') return row;
  return { ...row, cells: [...row.cells, ...Array.from({ length: missing }, () => EMPTY_CELL)] };
}

/** The problem that prevents a row from being read, judging by that row alone. */
export function flawOf(row: Row, { width, paddedWidth, nameless }: Header): Problem | undefined {
  const { flaw, cells } = row;
  if (flaw) return flaw;
  const count = writtenCellCount(row);
  if (count < width) return wrongCount(count, width);
  // In a row that is wider than the header, a cell in an unnamed column has been shifted there.
  if (count > paddedWidth && filledWidth(row) > width) {
    return wrongCount(filledWidth(row) > paddedWidth ? filledWidth(row) : count, paddedWidth);
  }
  return nameless.some((index) => cells[index]?.text) ? UNDER_NO_NAME : undefined;
}

/** Checks the rows of one file, using what earlier rows have shown. */
export class Alignment {
  /** A row was as wide as the header, and had nothing in its last column. */
  lastMayBeEmpty = false;

  constructor(readonly header: Header) {}

  /** Learns from a row. */
  see(row: Row): void {
    const { width, paddedWidth } = this.header;
    this.lastMayBeEmpty ||=
      writtenCellCount(row) === paddedWidth && row.cells[width - 1]?.text === '';
  }

  /**
   * In `2,12,5,` the empty cell may have been shifted out, or the row may just end in a delimiter.
   */
  mayBePushed(row: Row): boolean {
    const { width, paddedWidth } = this.header;
    return writtenCellCount(row) > paddedWidth && row.cells[width - 1]?.text !== '';
  }

  /** The problem that prevents a row from being read, if any. */
  flawOf(row: Row): Problem | undefined {
    this.see(row);
    const isPushed = this.lastMayBeEmpty && this.mayBePushed(row);
    return (
      flawOf(row, this.header) ??
      (isPushed ? wrongCount(writtenCellCount(row), this.header.paddedWidth) : undefined)
    );
  }
}
