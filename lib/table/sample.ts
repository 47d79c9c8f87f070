// A table's first rows, from which the notations of its numbers and dates are detected.
import { quoteKey } from '../errors/preview.js';
import { INTEGER, type ColumnNotation, type NotationType } from '../notation/column-notation.js';
import {
  detectNotations,
  givenNotation,
  givenOptionValue,
  type ColumnSample,
} from '../notation/detect.js';
import {
  decimalMarkOf,
  markShownBy,
  MAY_BE_GROUPED,
  showsDecimalComma,
} from '../notation/numbers.js';
import { FatalError } from '../stream/source.js';
import { ownFormatReader, type DetectedColumn, type TableNotations } from './cells/cell-parsing.js';
import type { Column } from './columns.js';
import type { Header } from './header.js';
import {
  cellPreview,
  notationCheckOf,
  refuseContradictions,
  type NotationCheck,
} from './notation-check.js';
import { rowBranchTest, fieldIndexesOf, type MatchedTable } from './row-to-input.js';
import { fitsHeader } from './row-width.js';
import { sizeOf, TypedCell, type Cell, type Row } from './row.js';
import { namesCommaColumn } from './table-context.js';

/** The number of rows in the sample. */
export const SAMPLE_ROWS = 1000;

/** Long rows end the sample early, or a thousand of them might fill the memory. */
export const SAMPLE_CHARACTERS = 32 * 2 ** 20;

/** Wide rows end it early too. */
export const SAMPLE_CELLS = 2 ** 21;

/** The text of a cell as evidence of a notation. A typed cell is none. */
function evidenceText(cell: Cell | undefined): string {
  return !cell || cell instanceof TypedCell ? '' : cell.text.trim();
}

/** A number or date column, and the index of its cell. */
interface NotationColumn {
  readonly column: Column;
  readonly type: NotationType;
  readonly index: number;
}

/** The sample of one column, with the row of each cell. */
interface Evidence extends ColumnSample {
  readonly column: Column;
  readonly rows: readonly Row[];
}

function evidenceFor(
  { column, index, type }: NotationColumn,
  matched: MatchedTable,
  all: readonly Row[],
): Evidence {
  const nulls = matched.nulls(column);
  const readOwn = column.content === type ? undefined : ownFormatReader(column, matched.settings);
  const cells: string[] = [];
  const rows = all.filter((row) => {
    const cell = evidenceText(row.cells[index]);
    if (cell === '' || INTEGER.test(cell) || nulls.includes(cell)) return false;
    if (readOwn?.(cell) !== undefined && !MAY_BE_GROUPED.test(cell)) return false;
    return cells.push(cell);
  });
  const settings = matched.notationOptions(column);
  return { column, type, cells, rows, settings, isInteger: column.readsOnlyIntegers };
}

/** Whether a column with no field has a number with a decimal comma. */
function unknownColumnShowsComma({ indexes, paddedWidth }: Header, rows: readonly Row[]): boolean {
  if (indexes.size === paddedWidth) return false;
  const known = new Set(indexes.values());
  return rows.some(({ cells }) =>
    cells.some((cell, index) => !known.has(index) && showsDecimalComma(evidenceText(cell))),
  );
}

function refuseAmbiguity({ column, cells, rows }: Evidence, notation: ColumnNotation): void {
  cells.forEach((cell, index) => {
    const ambiguity = notation.ambiguityIn(cell);
    if (!ambiguity) return;
    const row = rows[index] as Row;
    const text = `the column ${quoteKey(column.name)} is ambiguous: ${cellPreview(column, cell)} ${ambiguity.details.text ?? ''}`;
    throw new FatalError(ambiguity.with({ text }), row.text, row.line);
  });
}

/** Buffers a table's first rows for as long as a later one may change how they are read. */
export class Sample {
  /** The number of rows that it has seen. */
  rowCount = 0;
  /** The rows that it has not passed on. */
  readonly held: Row[] = [];
  readonly #columns: readonly NotationColumn[];
  readonly #isInRowBranch: (row: Row, column: Column) => boolean;
  readonly #checks: readonly NotationCheck[];
  /** The options do not determine the notation of some column. */
  readonly #mustDetect: boolean;
  /** The call is `lossless`, and its definition says that the last column may be empty. */
  readonly #distrustsPadding: boolean;
  #mayHaveShiftedCells = false;
  #heldSize = 0;
  #heldCells = 0;

  constructor(readonly matched: MatchedTable) {
    this.#columns = [...fieldIndexesOf(matched)].flatMap(([column, index]) =>
      column.notationType ? { column, index, type: column.notationType } : [],
    );
    const { header, settings } = matched;
    this.#distrustsPadding =
      settings.lossless &&
      [...header.indexes].some(
        ([{ mayBeAbsent, field }, index]) =>
          index === header.width - 1 && (mayBeAbsent || field.maybe),
      );
    this.#isInRowBranch = rowBranchTest(matched);
    this.#mustDetect = this.#columns.some(
      ({ column, type }) => !givenNotation(type, matched.notationOptions(column)),
    );
    this.#checks = this.#columns.flatMap(
      ({ column, index, type }) => notationCheckOf(column, index, type, matched) ?? [],
    );
  }

  /** Whether the sample is complete. */
  get isFull(): boolean {
    return (
      this.rowCount >= SAMPLE_ROWS ||
      this.#heldSize > SAMPLE_CHARACTERS ||
      this.#heldCells > SAMPLE_CELLS
    );
  }

  /** Whether a later row may change how the buffered rows are read. */
  get needsMoreRows(): boolean {
    return (
      this.#mustDetect ||
      (this.#mayHaveShiftedCells && !this.matched.widths.lastMayBeEmpty) ||
      this.#checks.some(({ needsMoreRows }) => needsMoreRows)
    );
  }

  /** Holds a row, and learns from it. */
  add(row: Row): void {
    const { header, widths, nulls } = this.matched;
    this.rowCount++;
    this.held.push(row);
    this.#heldSize += sizeOf(row);
    this.#heldCells += row.cells.length;
    widths.see(row);
    if (this.#distrustsPadding) widths.seeUnpadded(row);
    if (!fitsHeader(row, header)) return;
    this.#mayHaveShiftedCells ||= widths.mayHaveShiftedCells(row);
    for (const check of this.#checks) {
      if (check.isConfirmed || !this.#isInRowBranch(row, check.column)) continue;
      const cell = evidenceText(row.cells[check.index]);
      if (!nulls(check.column).includes(cell)) check.see(cell, row);
    }
  }

  /** Removes and returns the buffered rows. */
  drain(): Row[] {
    this.#heldSize = this.#heldCells = 0;
    return this.held.splice(0);
  }

  /** Throws a `FatalError` if the rows do not follow the notations that the options give. */
  refuseContradictions(): void {
    refuseContradictions(this.#checks);
  }

  /**
   * The notations so far, if they are final provided that every further cell is an integer or fits
   * its column's notation.
   */
  settledNotations(): TableNotations | undefined {
    const { header, settings } = this.matched;
    const hasOtherEvidence =
      header.indexes.size < header.paddedWidth ||
      settings.locale !== undefined ||
      this.#checks.some(({ contradiction }) => contradiction);
    if (!this.#mustDetect || this.#mayHaveShiftedCells || hasOtherEvidence) return undefined;
    try {
      const notations = this.detect();
      return notations.isMarkAssumed ? undefined : notations;
    } catch (thrown) {
      if (thrown instanceof FatalError) return undefined;
      throw thrown;
    }
  }

  /** The notations of the columns. Throws a `FatalError` if one is ambiguous in the buffered rows. */
  detect(): TableNotations {
    const { matched } = this;
    const { header, widths, settings, source } = matched;
    const isAligned = (row: Row): boolean =>
      fitsHeader(row, header) && !widths.hasShiftedCells(row);
    const rows = this.#mustDetect ? this.held.filter(isAligned) : [];
    const samples = this.#columns.map((each) =>
      evidenceFor(
        each,
        matched,
        rows.filter((row) => this.#isInRowBranch(row, each.column)),
      ),
    );
    const forAll = matched.notationOptions();
    const { notations, ...rest } = detectNotations(samples, forAll, {
      sourceSuggestsComma: !!source.suggestsDecimalComma || namesCommaColumn(settings),
      othersShowComma: !decimalMarkOf(forAll) && unknownColumnShowsComma(header, rows),
    });
    const byColumn = samples.map((sample, index): [Column, DetectedColumn] => {
      const { column, type, cells } = sample;
      const notation = notations[index] as ColumnNotation;
      if (!notation.isCertain) refuseAmbiguity(sample, notation);
      const given = givenOptionValue(type, sample.settings);
      const amountMark = type === 'number' ? (given ?? markShownBy(cells)) : undefined;
      const optionValue = given ?? notation.optionValue;
      const usesDetectedNotation =
        column.content !== type &&
        cells.some((cell) => !MAY_BE_GROUPED.test(cell) && notation.normalize(cell) !== undefined);
      return [column, { notation, amountMark, optionValue, usesDetectedNotation }];
    });
    return { byColumn: new Map(byColumn), ...rest };
  }
}
