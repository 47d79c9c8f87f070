// A table of rejected rows, which someone repairs in a spreadsheet and then conforms again. It has the
// original's columns and two more. It keeps the delimiter, but is otherwise what spreadsheets open and
// save: UTF-8, double quotes, and the header on the first line. This file has its layout, and reads it.
import type { ReadCsvOptions } from '../csv/options.js';
import { readCsvWith } from '../csv/read-csv.js';
import { syntaxOf, type Syntax } from '../csv/syntax.js';
import { rowsIn } from '../csv/tokenizer.js';
import { Problem } from '../errors/problem.js';
import { CR, LF, QUOTE } from '../json/bytes.js';
import { peek } from '../stream/text/chunks.js';
import { rawText } from '../stream/text/record-buffer.js';
import { escapeLeadingFormula } from '../table/cells/formula-escaping.js';
import type { HeaderInfo } from '../table/header-info.js';
import type { Cell, Row } from '../table/row.js';
import { isPlainObject } from '../values/brands.js';
import { concat } from '../values/encoding.js';
import type { FileFormat, FormatOptions } from './file-format.js';
import { withoutOptions } from './module-options.js';

/** The name of the column for a row's line. */
export const LINE = 'structable_line';

/** The name of the column for its causes. Any notations follow it. */
export const CAUSES = 'structable_causes';

/** The two names, and between them the delimiter. */
const ANNOTATION_NAMES = new RegExp(`${LINE}"?(.)"?${CAUSES}`);

/** The options that describe how the original is laid out. They would drop or garble a row here. */
export const LAYOUT_OPTIONS = [
  ...['header', 'headerRow', 'skipRows', 'skipFooter', 'emptyRows'],
  ...['delimiter', 'quote', 'escape', 'comment', 'escapeFormulas'],
];

/** The notation of each column. The rejected rows alone might show none, or another. */
export type Notations = Partial<Pick<HeaderInfo, 'dateOrder' | 'decimal'>>;

const MARK_NAMES = { '.': 'point', ',': 'comma' };

/** Notations as text such as `day=dmy&price=comma`, which has no delimiter or quote. */
export function notationsText({ dateOrder = {}, decimal = {} }: Notations): string {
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
 * It leaves out what a spreadsheet changes by itself: numbers, dates, letter case and punctuation.
 */
export function originalRowLabel(cells: readonly Cell[]): string {
  const text = cells
    .map((cell) => (/\d/.test(cell.text) ? '0' : cell.text.toLowerCase().replace(/\P{L}/gu, '')))
    .join();
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `Original row (${(hash >>> 0).toString(16)}):`;
}

const NOT_REPAIRED = new Problem('syntax', {
  text: 'the row was malformed, and may not have been repaired',
  hint: `correct its cells by the original row in ${CAUSES}, and then empty that cell`,
});

/** What the causes of a row say about a workbook's cell such as `#N/A`, which in CSV could pass for text. */
export function unreadableLabel({ text }: Cell, index: number): string {
  return `No value in column ${index + 1} (${text}).`;
}

const STILL_UNREADABLE = new Problem('type', {
  text: 'the row still has a cell that had no value in its workbook',
  hint: `correct or empty the cells that ${CAUSES} names`,
});

/** The rows of some text that are not blank. */
export function rowsOfText(text: string, syntax: Syntax): Row[] {
  return rowsIn(new TextEncoder().encode(text), syntax);
}

/** A table of rejects that is being read. */
export interface RejectsTable {
  readonly notations: Notations;
  /** The indexes of the two columns that were added. */
  readonly annotationIndexes: readonly number[];
  /** Those of the original's options that apply to it, and those of its own layout. */
  readonly optionsFrom: (original: FormatOptions) => ReadCsvOptions;
  readonly read: FileFormat['read'];
}

/** A value of `nulls` that looks like a formula has been escaped. */
function withEscaped(nulls: FormatOptions['nulls']): FormatOptions['nulls'] {
  const both = (words: readonly string[]): string[] => [
    ...new Set([...words, ...words.map(escapeLeadingFormula)]),
  ];
  if (!isPlainObject(nulls)) return nulls && both(nulls);
  return Object.fromEntries(Object.entries(nulls).map(([name, words]) => [name, both(words)]));
}

function rejectsTableOf(firstLine: string): RejectsTable | undefined {
  const [, delimiter] = ANNOTATION_NAMES.exec(firstLine) ?? [];
  const [header] = delimiter ? rowsOfText(firstLine, syntaxOf({}, delimiter)) : [];
  const names = header?.cells.map(({ text }) => text) ?? [];
  const lineAt = names.indexOf(LINE);
  const causesName = names[lineAt + 1];
  if (lineAt < 0 || !causesName?.startsWith(CAUSES)) return undefined;
  const problemOf = ({ cells }: Row): Problem | undefined => {
    const causes = cells[lineAt + 1]?.text ?? '';
    const own = cells.slice(0, lineAt);
    // U+FFFD stands for bytes that could not be decoded.
    const isGarbled = causes.includes('\ufffd') && own.some(({ text }) => text.includes('\ufffd'));
    if (isGarbled || causes.includes(originalRowLabel(own))) return NOT_REPAIRED;
    const isUnreadable = own.some((cell, index) => causes.includes(unreadableLabel(cell, index)));
    return isUnreadable ? STILL_UNREADABLE : undefined;
  };
  const indexes = [lineAt, lineAt + 1];
  return {
    notations: notationsIn(causesName.slice(CAUSES.length).trim()),
    annotationIndexes: indexes,
    optionsFrom: (original) => ({
      ...withoutOptions(original, LAYOUT_OPTIONS),
      delimiter,
      headerRow: 1,
      nulls: withEscaped(original.nulls),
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
