// Converts a row to a record, and applies the rules for blank input to its empty cells.
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import type { CsvFile } from './file.js';
import { tryUnescapeInner, unescapeFormulas } from './formulas.js';
import { keyIn } from './header.js';
import type { Row } from './row.js';
import { Cell } from './syntax.js';
import { columnsOf, type Column, type Group, type Part } from './table.js';

type Getter<T = unknown> = (row: Row) => T;

/** A cell's content: its input, `undefined` if it is empty, or `null` if it matches `nulls`. */
export type Said = Cell | string | null | undefined;

/**
 * Makes the function that reads the cells of a declared column, or of an unknown column that is
 * kept.
 */
export function cellReader(
  column: Column | string,
  { settings, nulls }: CsvFile,
): (cell: Cell) => Said {
  const words = nulls(column);
  const holdsText = typeof column === 'string' || column.holdsText;
  const takesEither = typeof column !== 'string' && column.content === 'either';
  const { escapeFormulas = true } = settings;
  return ({ text: written, isQuoted }) => {
    const unescaped = escapeFormulas ? tryUnescapeInner(written) : undefined;
    const trimmed = isQuoted && !holdsText && unescaped === undefined ? written.trim() : written;
    if (!(isQuoted && holdsText)) {
      if (trimmed === '') return undefined;
      if (words.includes(trimmed)) return null;
    }
    const text = unescaped ?? (escapeFormulas ? unescapeFormulas(trimmed) : trimmed);
    return takesEither ? new Cell(text, isQuoted) : text;
  };
}

/** The input of a field whose cell is empty or matches `nulls`. */
export function inputForNothing(
  { field, mayBeAbsent, content }: Column,
  nothing: null | undefined,
): Said {
  if (field.maybe) return null;
  if (mayBeAbsent) return undefined;
  // A value in `nulls` must not be read as empty text or as false.
  if (nothing === null) return null;
  return content === 'either' ? new Cell('', false) : '';
}

function saying(column: Column | string, index: number, file: CsvFile): Getter<Said> {
  const read = cellReader(column, file);
  return ({ cells }) => read(cells[index] as Cell);
}

function columnGetter(column: Column, file: CsvFile): Getter {
  const index = file.header.places.get(column);
  if (index === undefined) return () => undefined;
  const say = saying(column, index, file);
  return (row) => {
    const said = say(row);
    return said ?? inputForNothing(column, said);
  };
}

/** A nested struct is treated as empty if all of its cells are empty. */
function groupGetter({ parts, field, mayBeAbsent }: Group, file: CsvFile): Getter {
  const getRecord = structGetter(parts, file);
  if (!field.maybe && !mayBeAbsent) return getRecord;
  const says = columnsOf(parts).flatMap((column) => {
    const index = file.header.places.get(column);
    return index === undefined ? [] : saying(column, index, file);
  });
  if (says.length === 0) return mayBeAbsent ? () => undefined : getRecord;
  const nothing = field.maybe ? null : undefined;
  return (row) => (says.some((say) => (say(row) ?? null) !== null) ? getRecord(row) : nothing);
}

function structGetter(parts: readonly Part[], file: CsvFile): Getter<UnknownRecord> {
  const members = parts.map((part) => ({
    key: keyIn(file.header, part),
    get: part.parts ? groupGetter(part, file) : columnGetter(part, file),
  }));
  // A copy already has every key as an own property, even `__proto__`, so it is fast and safe to
  // fill.
  const blank = Object.fromEntries(members.map(({ key }) => [key, undefined]));
  return (row) => {
    const record: UnknownRecord = { ...blank };
    for (const { key, get } of members) record[key] = get(row);
    return record;
  };
}

/** Makes the function that converts a row to the input of the `takingCells` shape. */
export function recordMaker(file: CsvFile): Getter {
  const getRecord = structGetter(file.table.parts, file);
  const kept = [...file.header.kept].map(([key, index]) => ({
    key,
    say: saying(key, index, file),
  }));
  return (row) => {
    const record = getRecord(row);
    for (const { key, say } of kept) put(record, key, say(row) ?? undefined);
    return record;
  };
}
