// Finds the delimiter and the header's line at the start of a file.
import { hintOf, option } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import { CR, LF } from '../json/bytes.js';
import { FatalError } from '../stream/source.js';
import { NO_BYTES, rawText, RecordBuffer } from '../stream/text/record-buffer.js';
import type { TableContext } from '../table/table-context.js';
import { findHeader, HEADER_SEARCH, isBestPossible, type Candidate } from '../table/find-header.js';
import { declaredHeader } from '../table/header.js';
import { fitsHeader } from '../table/row-width.js';
import type { Row } from '../table/row.js';
import { isMark, type CsvSettings } from './options.js';
import { COMMON_DELIMITERS, isBare, NO_DELIMITER, syntaxOf } from './syntax.js';
import { rowsIn } from './tokenizer.js';

/** What one call of the CSV reader works with. */
export interface CsvContext extends TableContext {
  readonly settings: CsvSettings;
}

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
  hint: hintOf`use ${option('delimiter')}`,
});

/** The dialect in which a row names the most columns. */
function byNames(trials: Trials, call: CsvContext): (Dialect & Candidate<unknown>) | undefined {
  const header = findHeader(trials, call);
  if (!header) return undefined;
  const { split, row, isComplete } = header;
  const isAlone =
    isComplete && trials.length > 1 && !COMMON_DELIMITERS.some((each) => row.text.includes(each));
  return { ...header, firstLine: row.line, delimiter: isAlone ? NO_DELIMITER : split.delimiter };
}

/** With no header, the delimiter is the one that gives most rows a cell for each column. */
function byWidth(trials: Trials, { table, settings }: CsvContext): Dialect | undefined {
  const header = declaredHeader(table);
  if (header.width === 1) return undefined;
  const { quote = '"', shortRows } = settings;
  const fits = (row: Row): boolean =>
    !row.cells.some(({ text, isQuoted }) => quote && !isQuoted && text.includes(quote)) &&
    (fitsHeader(row, header) ||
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
  const delimiters = given === undefined ? COMMON_DELIMITERS.filter(isFree) : [given];
  return trialsOf(withoutSepLine(start), delimiters, settings);
}

/** Does this text start with a line such as `sep=;`, which tells Excel the delimiter? */
export function hasSepLine(start: string): boolean {
  return SEP_LINE.test(start);
}

function withoutSepLine(start: string): string {
  return hasSepLine(start) ? start.replace(/^.*/, '') : start;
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
function dialectOf(start: string, call: CsvContext): Dialect {
  const { table, settings } = call;
  const trials = trialsIn(start, settings);
  const unknown = {
    delimiter: trials[0]?.delimiter as string,
    firstLine: hasSepLine(start) ? 2 : 1,
    score: 0,
  };
  if (settings.header === false) {
    return { ...(byWidth(trials, call) ?? unknown), firstLine: unknown.firstLine };
  }

  const header = byNames(trials, call);
  if (settings.comment === undefined || header?.score === table.columns.length) {
    return header ?? unknown;
  }
  const commented = byNames(
    trials.map(({ delimiter }) => ({ delimiter, rows: commentedRows(start, delimiter, settings) })),
    call,
  );
  const isBetter = commented?.isComplete && (!header?.isComplete || commented.score > header.score);
  return isBetter ? { ...commented, commentedHeader: commented.row } : (header ?? unknown);
}

const { rows: LINES, size: BYTES } = HEADER_SEARCH;

/** Buffers a file's first bytes until its dialect is detected. */
export class DialectDetector {
  /** All the bytes so far. */
  bytes: Uint8Array = NO_BYTES;
  readonly #held = new RecordBuffer(Infinity);
  /** The end of each line that is not empty or a comment. */
  readonly #lineEnds: number[] = [];
  readonly #comment: Uint8Array | undefined;
  #lineStart = 0;
  #searched = 0;

  constructor(readonly call: CsvContext) {
    const { settings } = call;
    if (settings.comment) this.#comment = new TextEncoder().encode(settings.comment);
  }

  /** Adds the next chunk, or `undefined` at the end. Returns the dialect once it is detected. */
  take(chunk: Uint8Array | undefined): Dialect | undefined {
    // The first chunk is usually enough, and then it need not be copied.
    const isFirst = this.bytes.length === 0;
    if (chunk) this.bytes = isFirst ? chunk : this.#hold(chunk);
    let dialect;
    try {
      return (dialect = this.#find(!chunk || this.bytes.length >= BYTES));
    } finally {
      if (isFirst && !dialect) this.bytes = this.#hold(this.bytes);
    }
  }

  #hold(chunk: Uint8Array): Uint8Array {
    this.#held.add(chunk);
    return this.#held.bytes;
  }

  #find(isLast: boolean): Dialect | undefined {
    const ends = this.#lineEnds;
    const hadLine = ends.length > 0;
    this.#findLineEnds(1);
    const early = !hadLine && ends[0] !== undefined ? this.#byFirstLine(ends[0]) : undefined;
    if (early) return early;
    this.#findLineEnds(LINES);
    return isLast || ends.length === LINES ? this.#detect(ends[LINES - 1] ?? BYTES) : undefined;
  }

  /** Continues the search until `count` line ends are found. */
  #findLineEnds(count: number): void {
    const { bytes } = this;
    const end = Math.min(bytes.length, BYTES);
    const isComment = (): boolean =>
      !!this.#comment?.every((byte, index) => bytes[this.#lineStart + index] === byte);
    let at = this.#searched;
    for (; at < end && this.#lineEnds.length < count; at++) {
      if (bytes[at] !== LF && bytes[at] !== CR) continue;
      if (at > this.#lineStart && !isComment()) this.#lineEnds.push(at);
      this.#lineStart = at + 1;
    }
    this.#searched = at;
  }

  /** The dialect, if no later line can change it. This avoids waiting for a source that pauses. */
  #byFirstLine(end: number): Dialect | undefined {
    const { header = true, delimiter } = this.call.settings;
    if (!header) return delimiter === undefined ? undefined : this.#detect(end);
    const dialect = this.#detect(end);
    return isBestPossible(dialect.score, this.call.table) ? dialect : undefined;
  }

  #detect(end: number): Dialect {
    // Invalid bytes must not hide the header: it is read again, and then they are an Err.
    return dialectOf(rawText(this.bytes.subarray(0, end)), this.call);
  }
}
