// Finds the header among a table's first rows, which may start with titles.
import { hintOf, option } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import type { NotationType } from '../notation/column-notation.js';
import { YEAR_FIRST, YEAR_LAST } from '../notation/dates.js';
import { DECIMAL_NOTATIONS } from '../notation/numbers.js';
import { FatalError } from '../stream/source.js';
import type { Column } from './columns.js';
import { columnMatcher } from './layout.js';
import type { TableContext } from './table-context.js';
import type { TableLayout } from './layout.js';
import { missingAmong } from './header.js';
import { filledWidth, type Row } from './row.js';

/** The header is searched for among this many rows, and this many characters. */
export const HEADER_SEARCH = { rows: 100, size: 2 ** 20 };

/** One way to split the start of a source into rows. None of them is blank. */
interface Split {
  readonly rows: readonly Row[];
}

/** A row that may be the header. */
export interface Candidate<S> {
  readonly split: S;
  readonly row: Row;
  readonly above: Row | undefined;
  readonly below: Row | undefined;
  /** For each cell, the columns that it may name. */
  readonly columns: readonly (readonly Column[])[];
  /** The number of columns that it names. */
  readonly score: number;
  /** It names every column that is required. */
  readonly isComplete: boolean;
}

function bestFirst<S>(one: Candidate<S>, other: Candidate<S>): number {
  return (
    Number(other.isComplete) - Number(one.isComplete) ||
    other.score - one.score ||
    filledWidth(other.row) - filledWidth(one.row) ||
    one.row.line - other.row.line
  );
}

function hasNotation(text: string, type: NotationType): boolean {
  const notations = type === 'number' ? DECIMAL_NOTATIONS : [YEAR_FIRST, ...YEAR_LAST];
  return notations.some(({ read }) => read(text) !== undefined);
}

/** The first of the rows above the header that have its width, and numbers and dates in its columns. */
function recordAbove<S extends Split>({
  split,
  row: header,
  columns,
}: Candidate<S>): Row | undefined {
  const width = filledWidth(header);
  const types = columns.flatMap(([column], index) =>
    column?.notationType ? { index, type: column.notationType } : [],
  );
  const typedCellsOf = ({ cells }: Row): number => {
    const filled = types.filter(({ index }) => cells[index]?.text);
    const fit = filled.every(({ index, type }) =>
      hasNotation(cells[index]?.text.trim() ?? '', type),
    );
    return fit ? filled.length : 0;
  };
  const records = split.rows.filter(
    (row) => row.line < header.line && filledWidth(row) === width && typedCellsOf(row) > 0,
  );
  // A title starts with a word, and one such as `Account;123` looks like a record of a narrow table.
  const enough = types[0]?.index === 0 ? 1 : width > 2 ? 2 : 5;
  return records.reduce((sum, row) => sum + typedCellsOf(row), 0) >= enough
    ? records[0]
    : undefined;
}

/** Rows above the header are skipped as titles, so this throws if they may be records. */
function refuseRecordsAbove<S extends Split>(
  header: Candidate<S>,
  all: readonly Candidate<S>[],
): void {
  const { row, above, score } = header;
  const refuse = (text: string): never => {
    const hint = hintOf`keep only one header, on the first line, or if the lines above it are titles, use ${option('headerRow', row.line)}`;
    throw new FatalError(new Problem('syntax', { text, hint }), row.text, row.line);
  };
  for (const other of all) {
    const { below } = other;
    const { cells, line } = other.row;
    const mayBeHeader = other.isComplete || (other.score > 1 && cells.length === row.cells.length);
    if (mayBeHeader && below && below.line < row.line && below.cells.length === cells.length) {
      refuse(`line ${line} and line ${row.line} could both be the header`);
    }
  }
  if (score === 1 && filledWidth(row) > 1 && above && filledWidth(above) === filledWidth(row)) {
    refuse(`line ${row.line} may be the header, or a record like the one above it`);
  }
  const record = recordAbove(header);
  if (record) refuse(`line ${row.line} is the header, but line ${record.line} looks like a record`);
}

/** The row that names the most columns. If none names any, the widest row is returned. */
export function findHeader<S extends Split>(
  splits: readonly S[],
  { table, settings }: TableContext,
): Candidate<S> | undefined {
  const match = columnMatcher(table, settings);
  const candidates = splits.flatMap((split) =>
    // With `headerRow`, the lines above that have been skipped.
    split.rows.slice(0, settings.headerRow && 1).map((row, index, rows): Candidate<S> => {
      const columns = match(row);
      const named = new Set(columns.flat());
      const isComplete = named.size > 0 && missingAmong(table.parts, named).length === 0;
      return {
        split,
        row,
        above: rows[index - 1],
        below: rows[index + 1],
        columns,
        score: named.size,
        isComplete,
      };
    }),
  );
  const [header] = candidates.toSorted(bestFirst);
  if (header?.isComplete) refuseRecordsAbove(header, candidates);
  return header;
}

/** Whether no later row could be a better header than a first row with this score. */
export function isBestPossible(score: number | undefined, { columns }: TableLayout): boolean {
  // A lone name may be a title.
  return score === columns.length && score > 1;
}
