// Matches the cells of a header to the columns of a definition.
import { hintOf, onField, option, type Hint } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import type { UnknownKeys } from '../model/settings.js';
import { FatalError } from '../stream/source.js';
import {
  columnsOf,
  structBehind,
  type Column,
  type ColumnGroup,
  type TableMember,
} from './columns.js';
import { columnMatcher, isHiddenColumn, type TableLayout } from './layout.js';
import { nameIn, normalizeColumnName, uniqueNamer } from './column-names.js';
import type { TableContext } from './table-context.js';
import { Cell, filledWidth, type Row, type RowSource } from './row.js';

/** The positions of a file's columns. */
export interface Header {
  /** The name in each cell. */
  readonly names: readonly string[];
  /** The name of the column at an index, or a name with its position if that is blank or repeated. */
  readonly nameAt: (index: number) => string;
  /** The cell index of each column that is present. */
  readonly indexes: ReadonlyMap<Column, number>;
  /** The path by which the header names each column, which may include aliases. */
  readonly paths: ReadonlyMap<Column, readonly string[]>;
  /** The index of each of the unknown columns that are kept, by name. */
  readonly kept: ReadonlyMap<string, number>;
  /** How many cells a row must have. */
  readonly width: number;
  /** The number of cells in the header, including empty ones. */
  readonly paddedWidth: number;
  /** The indexes of the unknown columns that have a name, and are dropped. */
  readonly stripped: readonly number[];
  /** The indexes of the unknown columns that have no name. Only a filled cell makes one count. */
  readonly unnamed: readonly number[];
  /** What happens to such a cell. */
  readonly unknownKeys: UnknownKeys;
}

const NAMES_TO_SHOW = 30;

function pathNamed({ path: own, paths }: Column, name: string): readonly string[] {
  return (
    paths.find((path) => path.join('.') === name) ??
    paths.find((path) => normalizeColumnName(path.join('.')) === normalizeColumnName(name)) ??
    own
  );
}

/** The key, or the alias, that a file has for a member. */
export function keyIn({ paths }: Header, part: TableMember): string {
  const path = columnsOf([part])
    .map((column) => paths.get(column))
    .find(Boolean);
  return path?.[part.path.length - 1] ?? part.field.key;
}

/** The required columns that are missing. An optional struct may be missing as a whole. */
export function missingAmong(
  parts: readonly TableMember[],
  indexes: Pick<Set<Column>, 'has'>,
): Column[] {
  return parts.flatMap((part) => {
    const isLeftOut = !columnsOf([part]).some((column) => indexes.has(column));
    if (isLeftOut && part.mayBeAbsent) return [];
    if (part.parts) return missingAmong(part.parts, indexes);
    return isLeftOut ? part : [];
  });
}

/** The nested structs that have none of their columns. */
function absentGroups(parts: readonly TableMember[], indexes: Header['indexes']): ColumnGroup[] {
  return parts.flatMap((part) => {
    if (!part.parts) return [];
    return columnsOf([part]).some((column) => indexes.has(column))
      ? absentGroups(part.parts, indexes)
      : part;
  });
}

function listNames(names: readonly string[]): string {
  return listSome(names, quoteKey, NAMES_TO_SHOW);
}

function describe({ name, paths }: Column): string {
  const aliases = paths.slice(1).map((path) => path.join('.'));
  return quoteKey(name) + (aliases.length > 0 ? ` (or ${listNames(aliases)})` : '');
}

function lacking(missing: readonly Column[], hint: Hint): Problem {
  const names = listSome(missing, describe, NAMES_TO_SHOW);
  return new Problem('missing', {
    text:
      missing.length > 1 ? `the columns ${names} are missing` : `the column ${names} is missing`,
    hint,
    params: { columns: missing.map(({ name }) => name) },
  });
}

/** The fix for unknown columns. An absent column suggests that one has been renamed. */
function unknownColumnHint({ table, settings }: TableContext, indexes: Header['indexes']): Hint {
  const absent = table.columns.filter((column) => !indexes.has(column)).map(({ name }) => name);
  const isByOption =
    settings.unknownKeys === 'reject' && structBehind(table.shape)?.unknownKeys === undefined;
  return [
    'remove them, or add fields for them',
    isByOption ? hintOf`, or to drop them, use ${option('unknownKeys', 'strip')}` : '',
    absent.length > 0
      ? `; the header lacks ${listNames(absent)}, so look for a renamed column`
      : '',
  ];
}

/**
 * Reads the header. Throws a `FatalError` unless it identifies a column for each required field.
 */
export function headerOf(row: Row, call: TableContext, source: RowSource): Header {
  const { table, settings, annotations } = call;
  const refuse = (problem: Problem): never => {
    throw new FatalError(problem, row.text, row.line);
  };
  const clash = (text: string, otherFix: Hint = ''): never =>
    refuse(new Problem('syntax', { text, hint: ['rename or remove a column', otherFix] }));
  if (row.problem) refuse(row.problem);

  const match = columnMatcher(table, settings);
  const named = match(row);
  const texts = row.cells.map((cell) => nameIn(cell, settings));
  const nameAt = uniqueNamer(texts);
  // A row that names a column just by chance is a record, and may show a secret.
  const isShown = !table.node.holdsSecret || new Set(named.flat()).size > 1;
  const show = (names: readonly string[]): string =>
    isShown ? listNames(names) : 'not shown, because they may contain a secret';
  const found = `the columns found are ${show(texts.filter(Boolean))}`;

  const indexes = new Map<Column, number>();
  const paths = new Map<Column, readonly string[]>();
  const others: [string, number][] = [];
  named.forEach(([column, rival], index) => {
    const cell = texts[index] as string;
    if (!column) {
      if (cell && !annotations?.indexes.includes(index)) others.push([nameAt(index), index]);
      return;
    }
    if (rival) {
      clash(
        `the column ${quoteKey(cell)} may be ${quoteKey(column.name)} or ${quoteKey(rival.name)}`,
      );
    }
    if (indexes.has(column)) {
      const key = quoteKey(nameAt(index));
      const addField = nameAt(index) === cell ? '' : `, or add a field with the key ${key}`;
      clash(`two columns match ${quoteKey(column.name)}; ${found}`, onField(addField));
    }
    indexes.set(column, index);
    paths.set(column, pathNamed(column, cell));
  });

  const isLeftOut = (name: string): boolean =>
    match({ cells: [new Cell(name, false)] })
      .flat()
      .some((column) => !indexes.has(column));
  const hidden = source.hiddenName?.(row, isLeftOut);
  if (hidden) refuse(hidden);

  for (const { name, field } of table.columns.filter((column) => !indexes.has(column))) {
    if (!isShown || structBehind(field)?.unknownKeys !== 'keep') continue;
    const inner = texts.find((text) => text.startsWith(`${name}.`));
    if (inner === undefined) continue;
    const text = `the column ${quoteKey(inner)} is part of ${quoteKey(name)}, which allows other keys and so is one cell of JSON`;
    const hint = `make ${quoteKey(name)} strict, or in a JSON Schema give it additionalProperties: false`;
    refuse(new Problem('unknown_key', { text, hint }));
  }

  for (const group of absentGroups(table.parts, indexes)) {
    const name = normalizeColumnName(group.name);
    if (!others.some(([other]) => normalizeColumnName(other) === name)) continue;
    const text = `the column ${quoteKey(group.name)} is a struct, which needs a column for each field`;
    const hint = hintOf`name them as in ${quoteKey(group.parts[0]?.name ?? '')}${onField(', or make the struct loose to read it from one cell')}`;
    refuse(new Problem('unknown_key', { text, hint }));
  }

  const missing = indexes.size > 0 ? missingAmong(table.parts, indexes) : table.columns;
  if (missing.length > 0) {
    const fix =
      source.headerHint?.(row, indexes.size > 0) ??
      (indexes.size > 0
        ? 'rename or add one, or make its field optional'
        : hintOf`add a header, or use ${option('header', false)}`);
    refuse(lacking(missing, hintOf`${found}; ${fix}`));
  }
  const { unknownKeys } = table;
  if (unknownKeys === 'reject' && others.length > 0) {
    const names = others.map(([name]) => name);
    const text = `unknown columns: ${show(names)}`;
    const params = { columns: isShown ? names : [] };
    refuse(new Problem('unknown_key', { text, hint: unknownColumnHint(call, indexes), params }));
  }
  const width = [...indexes.values()].reduce(
    (most, at) => Math.max(most, at + 1),
    filledWidth(row),
  );
  const isKept = ([, index]: [string, number]): boolean =>
    unknownKeys === 'keep' && !isHiddenColumn(table, texts[index] as string);
  const paddedWidth = source.columnCount ?? row.cells.length;
  const isUnnamed = (index: number): boolean => !texts[index] && !named[index]?.length;
  return {
    names: texts,
    nameAt,
    indexes,
    paths,
    kept: new Map(others.filter(isKept)),
    stripped: others.filter((other) => !isKept(other)).map(([, index]) => index),
    width,
    paddedWidth,
    unnamed: [...Array(paddedWidth).keys()].filter(isUnnamed),
    unknownKeys,
  };
}

/** For a table with no header: the columns in declared order. */
export function declaredHeader({ columns, unknownKeys }: TableLayout): Header {
  const names = columns.map(({ name }) => name);
  return {
    names,
    nameAt: (index) => names[index] as string,
    indexes: new Map(columns.map((column, index) => [column, index])),
    paths: new Map(),
    kept: new Map(),
    stripped: [],
    width: names.length,
    paddedWidth: names.length,
    unnamed: [],
    unknownKeys,
  };
}

/** The indexes at which a row has a value in an unknown column with no name. */
export function filledUnnamed({ cells }: Row, { unnamed }: Header): number[] {
  const filled: number[] = [];
  for (const index of unnamed) {
    if (index >= cells.length) break;
    if (cells[index]?.text) filled.push(index);
  }
  return filled;
}
