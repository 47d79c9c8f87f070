// Finds the header among a table's first rows, which may start with titles.
import type { Hint } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import { columnMatcher, type Table, type TableCall } from './columns.js';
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

/** Rows above the header are skipped as titles, so this throws if they may be records. */
function refuseRecordsAbove<S>(
  { row, above, score }: Candidate<S>,
  all: readonly Candidate<S>[],
): void {
  const earlier = all.find(
    ({ isComplete, below, row: { cells } }) =>
      isComplete && below && below.line < row.line && below.cells.length === cells.length,
  );
  const mayBeRecord =
    score === 1 && filledWidth(row) > 1 && above && filledWidth(above) === filledWidth(row);
  if (!earlier && !mayBeRecord) return;
  const text = earlier
    ? `line ${earlier.row.line} and line ${row.line} could both be the header`
    : `line ${row.line} may be the header, or a record like the one above it`;
  const hint = 'keep only one header, on the first line';
  throw new FatalError(new Problem('syntax', { text, hint }), row.text, row.line);
}

/** The row that names the most columns. If none names any, the widest row is returned. */
export function findHeader<S extends Split>(
  splits: readonly S[],
  { table, settings }: TableCall,
): Candidate<S> | undefined {
  const match = columnMatcher(table, settings);
  const candidates = splits.flatMap((split) =>
    split.rows.map((row, index, rows): Candidate<S> => {
      const named = new Set(match(row).flat());
      const isComplete = named.size > 0 && missingAmong(table.parts, named).length === 0;
      return {
        split,
        row,
        above: rows[index - 1],
        below: rows[index + 1],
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
export function isBestPossible(score: number | undefined, { columns }: Table): boolean {
  // A lone name may be a title.
  return score === columns.length && score > 1;
}

/** What the start of a table shows when there is no definition yet. */
export interface GuessedColumns {
  /** The names in its header. */
  readonly keys: readonly string[];
  readonly delimiter?: string;
  /** What was assumed, for the user to review. */
  readonly notes: readonly Hint[];
}
