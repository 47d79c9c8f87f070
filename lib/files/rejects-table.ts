// A table of rejected rows, which someone repairs in a spreadsheet and then conforms again. It has the
// original's columns and two more. It keeps the delimiter, but is otherwise what spreadsheets open and
// save: UTF-8, double quotes, and the header on the first line.
import { CellWriter } from '../csv/cell-writer.js';
import type { ReadCsvOptions } from '../csv/options.js';
import { readCsvWith } from '../csv/read-csv.js';
import { NO_DELIMITER, syntaxOf, type Syntax } from '../csv/syntax.js';
import { rowsIn } from '../csv/tokenizer.js';
import { Problem } from '../errors/problem.js';
import type { StructError } from '../errors/struct-error.js';
import { CR, LF, QUOTE } from '../json/bytes.js';
import { DEFAULTS } from '../model/settings.js';
import { peek } from '../stream/text/chunks.js';
import { rawText } from '../stream/text/record-buffer.js';
import { uniqueNamer } from '../table/column-names.js';
import { unescapeFormulas } from '../table/formula-escaping.js';
import type { HeaderInfo } from '../table/header-info.js';
import { EMPTY_CELL, type Cell, type Row } from '../table/row.js';
import { concat } from '../values/encoding.js';
import type { FileFormat, FormatOptions } from './file-format.js';
import { withoutOptions } from './module-options.js';

const LINE = 'structable_line';
const CAUSES = 'structable_causes';

/** The two names, and between them the delimiter. */
const OWN_COLUMNS = new RegExp(`${LINE}"?(.)"?${CAUSES}`);

/** The options that describe how the original is laid out. They would drop or garble a row here. */
const LAYOUT_OPTIONS = [
  ...['header', 'headerRow', 'skipRows', 'skipFooter', 'emptyRows'],
  ...['delimiter', 'quote', 'escape', 'comment', 'escapeFormulas'],
];

/** The notation of each column. The rejected rows alone might show none, or another. */
export type Notations = Partial<Pick<HeaderInfo, 'dateOrder' | 'decimal'>>;

const MARK_NAMES = { '.': 'point', ',': 'comma' };

/** Notations as text such as `day=dmy&price=comma`, which has no delimiter or quote. */
function notationsText({ dateOrder = {}, decimal = {} }: Notations): string {
  const marks = Object.entries(decimal).map(([name, mark]): [string, string] => [
    name,
    MARK_NAMES[mark],
  ]);
  return new URLSearchParams([...Object.entries(dateOrder), ...marks]).toString();
}

function notationsIn(text: string): Notations {
  const entries = [...new URLSearchParams(text)];
  const orders = entries.filter(([, value]) => value === 'dmy' || value === 'mdy');
  const marks = Object.entries(MARK_NAMES).flatMap(([mark, markName]) =>
    entries.flatMap(([name, value]) => (value === markName ? [[name, mark]] : [])),
  );
  return {
    ...(orders.length > 0 && { dateOrder: Object.fromEntries(orders) as HeaderInfo['dateOrder'] }),
    ...(marks.length > 0 && { decimal: Object.fromEntries(marks) as HeaderInfo['decimal'] }),
  };
}

/**
 * What precedes the text of a malformed row in its causes. The cells of such a row are only a guess,
 * which may well be valid, so this has their checksum (FNV-1a) to show whether anyone has edited them.
 */
function originalRowLabel(cells: readonly Cell[]): string {
  const text = cells.map((cell) => cell.text.trim()).join('\n');
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `Original row (${(hash >>> 0).toString(16)}):`;
}

const NOT_REPAIRED = new Problem('syntax', {
  text: 'the row was malformed, and has not been edited',
  hint: `correct its cells by the original row in ${CAUSES}, or if they are right, empty that cell`,
});

function rowsOfText(text: string, syntax: Syntax): Row[] {
  return rowsIn(new TextEncoder().encode(text), syntax);
}

/** A table of rejects that is being read. */
export interface RejectsTable {
  readonly notations: Notations;
  /** The indexes of its own two columns. */
  readonly ownIndexes: readonly number[];
  /** Those of the original's options that apply to it, and those of its own layout. */
  readonly optionsFrom: (original: FormatOptions) => ReadCsvOptions;
  readonly read: FileFormat['read'];
}

function rejectsTableOf(firstLine: string): RejectsTable | undefined {
  const [, delimiter] = OWN_COLUMNS.exec(firstLine) ?? [];
  const [header] = delimiter ? rowsOfText(firstLine, syntaxOf({}, delimiter)) : [];
  const names = header?.cells.map(({ text }) => text) ?? [];
  const lineAt = names.indexOf(LINE);
  const causesName = names[lineAt + 1];
  if (lineAt < 0 || !causesName?.startsWith(CAUSES)) return undefined;
  const problemOf = ({ cells }: Row): Problem | undefined =>
    cells[lineAt + 1]?.text.includes(originalRowLabel(cells.slice(0, lineAt)))
      ? NOT_REPAIRED
      : undefined;
  const indexes = [lineAt, lineAt + 1];
  return {
    notations: notationsIn(causesName.slice(CAUSES.length).trim()),
    ownIndexes: indexes,
    optionsFrom: (original) => ({
      ...withoutOptions(original, LAYOUT_OPTIONS),
      delimiter,
      headerRow: 1,
    }),
    read: (shape, source, options, sink) =>
      readCsvWith(shape, source, options, sink, { indexes, problemOf }),
  };
}

/** A longer header is not examined. */
const MOST_PEEKED = 2 ** 20;

/** The first row of a file, if these chunks have all of it. Only ASCII matters, in any encoding. */
function firstLineIn(start: readonly Uint8Array[]): string | undefined {
  const bytes = concat(start.map((chunk) => chunk.subarray(0, MOST_PEEKED))).subarray(
    0,
    MOST_PEEKED,
  );
  let isQuoted = false;
  const end = bytes.findIndex((byte) => {
    if (byte === QUOTE) isQuoted = !isQuoted;
    return !isQuoted && (byte === LF || byte === CR);
  });
  return end < 0 ? undefined : rawText(bytes.subarray(0, end)).replace(/^[\ufeff\ufffd]+|\0/g, '');
}

/** Looks whether a table is one of rejects, and returns all its chunks too. */
export async function peekRejectsTable(
  chunks: AsyncIterable<Uint8Array>,
): Promise<{ table: RejectsTable | undefined; chunks: AsyncIterable<Uint8Array> }> {
  const { start, all } = await peek(
    chunks,
    (some, length) => length >= MOST_PEEKED || firstLineIn(some) !== undefined,
  );
  return { table: rejectsTableOf(firstLineIn([...start, Uint8Array.of(LF)]) ?? ''), chunks: all };
}

/** The table that a rejected row comes from. */
export interface SourceTable {
  readonly header: HeaderInfo;
  readonly options: ReadCsvOptions;
  /** The notations that the definition's module will not supply. */
  readonly notations: Notations;
  /** Set if it is itself a table of rejects. */
  readonly ownIndexes?: readonly number[] | undefined;
}

/** A spreadsheet may pad a header with thousands of empty cells. */
const MOST_TRAILING_BLANKS = 100;

/** The index of each column of a table that is to be copied, by a unique name. */
function columnsToCopy({ header: { columns }, ownIndexes = [] }: SourceTable): Map<string, number> {
  const nameAt = uniqueNamer(columns);
  const indexes = [
    ...columns.slice(0, columns.findLastIndex(Boolean) + 1 + MOST_TRAILING_BLANKS).keys(),
  ];
  return new Map(indexes.filter((at) => !ownIndexes.includes(at)).map((at) => [nameAt(at), at]));
}

/** A spreadsheet shows these as they are, so they need no escape. A dash may also be one of `nulls`. */
const NUMBER_OR_DASHES = /^-(?:\d[\d.,]*|-*)$/;

/** Writes a table of rejects, with the columns of the first table that it is given. */
export class RejectsTableWriter {
  /** What comes before the rows. */
  readonly head: string;
  readonly #names: readonly string[];
  readonly #notations: readonly string[];
  readonly #cells: CellWriter;

  constructor(first: SourceTable) {
    const { columns, delimiter = ',' } = first.header;
    const indexes = columnsToCopy(first);
    const notations = notationsText(first.notations);
    this.#names = [...indexes.keys()];
    this.#notations = notations.split('&');
    this.#cells = new CellWriter({ ...DEFAULTS, delimiter }, {});
    const names = [...indexes.values()].map((index) => columns[index] as string);
    const cells = [...names, LINE, `${CAUSES} ${notations}`.trim()].map((name) => this.#cell(name));
    // Excel needs the byte-order mark to read UTF-8.
    this.head = `\ufeff${this.#line(cells)}`;
  }

  /**
   * Makes the function that writes a rejected row of a table, or returns `undefined` if that table has
   * other columns or notations.
   */
  rowWriter(
    source: SourceTable,
  ): ((error: StructError, line: string, causes: string) => string) | undefined {
    const byName = columnsToCopy(source);
    const indexes = this.#names.flatMap((name) => byName.get(name) ?? []);
    const notations = notationsText(source.notations).split('&').filter(Boolean);
    const isAlike =
      indexes.length === this.#names.length &&
      indexes.length === byName.size &&
      notations.every((each) => this.#notations.includes(each));
    if (!isAlike) return undefined;

    const { header, options, ownIndexes = [] } = source;
    const syntax = syntaxOf({ ...options, comment: undefined }, header.delimiter ?? NO_DELIMITER);
    const known = new Set([...indexes, ...ownIndexes]);
    return ({ raw = '', issues }, line, causes) => {
      const cells = cellsOf(raw, syntax);
      const written = indexes.map((index) => {
        const { text, isQuoted } = cells[index] ?? EMPTY_CELL;
        return this.#cell(
          options.escapeFormulas === false ? text : unescapeFormulas(text),
          isQuoted,
        );
      });
      const isMalformed =
        issues.some(({ path, code }) => path.length === 0 && MALFORMED.includes(code)) ||
        cells.some(({ text }, index) => text !== '' && !known.has(index));
      const note = isMalformed ? `${causes}. ${this.#labelOf(written)} ${raw}` : causes;
      return this.#line([...written, this.#cell(line), this.#cell(note)]);
    };
  }

  #labelOf(written: readonly string[]): string {
    const [row] = rowsOfText(this.#line([...written, LINE]), this.#cells.syntax);
    return originalRowLabel(row?.cells.slice(0, -1) ?? []);
  }

  #cell(text: string, isQuoted = false): string {
    const isSafe = text === '' || NUMBER_OR_DASHES.test(text);
    // Only a writer with no quotes can fail.
    return (isSafe ? this.#cells.cell(text, isQuoted) : this.#cells.text(text, isQuoted)) as string;
  }

  #line(cells: readonly string[]): string {
    return `${cells.join(this.#cells.syntax.delimiter)}\n`;
  }
}

/** The codes of a row that could not be split into its columns, or whose text is not all there. */
const MALFORMED: readonly string[] = ['syntax', 'encoding', 'limit'];

/** The cells of a row. If its quotes are wrong, they are those of its first line with quotes as text. */
function cellsOf(raw: string, syntax: Syntax): readonly Cell[] {
  const [row] = rowsOfText(raw, syntax);
  return (row?.problem ? rowsOfText(raw, { ...syntax, quote: undefined })[0] : row)?.cells ?? [];
}
