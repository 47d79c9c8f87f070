// A table's first rows, from which the notations of its numbers and dates are detected.
import { hintOf, option } from '../errors/hint.js';
import { preview, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import {
  INTEGER,
  type ColumnNotation,
  type Notation,
  type NotationType,
} from '../notation/column-notation.js';
import {
  detectNotations,
  evidenceIn,
  givenNotation,
  impliedByLocale,
  type ColumnSample,
} from '../notation/detect.js';
import {
  decimalMarkOf,
  markShownBy,
  MAY_BE_GROUPED,
  showsDecimalComma,
} from '../notation/numbers.js';
import { FatalError } from '../stream/source.js';
import { ownFormatReader, type DetectedColumn, type TableNotations } from './cell-parsing.js';
import type { Column } from './columns.js';
import type { Header } from './header.js';
import type { MatchedTable } from './row-to-input.js';
import { fitsHeader } from './row-width.js';
import { sizeOf, TypedCell, type Cell, type Row } from './row.js';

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

function cellPreview({ isSecret }: Column, cell: string): string {
  return isSecret ? 'a cell' : preview(cell);
}

/**
 * A locale implies both a decimal mark and a date order, but a table may follow only one. This checks
 * a column that is read by the locale, until one of its cells confirms the locale's notation.
 */
class LocaleCheck {
  isConfirmed = false;
  #hasAmbiguous = false;
  #contradiction:
    { readonly row: Row; readonly cell: string; readonly shown: Notation } | undefined;

  /** `implied` is the locale's decimal mark or date order. */
  constructor(
    readonly column: Column,
    readonly type: NotationType,
    readonly implied: string,
  ) {}

  /** It has had a cell that the locale may misread or cannot read. */
  get needsMoreRows(): boolean {
    return !this.isConfirmed && (this.#hasAmbiguous || !!this.#contradiction);
  }

  see(cell: string, row: Row): void {
    const shown = evidenceIn(cell, this.type);
    if (shown === 'ambiguous') this.#hasAmbiguous = true;
    else if (shown?.optionValue === this.implied) this.isConfirmed = true;
    else if (shown) this.#contradiction ??= { row, cell, shown };
  }

  /** Throws a `FatalError` if the cells so far contradict the locale. */
  refuseContradiction(all: readonly LocaleCheck[], locale: string): void {
    const { column, type, implied } = this;
    if (this.isConfirmed || !this.#contradiction) return;
    // In this case only some rows are invalid, and none is misread.
    if (!this.#hasAmbiguous && all.some((each) => each.type === type && each.isConfirmed)) return;
    const { row, cell, shown } = this.#contradiction;
    const [name, own] =
      type === 'number'
        ? ['decimal', `a decimal ${implied === ',' ? 'comma' : 'point'}`]
        : ['dateOrder', `the ${implied === 'dmy' ? 'day' : 'month'} first`];
    const text = `the column ${quoteKey(column.name)} contradicts the locale ${locale}: ${cellPreview(column, cell)} has ${shown.name}, and no cell clearly has ${own}`;
    const hint = hintOf`use ${option(name, shown.optionValue as string)}, or correct the cell`;
    throw new FatalError(new Problem('format', { text, hint }), row.text, row.line);
  }
}

/** The sample of one column, with the row of each cell. */
interface Evidence extends ColumnSample {
  readonly column: Column;
  readonly rows: readonly Row[];
}

function evidenceFor(
  column: Column,
  type: NotationType,
  matched: MatchedTable,
  all: readonly Row[],
): Evidence {
  const index = matched.header.indexes.get(column) as number;
  const nulls = matched.nulls(column);
  const readOwn = column.content === type ? undefined : ownFormatReader(column, matched.settings);
  const cells: string[] = [];
  const rows = all.filter((row) => {
    const cell = evidenceText(row.cells[index]);
    if (cell === '' || INTEGER.test(cell) || nulls.includes(cell)) return false;
    if (readOwn?.(cell) !== undefined && !MAY_BE_GROUPED.test(cell)) return false;
    return cells.push(cell);
  });
  return { column, type, cells, rows, isInteger: column.readsOnlyIntegers };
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
  readonly #checks: LocaleCheck[] = [];
  /** The options do not determine the notation of some column. */
  #mustDetect = false;
  #mayHaveShiftedCells = false;
  #heldSize = 0;
  #heldCells = 0;

  constructor(readonly matched: MatchedTable) {
    const { header, settings } = matched;
    for (const column of header.indexes.keys()) {
      const type = column.notationType;
      if (!type) continue;
      this.#mustDetect ||= !givenNotation(type, settings);
      const implied = column.content === type && impliedByLocale(type, settings);
      if (implied) this.#checks.push(new LocaleCheck(column, type, implied));
    }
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
    if (!fitsHeader(row, header)) return;
    this.#mayHaveShiftedCells ||= widths.mayHaveShiftedCells(row);
    for (const check of this.#checks) {
      if (check.isConfirmed) continue;
      const cell = evidenceText(row.cells[header.indexes.get(check.column) as number]);
      if (!nulls(check.column).includes(cell)) check.see(cell, row);
    }
  }

  /** Removes and returns the buffered rows. */
  drain(): Row[] {
    this.#heldSize = this.#heldCells = 0;
    return this.held.splice(0);
  }

  /** Throws a `FatalError` if the rows do not follow the locale. */
  refuseContradictions(): void {
    for (const check of this.#checks) {
      check.refuseContradiction(this.#checks, this.matched.settings.locale as string);
    }
  }

  /**
   * The notations so far, if they are final provided that every further cell is an integer or fits
   * its column's notation.
   */
  settledNotations(): TableNotations | undefined {
    const { header, settings } = this.matched;
    const hasOtherEvidence =
      header.indexes.size < header.paddedWidth || settings.locale !== undefined;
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
    const samples = [...header.indexes.keys()].flatMap((column) =>
      column.notationType ? evidenceFor(column, column.notationType, matched, rows) : [],
    );
    const mark = decimalMarkOf(settings);
    const { notations, ...rest } = detectNotations(samples, settings, {
      sourceSuggestsComma: !!source.suggestsDecimalComma,
      othersShowComma: !mark && unknownColumnShowsComma(header, rows),
    });
    const byColumn = samples.map((sample, index): [Column, DetectedColumn] => {
      const { column, type, cells } = sample;
      const notation = notations[index] as ColumnNotation;
      if (!notation.isCertain) refuseAmbiguity(sample, notation);
      const amountMark = mark ?? (type === 'number' ? markShownBy(cells) : undefined);
      const usesDetectedNotation =
        column.content !== type &&
        cells.some((cell) => !MAY_BE_GROUPED.test(cell) && notation.normalize(cell) !== undefined);
      return [column, { notation, amountMark, usesDetectedNotation }];
    });
    return { byColumn: new Map(byColumn), ...rest };
  }
}
