// Finds the columns of a file for which there is no definition yet.
import { hintOf } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { flag } from '../stream/option-specs.js';
import { nameIn, uniqueNamer } from '../table/column-names.js';
import { HEADER_SEARCH } from '../table/find-header.js';
import { filledWidth, type GuessedColumns, type Row } from '../table/row.js';
import { commentedRows, trialsIn } from './detect-dialect.js';
import type { CsvSettings } from './options.js';

const COMMA_IS_MARK = hintOf`The comma is read as a decimal mark. If these are lists such as 1,3, use ${flag('decimal')} '.'.`;

const FOR_DUMPS = hintOf`\\N suggests a database dump. If it is one, use ${flag('quote', false)} ${flag('escape')} '\\' ${flag('escapeFormulas', false)}, so that its text is read as it was stored.`;

/** A number or a date, which is seldom a name. A year may be one. */
function looksLikeData({ cells }: Row): boolean {
  return cells.some(
    ({ text }) => /^[-+$€£]?\d[\d.,:/ -]*$/.test(text) && !/^(19|20)\d\d$/.test(text),
  );
}

/** The number of cells that most rows have. */
function commonestWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    if (cells.length > 0) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const [[width] = [1]] = [...counts].sort((one, other) => other[1] - one[1] || other[0] - one[0]);
  return width;
}

/** The first row that names most of the columns. Titles above it have fewer cells. */
function headerIn(rows: readonly Row[]): Row | undefined {
  const width = Math.max(
    ...rows
      .map(filledWidth)
      .sort((one, other) => one - other)
      .slice(0, Math.ceil(rows.length * 0.75)),
  );
  const first = rows.find(
    ({ cells }) =>
      cells.filter(({ text }) => text).length > width / 2 || (width === 2 && cells[1]?.text),
  );
  // A title such as `Account;123` may be almost as wide as a narrow table.
  const [full, next] = rows.slice(rows.findIndex((row) => filledWidth(row) >= width));
  const isBelowTitle =
    first && full && next && first.line < full.line && !looksLikeData(full) && looksLikeData(next);
  return isBelowTitle ? full : first;
}

/** Whether a row such as `Rent;-1100,50` has only decimal commas, so they do not delimit it. */
function hasOnlyDecimalCommas({ text }: Row): boolean {
  return /[;\t|]/.test(text) && text.includes(',') && !/(?<!\d),|,(?!\d)/.test(text);
}

/** How well a delimiter fits: by the rows that have the commonest width, and then by that width. */
function scoreOf(rows: readonly Row[], delimiter: string, header: Row | undefined | false): number {
  const width = commonestWidth(rows);
  const { length: count } = rows.filter(
    (row) => row.cells.length === width && !(delimiter === ',' && hasOnlyDecimalCommas(row)),
  );
  // Under a single name, `1,5` is a number, and not a header below a title.
  const isCutWrongly = header && header !== rows[0] && looksLikeData(header);
  const isSplit = width > 1 || (!!header && header.cells.length > 1);
  return isSplit && !isCutWrongly ? (width > 1 ? count : 0) + 1 - 1 / (width + 1) : 0;
}

/** This many columns with no name are watched for a later value, though they have had none. */
const MOST_WATCHED = 100;

/** The key of each column, and those of the keys that stand for a blank or a repeated name. */
function keysIn(
  header: Row,
  records: readonly Row[],
  settings: CsvSettings,
): { keys: string[]; unnamed: string[]; repeated: string[] } {
  const names = header.cells.map((cell) => nameIn(cell, settings));
  const uniqueName = uniqueNamer(names);
  const hasLoneBlank = names.indexOf('') === names.lastIndexOf('');
  // A column beyond the end of some row would make that row too short.
  const narrowest = Math.min(...records.map(({ cells }) => cells.length || Infinity));
  const found = { keys: [] as string[], unnamed: [] as string[], repeated: [] as string[] };
  names.forEach((name, index) => {
    const isWatched = index < narrowest && found.unnamed.length < MOST_WATCHED;
    if (!name && !isWatched && !records.some(({ cells }) => cells[index]?.text)) return;
    const key = !name && hasLoneBlank ? '' : uniqueName(index);
    found.keys.push(key);
    if (!name) found.unnamed.push(key);
    else if (key !== name) found.repeated.push(key);
  });
  return found;
}

/** Text without its first lines. */
function afterLines(text: string, count: number): string {
  const lineEnds = text.matchAll(/\r\n?|\n/g);
  let start = 0;
  for (let line = 0; line < count && start < text.length; line++) {
    const { value: end } = lineEnds.next();
    start = end ? end.index + end[0].length : text.length;
  }
  return text.slice(start);
}

function mayBeDump(rows: readonly Row[], delimiter: string, { escape }: CsvSettings): boolean {
  const hasNull = ({ cells }: Row): boolean => cells.some(({ text }) => text === '\\N');
  return delimiter === '\t' && escape === undefined && rows.some(hasNull);
}

/** The columns of a file that starts with this text. */
export function guessColumns(text: string, settings: CsvSettings): GuessedColumns {
  const { headerRow } = settings;
  const start = afterLines(text, (headerRow ?? 1) - 1);
  const hasHeader = settings.header !== false;
  const trials = trialsIn(start, settings).map(({ delimiter, rows: all }) => {
    const rows = all.slice(0, HEADER_SEARCH.rows);
    return {
      delimiter,
      rows,
      score: scoreOf(rows, delimiter, headerRow ? rows[0] : hasHeader && headerIn(rows)),
    };
  });
  const { delimiter, rows, score } = trials.reduce((best, each) =>
    each.score > best.score ? each : best,
  );
  const width = score > 0 ? commonestWidth(rows) : 1;
  const dumpNotes = mayBeDump(rows, delimiter, settings) ? [FOR_DUMPS] : [];
  if (!hasHeader) {
    return {
      delimiter,
      keys: Array.from({ length: width }, (_, index) => `column${index + 1}`),
      notes: dumpNotes,
    };
  }

  const first = (score > 0 && !headerRow && !rows[0]?.problem && headerIn(rows)) || rows[0];
  // The reader reports the error if the header cannot be read.
  if (!first || first.problem) return { delimiter, keys: ['column1'], notes: [] };
  const commented = looksLikeData(first) && commentedRows(start, delimiter, settings).at(-1);
  const header = commented && commented.cells.length === first.cells.length ? commented : first;
  const { keys, unnamed, repeated } = keysIn(
    header,
    rows.filter(({ line }) => line > header.line),
    settings,
  );
  // Under a single name, a comma outside quotes shows that commas do not delimit the file.
  const isUndelimited = header.cells.length === 1 && rows.some(({ cells }) => cells.length > 1);
  const notes = [
    isUndelimited &&
      (settings.decimal ?? settings.locale) === undefined &&
      rows.some((row) => /^\d+,\d+$/.test(row.text)) &&
      COMMA_IS_MARK,
    first !== rows[0] &&
      hintOf`Line ${String(first.line)} is read as the header, and the lines above it as a title. For another line, use ${flag('headerRow')}.`,
    repeated.length > 0 &&
      `A repeated name gets its column's position: ${listSome(repeated, quoteKey)}.`,
    looksLikeData(header) &&
      hintOf`The header looks like a record. If it is one, use ${flag('header', false)}.`,
    keys.length === 1 &&
      /[,;\t|]|^\w+([:~^ ])\w+(\1\w+)+$/.test(header.text) &&
      hintOf`There is only one column. If the file has another delimiter, use ${flag('delimiter')}.`,
    ...dumpNotes,
  ].filter((note) => note !== false);
  return { keys, unnamed, notes, ...(!isUndelimited && { delimiter }) };
}
