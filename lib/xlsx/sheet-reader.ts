// What reading a sheet adds to reading any table: cells with no value, and references in messages.
import { Err } from 'neverthrow';
import type { MaybePending, Outcome } from '../engine/runner.js';
import { errorOf, Fault } from '../errors/fault.js';
import { hintOf } from '../errors/hint.js';
import type { Issue, MessageStyle } from '../errors/issue.js';
import { Problem } from '../errors/problem.js';
import { mapIssue } from '../errors/redaction.js';
import { StructError } from '../errors/struct-error.js';
import type { ReadSession } from '../stream/read-session.js';
import { nullsFix } from '../table/cells/cell-hints.js';
import type { TableNotations } from '../table/cells/cell-parsing.js';
import type { Column } from '../table/columns.js';
import type { HeaderInfo, SheetInfo } from '../table/header-info.js';
import { filledUnnamed } from '../table/header.js';
import { fieldIndexesOf, rowBranchTest, type MatchedTable } from '../table/row-to-input.js';
import { fitsHeader } from '../table/row-width.js';
import { Cell, csvLineOf, UNREADABLE_CELL, type Row, type RowSource } from '../table/row.js';
import type { TableContext } from '../table/table-context.js';
import { TableReader } from '../table/table-reader.js';
import { MAX_COLUMNS, referenceTo } from './cell-reference.js';
import { sheetCellStep } from './cells/cell-to-field.js';
import { SheetCell, UnreadableCell } from './cells/cell-types.js';
import { csvTextMaker } from './cells/csv-text.js';
import type { Sheet } from './parts/workbook.js';
import type { SheetRow } from './sheet-rows.js';

function sourceOf({ dateSystem }: Sheet): RowSource {
  return {
    columnCount: MAX_COLUMNS,
    typedCellStep: (step, column) => sheetCellStep(step, column, dateSystem),
    longRowHint: 'empty the extra cells, or add fields for them',
  };
}

/** Returns the index of the cell that an issue is about, if it is about one. */
type CellLocator = (issue: Issue, row: Row) => number | undefined;

function withReferences(error: StructError, row: Row, locate: CellLocator): StructError {
  const referring = (issue: Issue): Issue => {
    const index = locate(issue, row);
    if (index === undefined) return issue;
    const cell = referenceTo(row.line, index);
    return mapIssue(issue, (each) => ({
      ...each,
      message: `${cell}: ${each.message}`,
      params: { ...each.params, cell },
    }));
  };
  const issuesIn = (style?: MessageStyle): readonly Issue[] =>
    style?.isSummary ? error.issuesIn(style) : error.issuesIn(style).map(referring);
  return Object.assign(new StructError(issuesIn, error), error.fatal && { fatal: true });
}

/** A result whose issues name their cells. */
function located(result: MaybePending, row: Row, locate: CellLocator): MaybePending {
  if (typeof result === 'function') {
    return async (runChecks) => located(await result(runChecks), row, locate) as Outcome;
  }
  return result.isOk() ? result : new Err(withReferences(result.error, row, locate));
}

function locatorOf({ header }: MatchedTable): CellLocator {
  const indexes = new Map<string, number>(header.kept);
  for (const [{ paths }, index] of header.indexes) {
    for (const path of paths) indexes.set(path.join('.'), index);
  }
  // The path may go on into the JSON of a cell.
  return ({ path }, row) =>
    path
      .map((_, last) => indexes.get(path.slice(0, last + 1).join('.')))
      .find((index) => index !== undefined) ??
    filledUnnamed(row, header).find((index) => header.nameAt(index) === path[0]);
}

function faultOf(cell: UnreadableCell, column: Column | string, { settings }: MatchedTable): Fault {
  const path = typeof column === 'string' ? [column] : column.path;
  const problem = new Problem('type', {
    text: cell.cause,
    rule: UNREADABLE_CELL,
    hint: () =>
      hintOf`${cell.fix}, or if it means no value, ${nullsFix(cell.text, column, settings)}`,
  });
  const isSecret = typeof column !== 'string' && column.isSecret;
  const fault = new Fault(
    isSecret ? problem.with({ text: 'the cell has no readable value' }) : problem,
    undefined,
    isSecret,
  );
  fault.steps.push(...path.toReversed());
  return fault;
}

/** Makes the function that returns a row as CSV which reads as the same values, for a table of rejects. */
function rawMaker(matched: MatchedTable, { byColumn }: TableNotations): (row: Row) => string {
  const isInBranch = rowBranchTest(matched);
  const makers = [...fieldIndexesOf(matched)].flatMap(([column, index]) => {
    const textOf = csvTextMaker(column, byColumn.get(column)?.optionValue);
    return textOf ? { column, index, textOf } : [];
  });
  return (row) => {
    let cells: Cell[] | undefined;
    for (const { column, index, textOf } of makers) {
      const cell = row.cells[index];
      if (!(cell instanceof SheetCell)) continue;
      const text = textOf(cell);
      if (text !== cell.text && isInBranch(row, column)) {
        (cells ??= [...row.cells])[index] = new Cell(text, false);
      }
    }
    return cells ? csvLineOf(cells) : row.text;
  };
}

/** Reads one sheet into a `ReadSession`. */
export class SheetReader extends TableReader {
  readonly info: SheetInfo;
  #locate: CellLocator | undefined;
  #rawOf: ((row: Row) => string) | undefined;

  constructor(call: TableContext, session: ReadSession, sheet: Sheet) {
    super(call, sourceOf(sheet), session);
    this.info = { name: sheet.name, hiddenRows: 0, coveredCells: 0 };
  }

  protected override headerInfo(notations: TableNotations): HeaderInfo {
    return { ...super.headerInfo(notations), sheet: this.info };
  }

  protected override rawOf(row: Row): string {
    this.#rawOf ??= rawMaker(this.matched as MatchedTable, this.notations as TableNotations);
    return this.#rawOf(row);
  }

  protected override resultOf(row: SheetRow): MaybePending | Problem {
    const matched = this.matched as MatchedTable;
    const { table, header, settings, onCellTypes } = matched;
    if (row.isHidden) this.info.hiddenRows++;
    onCellTypes?.(
      table.columns.map((column) => {
        const cell = row.cells[header.indexes.get(column) ?? -1];
        return cell instanceof SheetCell ? cell.type : undefined;
      }),
    );
    const result = (row.hasUnreadable && this.#unreadable(row)) || super.resultOf(row);
    if (!(result instanceof Problem)) {
      return located(result, row, (this.#locate ??= locatorOf(matched)));
    }
    if (row.problem || fitsHeader(row, header)) return result;
    const [extra = row.cells.length - 1] = filledUnnamed(row, header);
    return located(new Err(errorOf(result, settings)), row, () => extra);
  }

  /** The Err of a row that has unreadable cells in the columns that are read, unless `nulls` names them. */
  #unreadable(row: Row): Outcome | undefined {
    const matched = this.matched as MatchedTable;
    const { header, nulls, settings } = matched;
    const unnamed = header.unknownKeys === 'keep' ? filledUnnamed(row, header) : [];
    const columns = [
      ...header.indexes,
      ...header.kept,
      ...unnamed.map((index) => [header.nameAt(index), index] as const),
    ];
    const faults = columns.flatMap(([column, index]) => {
      const cell = row.cells[index];
      const isUnreadable = cell instanceof UnreadableCell && !nulls(column).includes(cell.text);
      return isUnreadable ? faultOf(cell, column, matched) : [];
    });
    if (faults.length === 0) return undefined;
    const shown = faults.slice(0, settings.maxIssues);
    const issuesIn = (style?: MessageStyle): Issue[] =>
      shown.map((fault) => fault.toIssue(settings.messages, style));
    return new Err(new StructError(issuesIn, { truncated: shown.length < faults.length }));
  }
}
