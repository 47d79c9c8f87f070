// Finds the header and the columns of a table for which there is no definition yet.
import { hintOf, type Hint } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { flag } from '../stream/option-specs.js';
import type { ReadSession } from '../stream/read-session.js';
import type { Results } from '../stream/results.js';
import { nameIn, uniqueNamer } from './column-names.js';
import type { TableOptions } from './options.js';
import { filledWidth, type Row } from './row.js';
import type { TableContext } from './table-context.js';

/** What the start of a table shows when there is no definition yet. */
export interface GuessedColumns {
  /** The names in its header. */
  readonly keys: readonly string[];
  /** Those of them that are for a column with no name, which counts only if it has values. */
  readonly unnamed?: readonly string[];
  readonly delimiter?: string;
  /** The name of the sheet that has the table. */
  readonly sheet?: string;
  /** What was assumed, for the user to review. */
  readonly notes: readonly Hint[];
}

/** A table that has been opened without a definition. */
export interface SurveyedTable {
  readonly columns: GuessedColumns;
  /** Reads it with a definition that has those columns. */
  readonly read: (session: ReadSession, call: TableContext) => Results<unknown>;
}

/** A number or a date, which is seldom a name. A year may be one. */
export function looksLikeData({ cells }: Row): boolean {
  return cells.some(
    ({ text }) => /^[-+$€£]?\d[\d.,:/ -]*$/.test(text) && !/^(19|20)\d\d$/.test(text),
  );
}

/** The first row that names most of the columns. Titles above it have fewer cells. */
export function headerIn(rows: readonly Row[]): Row | undefined {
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

/** This many columns with no name are watched for a later value, though they have had none. */
const MOST_WATCHED = 100;

/** The key of each column, and those of the keys that stand for a blank or a repeated name. */
function keysIn(
  header: Row,
  records: readonly Row[],
  settings: TableOptions,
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

/** The columns that a header among these rows names. `lineBelowTitles` is its line, if titles precede it. */
export function columnsNamedBy(
  header: Row,
  rows: readonly Row[],
  settings: TableOptions,
  lineBelowTitles: number | undefined,
): GuessedColumns {
  const records = rows.filter(({ line }) => line > header.line);
  const { keys, unnamed, repeated } = keysIn(header, records, settings);
  const notes = [
    lineBelowTitles !== undefined &&
      hintOf`Line ${String(lineBelowTitles)} is read as the header, and the lines above it as a title. For another line, use ${flag('headerRow')}.`,
    repeated.length > 0 &&
      `A repeated name gets its column's position: ${listSome(repeated, quoteKey)}.`,
    looksLikeData(header) &&
      hintOf`The header looks like a record. If it is one, use ${flag('header', false)}.`,
  ];
  return { keys, unnamed, notes: notes.filter((note) => note !== false) };
}

/** The keys of a table that has no header. */
export function numberedKeys(width: number): string[] {
  return Array.from({ length: width }, (_, index) => `column${index + 1}`);
}
