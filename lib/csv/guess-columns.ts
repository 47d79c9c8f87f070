// Finds the columns of a file for which there is no definition yet.
import { hintOf, option } from '../errors/hint.js';
import { quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { flag } from '../stream/option-specs.js';
import { nameIn } from '../table/columns.js';
import { HEADER_SEARCH } from '../table/find-header.js';
import { filledWidth, type GuessedColumns, type Row } from '../table/row.js';
import { commentedRows, trialsIn } from './detect-dialect.js';
import type { CsvSettings } from './options.js';

const OR_NO_HEADER = hintOf`or if the first row is a record, use ${option('header', false)}`;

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
function scoreOf(rows: readonly Row[], delimiter: string, hasHeader: boolean): number {
  const width = commonestWidth(rows);
  const { length: count } = rows.filter(
    (row) => row.cells.length === width && !(delimiter === ',' && hasOnlyDecimalCommas(row)),
  );
  const header = hasHeader ? headerIn(rows) : undefined;
  // Under a single name, `1,5` is a number, and not a header below a title.
  const isCutWrongly = header && header !== rows[0] && looksLikeData(header);
  const isSplit = width > 1 || (header?.cells.length ?? 0) > 1;
  return isSplit && !isCutWrongly ? (width > 1 ? count : 0) + 1 - 1 / (width + 1) : 0;
}

function keysIn(header: Row, records: readonly Row[], settings: CsvSettings): string[] | Problem {
  const hasData = (index: number): boolean => records.some(({ cells }) => cells[index]?.text);
  const keys = header.cells
    .map(({ text }) => nameIn(text, settings))
    .filter((key, index) => key || hasData(index));
  const seen = new Set<string>();
  const repeated = keys.find((key) => seen.has(key) || !seen.add(key));
  const nameless = header.cells.filter(({ text }) => text === '').length;
  if (keys.includes('') && nameless > 1) {
    return new Problem('syntax', {
      text: 'several columns have no name',
      hint: hintOf`name them, ${OR_NO_HEADER}`,
    });
  }
  if (repeated === undefined) return keys;
  return new Problem('syntax', {
    text: `two columns have the name ${quoteKey(repeated)}`,
    hint: hintOf`rename one, ${OR_NO_HEADER}`,
  });
}

function mayBeDump(rows: readonly Row[], delimiter: string, { escape }: CsvSettings): boolean {
  const hasNull = ({ cells }: Row): boolean => cells.some(({ text }) => text === '\\N');
  return delimiter === '\t' && escape === undefined && rows.some(hasNull);
}

/** The columns of a file that starts with this text. */
export function guessColumns(start: string, settings: CsvSettings): GuessedColumns | Problem {
  const hasHeader = settings.header !== false;
  const trials = trialsIn(start, settings).map(({ delimiter, rows: all }) => {
    const rows = all.slice(0, HEADER_SEARCH.rows);
    return { delimiter, rows, score: scoreOf(rows, delimiter, hasHeader) };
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

  const first = (score > 0 && !rows[0]?.problem && headerIn(rows)) || rows[0];
  // The reader reports the error if the header cannot be read.
  if (!first || first.problem) return { delimiter, keys: ['column1'], notes: [] };
  const commented = looksLikeData(first) && commentedRows(start, delimiter, settings).at(-1);
  const header = commented && commented.cells.length === first.cells.length ? commented : first;
  const keys = keysIn(
    header,
    rows.filter(({ line }) => line > header.line),
    settings,
  );
  const notes = [
    first !== rows[0] &&
      `Line ${first.line} is read as the header, and the lines above it as a title.`,
    looksLikeData(header) &&
      hintOf`The header looks like a record. If it is one, use ${flag('header', false)}.`,
    keys instanceof Array &&
      keys.length === 1 &&
      /[,;\t|]|^\w+([:~^ ])\w+(\1\w+)+$/.test(header.text) &&
      hintOf`There is only one column. If the file has another delimiter, use ${flag('delimiter')}.`,
    ...dumpNotes,
  ].filter((note) => note !== false);
  return keys instanceof Problem ? keys : { delimiter, keys, notes };
}
