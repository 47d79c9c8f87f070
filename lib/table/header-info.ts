// What a table reader tells the option `onHeader`.

/** How many rows of each sort a table reader has skipped. */
export interface SkippedRows {
  /** Rows above the header. */
  titles: number;
  /** Rows that `skipRows` has skipped. */
  afterHeader: number;
  emptyRows: number;
  /** Lines that start with the text of the option `comment`. */
  comments: number;
  /** Rows that `repeatedHeaders: 'skip'` has skipped. */
  repeatedHeaders: number;
  /** Rows that `skipFooter` has skipped. */
  footers: number;
}

/** The sheet of a workbook that is being read. */
export interface SheetInfo {
  name: string;
  /** How many of its records are in hidden rows. */
  hiddenRows: number;
  /** How many values have been dropped, because a merged range covers their cells. */
  coveredCells: number;
}

/**
 * How a table differs from its definition, and how it is being read. `ignoredColumns` and `skipped`
 * are kept up to date, and are final once the last record has been read.
 */
export interface HeaderInfo {
  /** The line of the header, or `undefined` under `header: false`. */
  readonly line: number | undefined;
  /** The names in the header, or else those of the definition's columns. */
  readonly columns: readonly string[];
  /** The delimiter of a CSV file that has one. */
  readonly delimiter: string | undefined;
  /** The columns whose cells are dropped, since they have no field, or none in a row's branch. */
  readonly ignoredColumns: readonly string[];
  /** The definition's columns that the table lacks. */
  readonly absentColumns: readonly string[];
  /** The date order of each column for which it was given or detected. */
  readonly dateOrder: Readonly<Record<string, 'dmy' | 'mdy'>>;
  /** The decimal mark of each column for which it was given or detected. */
  readonly decimal: Readonly<Record<string, '.' | ','>>;
  readonly skipped: Readonly<SkippedRows>;
  /** Set for a workbook. It is kept up to date too. */
  readonly sheet?: Readonly<SheetInfo>;
}

/** The columns whose cells have been dropped so far. */
export class IgnoredColumns {
  readonly names: string[] = [];
  /** By the index of a cell: 1 if its column is among them. Generated code reads this. */
  readonly isIgnored: Uint8Array;

  constructor(
    width: number,
    readonly nameAt: (index: number) => string,
  ) {
    this.isIgnored = new Uint8Array(width);
  }

  add(index: number): void {
    if (this.isIgnored[index] === 0) this.names.push(this.nameAt(index));
    this.isIgnored[index] = 1;
  }
}
