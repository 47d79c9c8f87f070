// Converts a row to a record, and applies the rules for blank input to its empty cells.
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { columnsOf, type Column, type ColumnGroup, type TableMember } from './columns.js';
import type { TableContext } from './table-context.js';
import { branchesIn, chooseBranch, columnsOfBranch, type Branch } from './branches.js';
import { tryUnescapeInner, unescapeFormulas } from './cells/formula-escaping.js';
import type { IgnoredColumns } from './header-info.js';
import { filledUnnamed, keyIn, type Header } from './header.js';
import type { RepeatedHeader } from './repeated-header.js';
import type { WidthCheck } from './row-width.js';
import { Cell, TypedCell, type Row, type RowSource } from './row.js';

type Getter<T = unknown> = (row: Row) => T;

/** What is known of a table once its header has been read. */
export interface MatchedTable extends TableContext {
  readonly source: RowSource;
  readonly header: Header;
  readonly widths: WidthCheck;
  readonly repeats: RepeatedHeader;
  readonly ignored: IgnoredColumns;
}

/**
 * Makes the function that reads the cells of a declared column, or of an unknown column that is
 * kept. It returns a cell's input, `undefined` if it is empty, or `null` if it matches `nulls`.
 */
export function cellReader(
  column: Column | string,
  { settings, nulls, source }: MatchedTable,
): (cell: Cell) => unknown {
  const words = nulls(column);
  const holdsText = typeof column === 'string' || column.holdsText;
  const takesEither = typeof column !== 'string' && column.content === 'either';
  const { escapeFormulas = true } = settings;
  return (cell) => {
    const { text: written, isQuoted } = cell;
    if (cell instanceof TypedCell) return words.includes(written) ? null : cell.inputFor(column);
    const unescaped = escapeFormulas ? tryUnescapeInner(written) : undefined;
    const trimmed = isQuoted && !holdsText && unescaped === undefined ? written.trim() : written;
    if (!(isQuoted && holdsText)) {
      if (trimmed === '') return undefined;
      if (words.includes(trimmed)) return null;
    }
    const text = unescaped ?? (escapeFormulas ? unescapeFormulas(trimmed) : trimmed);
    // Where numbers have cells of their own, text is meant as text, as if it were in quotes.
    return takesEither ? new Cell(text, isQuoted || !!source.typedCellStep) : text;
  };
}

/** The input of a field whose cell is empty or matches `nulls`. */
export function inputForEmpty(
  { field, mayBeAbsent, content }: Column,
  empty: null | undefined,
): unknown {
  if (field.maybe) return null;
  if (mayBeAbsent) return undefined;
  // A value in `nulls` must not be read as empty text or as false.
  if (empty === null) return null;
  return content === 'either' ? new Cell('', false) : '';
}

function cellGetter(column: Column | string, index: number, matched: MatchedTable): Getter {
  const read = cellReader(column, matched);
  return ({ cells }) => read(cells[index] as Cell);
}

function columnGetter(column: Column, matched: MatchedTable): Getter {
  const index = matched.header.indexes.get(column);
  if (index === undefined) return () => undefined;
  const get = cellGetter(column, index, matched);
  return (row) => {
    const value = get(row);
    return value ?? inputForEmpty(column, value);
  };
}

/** A nested struct is treated as empty if all of its cells are empty. */
function groupGetter({ parts, field, mayBeAbsent }: ColumnGroup, matched: MatchedTable): Getter {
  const getRecord = structGetter(parts, matched);
  if (!field.maybe && !mayBeAbsent) return getRecord;
  const getters = columnsOf(parts).flatMap((column) => {
    const index = matched.header.indexes.get(column);
    return index === undefined ? [] : cellGetter(column, index, matched);
  });
  if (getters.length === 0) return mayBeAbsent ? () => undefined : getRecord;
  const empty = field.maybe ? null : undefined;
  return (row) => (getters.some((get) => (get(row) ?? null) !== null) ? getRecord(row) : empty);
}

function structGetter(parts: readonly TableMember[], matched: MatchedTable): Getter<UnknownRecord> {
  const members = parts.map((part) => ({
    key: keyIn(matched.header, part),
    get: part.parts ? groupGetter(part, matched) : columnGetter(part, matched),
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

/** The cell index of each field's column. The branches of a discriminator may share a cell. */
export function fieldIndexesOf({ table, header }: MatchedTable): Header['indexes'] {
  if (!table.branches) return header.indexes;
  return new Map(
    branchesIn(table.branches)
      .flatMap(columnsOfBranch)
      .flatMap((column) => {
        const index = header.indexes.get(table.byName.get(column.name) as Column);
        return index === undefined ? [] : [[column, index] as const];
      }),
  );
}

/** Makes the function that returns the value of a tag in a row. */
function tagGetter(matched: MatchedTable): (row: Row, tag: Column) => unknown {
  const indexes = fieldIndexesOf(matched);
  const getters = new Map<Column, Getter>();
  for (const [column, index] of indexes) getters.set(column, cellGetter(column, index, matched));
  return (row, tag) => getters.get(tag)?.(row) ?? undefined;
}

/** Makes the test of whether a column belongs to the branch that a row's tag chooses. */
export function rowBranchTest(matched: MatchedTable): (row: Row, column: Column) => boolean {
  const tree = matched.table.branches;
  if (!tree) return () => true;
  const tagOf = tagGetter(matched);
  const owners = new Map(
    branchesIn(tree).flatMap((branch) => columnsOf(branch.parts).map((each) => [each, branch])),
  );
  return (row, column) => chooseBranch(tree, (tag) => tagOf(row, tag)) === owners.get(column);
}

/** A filled cell in the column of another branch is an unknown key. */
function branchGetter(
  branch: Branch,
  indexes: Header['indexes'],
  matched: MatchedTable,
): Getter<UnknownRecord> {
  const { header, settings, ignored } = matched;
  const getRecord = structGetter(branch.parts, {
    ...matched,
    header: { ...header, indexes, paths: new Map() },
  });
  const own = new Set(columnsOfBranch(branch).map(({ name }) => name));
  const others = [...header.indexes]
    .filter(([{ name }]) => !own.has(name))
    .map(([{ name }, index]) => ({ name, index, get: cellGetter(name, index, matched) }));
  const strips = (branch.unknownKeys ?? settings.unknownKeys) === 'strip';
  return (row) => {
    const record = getRecord(row);
    for (const { name, index, get } of others) {
      const value = row.cells[index]?.text ? (get(row) ?? undefined) : undefined;
      if (value === undefined) continue;
      if (strips) ignored.add(index);
      else put(record, name, value);
    }
    return record;
  };
}

function recordGetter(matched: MatchedTable): Getter<UnknownRecord> {
  const { parts, branches: tree } = matched.table;
  if (!tree) return structGetter(parts, matched);
  const tagOf = tagGetter(matched);
  const indexes = fieldIndexesOf(matched);
  const getters = new Map(
    branchesIn(tree).map((each) => [each, branchGetter(each, indexes, matched)]),
  );
  return (row) => {
    const tags: UnknownRecord = {};
    const branch = chooseBranch(
      tree,
      (tag) => tagOf(row, tag),
      (tag, value) => {
        put(tags, tag.name, value);
      },
    );
    return { ...(branch && getters.get(branch)?.(row)), ...tags };
  };
}

/** Makes the function that converts a row to the input of the `withCellFields` shape. */
export function inputMaker(matched: MatchedTable): Getter {
  const { header } = matched;
  const getRecord = recordGetter(matched);
  const kept = [...header.kept].map(([key, index]) => ({
    key,
    get: cellGetter(key, index, matched),
  }));
  const keepsUnnamed = header.unknownKeys === 'keep' && header.unnamed.length > 0;
  return (row) => {
    const record = getRecord(row);
    for (const { key, get } of kept) put(record, key, get(row) ?? undefined);
    for (const index of keepsUnnamed ? filledUnnamed(row, header) : []) {
      const key = header.nameAt(index);
      put(record, key, cellGetter(key, index, matched)(row) ?? undefined);
    }
    return record;
  };
}
