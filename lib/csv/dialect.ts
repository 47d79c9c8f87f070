// Finds the delimiter and the header in a file's first lines.
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import { flawOf } from './alignment.js';
import { declaredHeader, missingAmong, namer } from './header.js';
import { isMark, type CsvSettings } from './options.js';
import { filledWidth, isBare, type Row } from './row.js';
import { NO_DELIMITER, syntaxOf, USUAL_DELIMITERS } from './syntax.js';
import type { Table } from './table.js';
import { rowsIn } from './tokenizer.js';

/** A way to read a file. */
export interface Dialect {
  readonly delimiter: string;
  /** The line of the header, or else of the first record. */
  readonly firstLine: number;
  /** How well it fits: the number of columns that the header names, or else of rows that fit. */
  readonly score: number;
  /** The header, if it is in a comment, as NumPy writes it. */
  readonly commentedHeader?: Row;
}

/** The rows that each delimiter gives. */
export type Trials = readonly { readonly delimiter: string; readonly rows: readonly Row[] }[];

const SEP_LINE = /^sep=(.)[,;\t ]*(?:[\r\n]|$)/i;

const UNCLEAR_DELIMITER = /* @__PURE__ */ new Problem('syntax', {
  text: 'two delimiters fit the rows equally well',
  hint: 'use the option delimiter',
});

/** A row that may be the header. */
interface Candidate extends Dialect {
  readonly row: Row;
  readonly above: Row | undefined;
  readonly below: Row | undefined;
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

/** Rows above the header are skipped as titles, so this throws if they may be records. */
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
    ? `line ${earlier.firstLine} and line ${firstLine} could both be the header`
    : `line ${firstLine} may be the header, or a record like the one above it`;
  const hint = 'keep only one header, on the first line';
  throw new FatalError(new Problem('syntax', { text, hint }), row.text, firstLine);
}

/**
 * The header is the row that names the most columns. If none names any, the widest row is reported.
 */
function byNames(trials: Trials, table: Table, settings: CsvSettings): Candidate | undefined {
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
  const isAlone =
    trials.length > 1 && !USUAL_DELIMITERS.some((each) => header.row.text.includes(each));
  return isAlone ? { ...header, delimiter: NO_DELIMITER } : header;
}

/** With no header, the delimiter is the one that gives most rows a cell for each column. */
function byWidth(trials: Trials, table: Table, settings: CsvSettings): Dialect | undefined {
  const header = declaredHeader(table);
  if (header.width === 1) return undefined;
  const { quote = '"', shortRows } = settings;
  const fits = (row: Row): boolean =>
    !row.cells.some(({ text, isQuoted }) => quote && !isQuoted && text.includes(quote)) &&
    (!flawOf(row, header) ||
      (shortRows === 'fill' && row.cells.length > 1 && row.cells.length < header.width));
  const dialects = trials.map(({ delimiter, rows }) => ({
    delimiter,
    firstLine: 1,
    score: rows.filter(fits).length,
  }));
  const found = dialects.toSorted((one, other) => other.score - one.score)[0] as Dialect;
  const isTied = dialects.some((other) => other !== found && other.score === found.score);
  if (isTied && found.score > 0) throw new FatalError(UNCLEAR_DELIMITER);
  return found;
}

function trialsOf(text: string, delimiters: readonly string[], settings: CsvSettings): Trials {
  const bytes = new TextEncoder().encode(text);
  const rowsBy = (delimiter: string): Row[] =>
    rowsIn(bytes, syntaxOf(settings, delimiter)).filter((row) => !isBare(row.text));
  let uncut: Row[] | undefined;
  return delimiters.map((delimiter) => {
    // All the delimiters that the text lacks give the same rows.
    const rows = text.includes(delimiter) ? rowsBy(delimiter) : (uncut ??= rowsBy(delimiter));
    return { delimiter, rows };
  });
}

/** The comments before a file's first row, without their marks. */
function leadingComments(start: string, mark: string): string {
  const lines = start.split(/\r\n?|\n/);
  const end = lines.findIndex((line) => !line.startsWith(mark) && !isBare(line));
  const comments = lines.slice(0, end < 0 ? undefined : end);
  // Invalid bytes may hide the name of a column.
  return comments
    .map((line) => (line.includes('\ufffd') ? '' : line.slice(mark.length).trimStart()))
    .join('\n');
}

/** Splits the start of a file into rows with each candidate delimiter, most likely first. */
export function trialsIn(start: string, settings: CsvSettings): Trials {
  const { quote = '"', escape } = settings;
  const isFree = (mark: unknown): mark is string =>
    isMark(mark) && mark !== quote && mark !== escape;
  const [, named] = SEP_LINE.exec(start) ?? [];
  const given = settings.delimiter ?? (isFree(named) ? named : undefined);
  const delimiters = given === undefined ? USUAL_DELIMITERS.filter(isFree) : [given];
  return trialsOf(withoutSepLine(start), delimiters, settings);
}

function withoutSepLine(start: string): string {
  return SEP_LINE.test(start) ? start.replace(/^.*/, '') : start;
}

/** The comments before a file's first row, as rows. */
export function commentedRows(
  start: string,
  delimiter: string,
  settings: CsvSettings,
): readonly Row[] {
  const { comment } = settings;
  const text = comment === undefined ? '' : leadingComments(withoutSepLine(start), comment);
  return trialsOf(text, [delimiter], settings)[0]?.rows ?? [];
}

/** The dialect of a file that starts with this text. */
export function dialectOf(start: string, table: Table, settings: CsvSettings): Dialect {
  const trials = trialsIn(start, settings);
  const unknown = {
    delimiter: trials[0]?.delimiter as string,
    firstLine: SEP_LINE.test(start) ? 2 : 1,
    score: 0,
  };
  if (settings.header === false) {
    return { ...(byWidth(trials, table, settings) ?? unknown), firstLine: unknown.firstLine };
  }

  const header = byNames(trials, table, settings);
  if (settings.comment === undefined || header?.score === table.columns.length) {
    return header ?? unknown;
  }
  const commented = byNames(
    trials.map(({ delimiter }) => ({ delimiter, rows: commentedRows(start, delimiter, settings) })),
    table,
    settings,
  );
  const isBetter = commented?.isComplete && (!header?.isComplete || commented.score > header.score);
  return isBetter ? { ...commented, commentedHeader: commented.row } : (header ?? unknown);
}
