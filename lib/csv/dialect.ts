// Finds the delimiter and the header in a file's first lines.
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import { flawOf } from './alignment.js';
import { filledWidth, isBare, splitRows, type SplitRow } from './cells.js';
import { declaredHeader, missingAmong, namer } from './header.js';
import { isDelimiter, type CsvSettings } from './options.js';
import { Rows } from './rows.js';
import type { Table } from './table.js';

/** A way to read a file. */
export interface Dialect {
  readonly delimiter: string;
  /** Where its header stands, or else its first record. */
  readonly firstLine: number;
  /** How much speaks for it: the columns that the header names, or else the rows that fit. */
  readonly score: number;
}

/** The rows that each delimiter gives. */
type Trials = readonly { readonly delimiter: string; readonly rows: readonly SplitRow[] }[];

/** Those that are found without being named, the likeliest first. */
const DELIMITERS = [',', ';', '\t', '|'];

/** The delimiter of a file of one column, in which `12,5` is one cell. No row holds it unquoted. */
const NO_DELIMITER = '\n';

const SEP_LINE = /^sep=(.)[,;\t ]*(?:[\r\n]|$)/i;

const UNCLEAR_DELIMITER = /* @__PURE__ */ new Problem('syntax', {
  text: 'two delimiters fit the rows equally well',
  hint: 'give the option delimiter',
});

/** A row that may be the header. */
interface Candidate extends Dialect {
  readonly row: SplitRow;
  readonly above: SplitRow | undefined;
  readonly below: SplitRow | undefined;
  /** It names every column that is required. */
  readonly isComplete: boolean;
}

function byPromise(one: Candidate, other: Candidate): number {
  return (
    Number(other.isComplete) - Number(one.isComplete) ||
    other.score - one.score ||
    filledWidth(other.row) - filledWidth(one.row) ||
    one.firstLine - other.firstLine
  );
}

/** Rows above the header are passed over as titles, so it throws if they may be records. */
function refuseRecordsAbove(header: Candidate, candidates: readonly Candidate[]): void {
  const { row, above, firstLine } = header;
  const earlier = candidates.find(
    ({ isComplete, below, row: { cells } }) =>
      isComplete && below && below.line < firstLine && below.cells.length === cells.length,
  );
  const mayBeRecord =
    header.score === 1 && filledWidth(row) > 1 && above && filledWidth(above) === filledWidth(row);
  if (!earlier && !mayBeRecord) return;
  const text = earlier
    ? `line ${earlier.firstLine} and line ${firstLine} may each be the header`
    : `line ${firstLine} may be the header, or a record like the one above it`;
  const hint = 'leave one header, as the first line';
  throw new FatalError(new Problem('syntax', { text, hint }), row.text, firstLine);
}

/** The header is the row that names most columns. If none does, the widest is shown as such. */
function byNames(trials: Trials, table: Table, settings: CsvSettings): Dialect | undefined {
  const namedBy = namer(table, settings);
  const candidates = trials.flatMap(({ delimiter, rows }) =>
    rows.map((row, index): Candidate => {
      const named = new Set(namedBy(row).flat());
      const isComplete = named.size > 0 && missingAmong(table.parts, named).length === 0;
      const [above, below] = [rows[index - 1], rows[index + 1]];
      return { delimiter, firstLine: row.line, score: named.size, row, above, below, isComplete };
    }),
  );
  const [header] = candidates.toSorted(byPromise);
  if (!header?.isComplete) return header;
  refuseRecordsAbove(header, candidates);
  const isAlone = trials.length > 1 && !DELIMITERS.some((each) => header.row.text.includes(each));
  return isAlone ? { ...header, delimiter: NO_DELIMITER } : header;
}

/** With no header, the delimiter is the one that gives most rows a cell for each column. */
function byWidth(trials: Trials, table: Table, firstLine: number): Dialect | undefined {
  const header = declaredHeader(table);
  if (header.width === 1) return undefined;
  const dialects = trials.map(({ delimiter, rows }) => {
    const fitting = rows.filter((row) => !row.hasStrayQuote && !flawOf(row, header));
    return { delimiter, firstLine, score: fitting.length };
  });
  const found = dialects.toSorted((one, other) => other.score - one.score)[0] as Dialect;
  const isTied = dialects.some((other) => other !== found && other.score === found.score);
  if (isTied && found.score > 0) throw new FatalError(UNCLEAR_DELIMITER);
  return found;
}

/** The dialect of a file that starts with this text. */
export function dialectOf(start: string, table: Table, settings: CsvSettings): Dialect {
  const [, named] = SEP_LINE.exec(start) ?? [];
  const given = settings.delimiter ?? (isDelimiter(named) ? named : undefined);
  const firstLine = named === undefined ? 1 : 2;
  const bytes = new TextEncoder().encode(start);
  const trials = (given === undefined ? DELIMITERS : [given]).map((delimiter) => {
    const cutter = new Rows(delimiter, Infinity);
    const rows = [...cutter.take(bytes), ...cutter.take(undefined)].filter(
      ({ line, text }) => line >= firstLine && !isBare(text),
    );
    return { delimiter, rows: splitRows(rows, delimiter) };
  });
  const found =
    settings.header === false
      ? byWidth(trials, table, firstLine)
      : byNames(trials, table, settings);
  return found ?? { delimiter: given ?? ',', firstLine, score: 0 };
}
