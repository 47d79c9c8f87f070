// Finds the columns of a file for which there is no definition yet.
import { hintOf } from '../errors/hint.js';
import { flag } from '../stream/option-specs.js';
import { HEADER_SEARCH } from '../table/find-header.js';
import {
  columnsNamedBy,
  headerIn,
  looksLikeData,
  numberedKeys,
  type GuessedColumns,
} from '../table/guess-header.js';
import type { Row } from '../table/row.js';
import { commentedRows, trialsIn } from './detect-dialect.js';
import type { CsvSettings } from './options.js';

const COMMA_IS_MARK = hintOf`The comma is read as a decimal mark. If these are lists such as 1,3, use ${flag('decimal', '.')}.`;

const FOR_DUMPS = hintOf`\\N suggests a database dump. If it is one, use ${flag('quote', false)}, ${flag('escape', '\\')} and ${flag('escapeFormulas', false)}, so that its text is read as it was stored.`;

/** The number of cells that most rows have. */
function commonestWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    if (cells.length > 0) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const [[width] = [1]] = [...counts].sort((one, other) => other[1] - one[1] || other[0] - one[0]);
  return width;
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
  if (!hasHeader) return { delimiter, keys: numberedKeys(width), notes: dumpNotes };

  const first = (score > 0 && !headerRow && !rows[0]?.problem && headerIn(rows)) || rows[0];
  // The reader reports the error if the header cannot be read.
  if (!first || first.problem) return { delimiter, keys: numberedKeys(1), notes: [] };
  const commented = looksLikeData(first) && commentedRows(start, delimiter, settings).at(-1);
  const header = commented && commented.cells.length === first.cells.length ? commented : first;
  const named = columnsNamedBy(header, rows, settings, first === rows[0] ? undefined : first.line);
  // Under a single name, a comma outside quotes shows that commas do not delimit the file.
  const isUndelimited = header.cells.length === 1 && rows.some(({ cells }) => cells.length > 1);
  const notes = [
    isUndelimited &&
      (settings.decimal ?? settings.locale) === undefined &&
      rows.some((row) => /^\d+,\d+$/.test(row.text)) &&
      COMMA_IS_MARK,
    ...named.notes,
    named.keys.length === 1 &&
      /[,;\t|]|^\w+([:~^ ])\w+(\1\w+)+$/.test(header.text) &&
      hintOf`There is only one column. If the file has another delimiter, use ${flag('delimiter')}.`,
    ...dumpNotes,
  ].filter((note) => note !== false);
  return { ...named, notes, ...(!isUndelimited && { delimiter }) };
}
