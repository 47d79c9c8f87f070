// Whether a row's cells line up with the header.
import { Problem } from '../errors/problem.js';
import { filledWidth, type SplitRow } from './cells.js';
import type { Header } from './header.js';
import type { Table } from './table.js';

const UNDER_NO_NAME = /* @__PURE__ */ new Problem('unknown_key', {
  text: 'a cell stands in a column with no name',
  hint: 'name the column and give it a field, or remove it',
});

function wrongCount(count: number, width: number): Problem {
  return new Problem('syntax', {
    text: `the row has ${count} ${count === 1 ? 'cell' : 'cells'}, not ${width}`,
    hint:
      count < width
        ? 'add the missing ones, or put quotes around a cell that holds a line break'
        : 'put quotes around a cell that holds the delimiter',
  });
}

/** What keeps a row from being read, as far as the row itself shows. */
export function flawOf(row: SplitRow, { width, nameless }: Header): Problem | undefined {
  const { flaw, cells } = row;
  if (flaw) return flaw;
  if (cells.length < width) return wrongCount(cells.length, width);
  if (cells.length > width && filledWidth(row) > width) return wrongCount(filledWidth(row), width);
  return nameless.some((index) => cells[index]) ? UNDER_NO_NAME : undefined;
}

/** Judges the rows of one file, each in the light of those that it has seen. */
export class Alignment {
  /** A row was as wide as the header, and had nothing in its last column. */
  #lastMayBeEmpty = false;
  readonly #isAllText: boolean;

  constructor(
    readonly header: Header,
    { columns }: Table,
  ) {
    this.#isAllText = columns.every(({ holdsText }) => holdsText);
  }

  /** Learns from a row. */
  see({ cells }: SplitRow): void {
    const { width, paddedWidth } = this.header;
    this.#lastMayBeEmpty ||= cells.length === paddedWidth && cells[width - 1] === '';
  }

  /** Is this an empty row of a file that has every cell in quotes? */
  isEmpty({ cells, quoted }: SplitRow): boolean {
    return !this.#isAllText && cells.length > 1 && !cells.some(Boolean) && !!quoted?.every(Boolean);
  }

  /** What keeps a row from being read. In `2,12,5,` the empty cell may have been pushed out. */
  flawOf(row: SplitRow): Problem | undefined {
    const { width, paddedWidth } = this.header;
    const { cells } = row;
    this.see(row);
    const isPushed = this.#lastMayBeEmpty && cells.length > paddedWidth && cells[width - 1] !== '';
    return (
      flawOf(row, this.header) ?? (isPushed ? wrongCount(cells.length, paddedWidth) : undefined)
    );
  }
}
