// Turns the rows of any source into Results. A table passes through these states, in order:
//
//   titles and the header → rows to skip → the sample → records
//
// With `skipFooter`, the latest rows are held back throughout.
import type { MaybePending } from '../engine/runner.js';
import { runnerWith } from '../engine/shape-runners.js';
import { hintOf, option, type Hint } from '../errors/hint.js';
import { messageOf } from '../errors/preview.js';
import { badCallback, Problem } from '../errors/problem.js';
import { nodeOf } from '../interpreter/node.js';
import type { NotationType } from '../notation/column-notation.js';
import type { ReadSession } from '../stream/read-session.js';
import { FatalError } from '../stream/source.js';
import { dismissPromise } from '../values/brands.js';
import { nonRecordHint } from './cells/cell-hints.js';
import { withCellFields, type TableNotations } from './cells/cell-parsing.js';
import type { TableContext } from './table-context.js';
import { findHeader, HEADER_SEARCH, isBestPossible } from './find-header.js';
import { IgnoredColumns, type HeaderInfo, type SkippedRows } from './header-info.js';
import { declaredHeader, filledUnnamed, headerOf } from './header.js';
import { RepeatedHeader } from './repeated-header.js';
import { inputMaker, type MatchedTable } from './row-to-input.js';
import { fitsHeader, fitToHeader, WidthCheck } from './row-width.js';
import { EMPTY_CELL, isBlankRow, sizeOf, withCells, type Row, type RowSource } from './row.js';
import { Sample } from './sample.js';

const EMPTY = /* @__PURE__ */ new Problem('syntax', {
  text: 'the source is empty',
  hint: 'even a file with no records needs a header, so export it again',
});

const ASYNC_ON_HEADER = /* @__PURE__ */ badCallback(
  'onHeader returned a promise; it must be synchronous, so store its argument and use that later',
);

function noHeaderOn(line: number, why: string): FatalError {
  const hint = hintOf`correct ${option('headerRow')}, which counts every line from 1`;
  return new FatalError(
    new Problem('syntax', { text: `line ${line} is not a header: ${why}`, hint }),
  );
}

/** The `optionValue` of each column of one type that has one. */
function optionValuesOf<Value>(
  { byColumn }: TableNotations,
  type: NotationType,
): Record<string, Value> {
  const values = new Map<string, string | undefined>();
  for (const [{ name, notationType }, { optionValue }] of byColumn) {
    if (notationType !== type || !optionValue) continue;
    // Branches that share a column may differ, and then the column has none.
    values.set(
      name,
      !values.has(name) || values.get(name) === optionValue ? optionValue : undefined,
    );
  }
  return Object.fromEntries([...values].filter(([, value]) => value)) as Record<string, Value>;
}

/** Reads one table into a `ReadSession`. */
export class TableReader {
  /** Set once the header has been read. */
  matched: MatchedTable | undefined;
  /** The notations of the columns, once the sample has been read. */
  notations: TableNotations | undefined;
  /** Returns the row that is being conformed. It is only called for a bad cell. */
  currentRow: () => Row | undefined = () => undefined;
  readonly skipped: SkippedRows = {
    titles: 0,
    afterHeader: 0,
    emptyRows: 0,
    comments: 0,
    repeatedHeaders: 0,
    footers: 0,
  };
  /** Set from the header until the sample is complete. */
  protected sample: Sample | undefined;
  readonly #isAllText: boolean;
  #headerCandidates: Row[] = [];
  /** The latest rows, which are the footer unless more follow. */
  readonly #footer: Row[] = [];
  #rowsToSkip: number;
  #headerLine: number | undefined;
  /** What `onHeader` has thrown, or `null` if it has returned. */
  #headerVerdict: FatalError | null | undefined;
  #inputOf: ((row: Row) => unknown) | undefined;
  #conform: ((input: unknown) => MaybePending) | undefined;

  constructor(
    readonly call: TableContext,
    readonly source: RowSource,
    readonly session: ReadSession,
  ) {
    this.#isAllText = call.table.columns.every(({ holdsText }) => holdsText);
    this.#rowsToSkip = call.settings.skipRows ?? 0;
    if (call.settings.header === false) this.start(undefined);
  }

  /** The rows that have been added, but have no Result yet. If the source fails, they never get one. */
  get heldRows(): readonly Row[] {
    return [...this.#headerCandidates, ...(this.sample?.held ?? []), ...this.#footer];
  }

  /** Whether every row must pass through `add`, so that a source may take no shortcut. */
  protected get needsEveryRow(): boolean {
    return !!this.call.settings.skipFooter || !!this.call.annotations;
  }

  /** Reads the header, for a source that has found it by itself. */
  start(names: Row | undefined): void {
    const { call, source } = this;
    const { headerRow, repeatedHeaders } = call.settings;
    if (names && headerRow && (names.line !== headerRow || isBlankRow(names))) {
      throw noHeaderOn(headerRow, 'it is empty, or a comment');
    }
    const header = names ? headerOf(names, call, source) : declaredHeader(call.table);
    const ignored = new IgnoredColumns(header.paddedWidth, header.nameAt);
    for (const index of header.stripped) ignored.add(index);
    const repeats = new RepeatedHeader(
      names && repeatedHeaders !== 'record' ? names.cells : [],
      // Files that have been joined may differ in their quotes.
      !!source.hasQuotes && repeatedHeaders !== 'skip',
      repeatedHeaders === 'skip' ? 1 : undefined,
    );
    const widths = new WidthCheck(header, source);
    this.#headerLine = names?.line;
    this.matched = { ...call, source, header, widths, repeats, ignored };
    this.sample = new Sample(this.matched);
  }

  /** Adds the next row. */
  add(row: Row): void {
    const { matched, skipped } = this;
    if (!matched) {
      this.#addAboveRecords(row);
      return;
    }
    // A row of empty cells may be the row of units. Ignoring it would skip a record instead.
    if (this.#rowsToSkip === 0 && this.#skipsAsEmpty(row)) {
      skipped.emptyRows++;
      return;
    }
    // An unclosed quote may have swallowed records into this row, so it is never skipped.
    const mayHoldRecords = !!row.problem && !!row.spansLines;
    if (this.#rowsToSkip > 0) {
      this.#rowsToSkip--;
      if (!mayHoldRecords) {
        skipped.afterHeader++;
        return;
      }
    }
    const { settings, repeats } = matched;
    if (
      settings.repeatedHeaders === 'skip' &&
      repeats.matches(row.cells) &&
      !repeats.isReordered(row.cells)
    ) {
      skipped.repeatedHeaders++;
      return;
    }
    this.#footer.push(
      isBlankRow(row) && row.cells.length === 0 ? withCells(row, [EMPTY_CELL]) : row,
    );
    if (mayHoldRecords) this.releaseFooter();
    else if (this.#footer.length > (this.call.settings.skipFooter ?? 0)) {
      this.#addRecord(this.#footer.shift() as Row);
    }
  }

  /** Adds a line that has none of the source's delimiters, and no content. Only one column can be that. */
  addBareLine(row: Row): void {
    const isRecord = this.matched?.header.width === 1 && this.call.settings.emptyRows === 'keep';
    if (isRecord && this.#rowsToSkip === 0) this.add(row);
    else if (this.matched) this.skipped.emptyRows++;
  }

  /** Treats the rows that are held as the footer as records. */
  releaseFooter(): void {
    for (const row of this.#footer.splice(0)) this.#addRecord(row);
  }

  /** Reads the rows that wait for later ones. Throws a `FatalError` if they are ambiguous. */
  flush(): void {
    if (!this.matched) this.#searchForHeader(true);
    const { sample } = this;
    sample?.refuseContradictions();
    if (sample) this.#readSampled(sample);
    this.sample = undefined;
  }

  /** Like `flush`, at the end of the source. */
  end(): void {
    this.flush();
    this.skipped.footers = this.#footer.length;
    if (this.matched) return;
    const { headerRow } = this.call.settings;
    throw headerRow && this.skipped.titles > 0
      ? noHeaderOn(headerRow, 'the source has nothing from there on')
      : new FatalError(EMPTY);
  }

  /** Conforms a record whose values are cells, or values that a source has read from them. */
  conform(input: unknown): MaybePending {
    return (this.#conform ??= this.#makeConform())(input);
  }

  /** The result of a row that may be a record. A subclass may know a faster way to it. */
  protected resultOf(row: Row): MaybePending | Problem {
    const matched = this.matched as MatchedTable;
    const { repeats, widths, source } = matched;
    if (row.problem) return row.problem;
    if (repeats.matches(row.cells)) return repeats.problemOf(row, source);
    const problem = widths.problemOf(row);
    const hint = problem && this.#hintFor(row);
    if (problem) return hint ? problem.with({ hint }) : problem;
    return this.conform((this.#inputOf ??= inputMaker(matched))(row));
  }

  /** The `raw` of a record's Err. */
  protected rawOf(row: Row): string {
    return row.text;
  }

  /** What `onHeader` is told. A subclass may know more. */
  protected headerInfo(notations: TableNotations): HeaderInfo {
    const { table, source, header, ignored } = this.matched as MatchedTable;
    return {
      line: this.#headerLine,
      columns: [...header.names],
      delimiter: source.delimiter,
      ignoredColumns: ignored.names,
      absentColumns: table.columns
        .filter((each) => !header.indexes.has(each))
        .map(({ name }) => name),
      dateOrder: optionValuesOf(notations, 'date'),
      decimal: optionValuesOf(notations, 'number'),
      skipped: this.skipped,
    };
  }

  #addAboveRecords(row: Row): void {
    const { headerRow } = this.call.settings;
    if (headerRow === undefined) {
      this.#headerCandidates.push(row);
      this.#searchForHeader(false);
    } else if (row.line >= headerRow) this.start(row);
    else if (!isBlankRow(row)) this.skipped.titles++;
  }

  #searchForHeader(isAll: boolean): void {
    const rows = this.#headerCandidates;
    const size = rows.reduce((sum, row) => sum + sizeOf(row), 0);
    const isEnough = isAll || rows.length >= HEADER_SEARCH.rows || size >= HEADER_SEARCH.size;
    if (!isEnough && rows.length > 1) return;
    const found = findHeader([{ rows: rows.filter((row) => !isBlankRow(row)) }], this.call);
    if (!isEnough && !isBestPossible(found?.score, this.call.table)) return;
    if (found) this.start(found.row);
    this.#headerCandidates = [];
    if (!found) return;
    this.skipped.titles = found.split.rows.indexOf(found.row);
    for (const row of rows.slice(rows.indexOf(found.row) + 1)) this.add(row);
  }

  #skipsAsEmpty(row: Row): boolean {
    if (!isBlankRow(row) && !this.#isEmptyInQuotes(row)) return false;
    const { settings, header } = this.matched as MatchedTable;
    return settings.emptyRows !== 'keep' || (row.cells.length < 2 && header.width > 1);
  }

  /** Is this an empty row of a file that has every cell in quotes? */
  #isEmptyInQuotes({ cells }: Row): boolean {
    return (
      !this.#isAllText &&
      cells.length > 1 &&
      cells.every(({ text, isQuoted }) => isQuoted && text === '')
    );
  }

  #addRecord(written: Row): void {
    const { header, repeats, ignored } = this.matched as MatchedTable;
    const row = fitToHeader(written, header, this.call.settings);
    if (header.unknownKeys === 'strip' && fitsHeader(row, header)) {
      for (const index of filledUnnamed(row, header)) ignored.add(index);
    }
    const { sample } = this;
    if (!sample) {
      this.#read(row);
      return;
    }
    sample.add(row);
    // The rows after a reordered header are no evidence for these columns.
    if (sample.isFull || repeats.isReordered(row.cells)) this.flush();
    else if (!sample.needsMoreRows) this.#readSampled(sample);
  }

  #readSampled(sample: Sample): void {
    this.notations ??= sample.detect();
    if (this.#headerVerdict === undefined) this.#headerVerdict = this.#callOnHeader(this.notations);
    if (this.#headerVerdict) throw this.#headerVerdict;
    for (const row of sample.drain()) this.#read(row);
  }

  #callOnHeader(notations: TableNotations): FatalError | null {
    const { settings } = this.call;
    if (!settings.onHeader) return null;
    const info = this.headerInfo(notations);
    try {
      return dismissPromise(settings.onHeader(info)) ? new FatalError(ASYNC_ON_HEADER) : null;
    } catch (cause) {
      const problem = badCallback('onHeader threw', messageOf(cause));
      return Object.assign(new FatalError(problem), { cause });
    }
  }

  #read(row: Row): void {
    this.currentRow = () => row;
    const result = this.call.annotations?.problemOf(row) ?? this.resultOf(row);
    const { session } = this;
    if (result instanceof Problem) session.refuse(result, row.line, this.rawOf(row));
    else session.add(result, row.line, session.needsRaw(result) ? this.rawOf(row) : '');
  }

  #makeConform(): (input: unknown) => MaybePending {
    const notations = this.notations as TableNotations;
    const rowHint = (): Hint | undefined => this.#hintFor(this.currentRow());
    const context = { ...this.call, notations, rowHint, typedCellStep: this.source.typedCellStep };
    const runner = runnerWith(nodeOf(withCellFields(context)), 'conform', this.call.settings);
    return (input) => runner.runSync(input);
  }

  #hintFor(row: Row | undefined): Hint | undefined {
    const { header } = this.matched as MatchedTable;
    return (
      row && (this.source.rowHint?.(row) ?? nonRecordHint(row, header, this.session.count === 0))
    );
  }
}
