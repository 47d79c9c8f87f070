// Turns the rows of any source into Results. A table passes through these states, in order:
//
//   titles and the header → rows to skip → the sample → records
//
// The last few rows are always held back, in case they are the footer.
import type { Hint } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import { nodeOf } from '../interpreter/node.js';
import { conforming } from '../stream/conform-all.js';
import type { Pending, Reading } from '../stream/reading.js';
import { FatalError } from '../stream/source.js';
import { withCellFields, type TableNotations } from './cell-fields.js';
import type { TableCall } from './columns.js';
import { findHeader, HEADER_SEARCH, isBestPossible } from './find-header.js';
import { declaredHeader, headerOf } from './header.js';
import { nonRecordHint } from './cell-hints.js';
import { RepeatedHeader } from './repeated-header.js';
import { inputMaker, type MatchedTable } from './row-to-input.js';
import { fitToHeader, WidthCheck } from './row-width.js';
import { isBlankRow, sizeOf, type Row, type RowSource } from './row.js';
import { Sample } from './sample.js';

const EMPTY = /* @__PURE__ */ new Problem('syntax', {
  text: 'the source is empty',
  hint: 'even a file with no records needs a header, so export it again',
});

/** Reads one table into a `Reading`. */
export class TableReader {
  /** The latest rows, which are the footer unless more follow. */
  readonly footer: Row[] = [];
  /** Set once the header has been read. */
  matched: MatchedTable | undefined;
  /** Set once the sample has decided them. */
  notations: TableNotations | undefined;
  /** Returns the row that is being conformed. It is only called for a bad cell. */
  currentRow: () => Row | undefined = () => undefined;
  /** Set from the header until the sample is complete. */
  protected sample: Sample | undefined;
  readonly #isAllText: boolean;
  #opening: Row[] = [];
  #rowsToSkip: number;
  #inputOf: ((row: Row) => unknown) | undefined;
  #conform: ((input: unknown) => Pending) | undefined;

  constructor(
    readonly call: TableCall,
    readonly source: RowSource,
    readonly reading: Reading,
  ) {
    this.#isAllText = call.table.columns.every(({ holdsText }) => holdsText);
    this.#rowsToSkip = call.settings.skipRows ?? 0;
    if (call.settings.header === false) this.start(undefined);
  }

  /** Whether each further row is read as soon as it is added. */
  get isPastSample(): boolean {
    return !!this.notations && !this.sample && !this.call.settings.skipFooter;
  }

  /** The text of the rows that are held as the footer. If the source fails, they may be records. */
  get footerText(): string {
    return this.footer.map(({ text }) => `${text}\n`).join('');
  }

  /** Reads the header, for a source that has found it by itself. */
  start(names: Row | undefined): void {
    const { call, source } = this;
    const header = names ? headerOf(names, call, source) : declaredHeader(call.table);
    const widths = new WidthCheck(header, source);
    this.matched = {
      ...call,
      source,
      header,
      widths,
      repeats: new RepeatedHeader(names?.cells ?? []),
    };
    this.sample = new Sample(this.matched);
  }

  /** Adds the next row. */
  add(row: Row): void {
    const isBlank = isBlankRow(row);
    if (isBlank && row.cells.length <= 1) return;
    if (!this.matched) {
      this.#opening.push(row);
      this.#searchForHeader(false);
      return;
    }
    // A row of empty cells may be the row of units. Ignoring it would skip a record instead.
    if (this.#rowsToSkip === 0 && (isBlank || this.#isEmptyInQuotes(row))) return;
    // An unclosed quote may have swallowed records into this row, so it is never skipped.
    const mayHoldRecords = !!row.problem && /[\r\n]/.test(row.text);
    if (this.#rowsToSkip > 0) {
      this.#rowsToSkip--;
      if (!mayHoldRecords) return;
    }
    this.footer.push(row);
    if (mayHoldRecords) this.releaseFooter();
    else if (this.footer.length > (this.call.settings.skipFooter ?? 0)) {
      this.#addRecord(this.footer.shift() as Row);
    }
  }

  /** Treats the rows that are held as the footer as records. */
  releaseFooter(): void {
    for (const row of this.footer.splice(0)) this.#addRecord(row);
  }

  /** Reads the rows that wait for later ones. Throws a `FatalError` if they are ambiguous. */
  flush(): void {
    if (!this.matched) this.#searchForHeader(true);
    const { sample } = this;
    this.sample = undefined;
    sample?.refuseContradictions();
    if (sample) this.#release(sample);
  }

  /** Like `flush`, at the end of the source. */
  end(): void {
    this.flush();
    if (!this.matched) throw new FatalError(EMPTY);
  }

  /** Conforms a record whose values are cells, or values that a source has read from them. */
  conform(input: unknown): Pending {
    return (this.#conform ??= this.#makeConform())(input);
  }

  /** The result of a row that may be a record. A subclass may know a faster way to it. */
  protected resultOf(row: Row): Pending | Problem {
    const matched = this.matched as MatchedTable;
    const { repeats, widths, source } = matched;
    if (row.problem) return row.problem;
    if (repeats.matches(row.cells)) return repeats.problemOf(row, source);
    const problem = widths.problemOf(row);
    const hint = problem && this.#hintFor(row);
    if (problem) return hint ? problem.with({ hint }) : problem;
    return this.conform((this.#inputOf ??= inputMaker(matched))(row));
  }

  #searchForHeader(isAll: boolean): void {
    const opening = this.#opening;
    const size = opening.reduce((sum, row) => sum + sizeOf(row), 0);
    const isEnough = isAll || opening.length >= HEADER_SEARCH.rows || size >= HEADER_SEARCH.size;
    if (!isEnough && opening.length > 1) return;
    // They are not searched again after a fatal error.
    if (isEnough) this.#opening = [];
    const found = findHeader([{ rows: opening.filter((row) => !isBlankRow(row)) }], this.call);
    if (!found || !(isEnough || isBestPossible(found.score, this.call.table))) return;
    this.#opening = [];
    this.start(found.row);
    for (const row of opening.slice(opening.indexOf(found.row) + 1)) this.add(row);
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
    const row = fitToHeader(written, (this.matched as MatchedTable).header, this.call.settings);
    const { sample } = this;
    if (!sample) {
      this.#read(row);
      return;
    }
    sample.add(row);
    if (sample.isFull) this.flush();
    else if (!sample.isInDoubt) this.#release(sample);
  }

  #release(sample: Sample): void {
    this.notations ??= sample.detect();
    for (const row of sample.release()) this.#read(row);
  }

  #read(row: Row): void {
    this.currentRow = () => row;
    const result = this.resultOf(row);
    if (result instanceof Problem) this.reading.refuse(result, row.line, row.text);
    else this.reading.add(result, row.line, row.text);
  }

  #makeConform(): (input: unknown) => Pending {
    const { table, settings } = this.call;
    const notations = this.notations as TableNotations;
    const context = { settings, notations, rowHint: () => this.#hintFor(this.currentRow()) };
    return conforming(nodeOf(withCellFields(table.node, table.parts, context)), settings);
  }

  #hintFor(row: Row | undefined): Hint | undefined {
    const { header } = this.matched as MatchedTable;
    return (
      row && (this.source.rowHint?.(row) ?? nonRecordHint(row, header, this.reading.count === 0))
    );
  }
}
