// Matches the cells of a header to the columns of a definition.
import { hintOf, onField, option, type Hint } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import {
  columnMatcher,
  columnsOf,
  headingOf,
  nameIn,
  normalizeColumnName,
  structBehind,
  type Column,
  type ColumnGroup,
  type TableContext,
  type TableLayout,
  type TableMember,
} from './columns.js';
import { Cell, filledWidth, type Row, type RowSource } from './row.js';

/** The positions of a file's columns. */
export interface Header {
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
  /** The indexes of unnamed columns, unless unknown columns are stripped. */
  readonly unnamed: readonly number[];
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

/**
 * Reads the header. Throws a `FatalError` unless it identifies a column for each required field.
 */
export function headerOf(row: Row, { table, settings }: TableContext, source: RowSource): Header {
  const refuse = (problem: Problem): never => {
    throw new FatalError(problem, row.text, row.line);
  };
  const clash = (text: string): never =>
    refuse(new Problem('syntax', { text, hint: 'rename or remove a column' }));
  if (row.problem) refuse(row.problem);

  const match = columnMatcher(table, settings);
  const named = match(row);
  const texts = row.cells.map(headingOf);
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
      if (cell) others.push([nameIn(cell, settings), index]);
      return;
    }
    if (rival) {
      clash(
        `the column ${quoteKey(cell)} may be ${quoteKey(column.name)} or ${quoteKey(rival.name)}`,
      );
    }
    if (indexes.has(column)) {
      clash(`two columns match ${quoteKey(column.name)}; ${found}`);
    }
    indexes.set(column, index);
    paths.set(column, pathNamed(column, nameIn(cell, settings)));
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
  const kept = new Map(table.unknownKeys === 'strip' ? [] : others);
  if (table.unknownKeys === 'reject' && kept.size > 0) {
    const text = `unknown columns: ${show([...kept.keys()])}`;
    const params = { columns: isShown ? [...kept.keys()] : [] };
    refuse(
      new Problem('unknown_key', { text, hint: 'remove them, or add fields for them', params }),
    );
  }
  if (table.unknownKeys === 'keep' && kept.size < others.length) {
    clash(`two columns have the same name; ${found}`);
  }
  const width = [...indexes.values()].reduce(
    (most, at) => Math.max(most, at + 1),
    filledWidth(row),
  );
  const isUnnamed = (index: number): boolean => !texts[index] && !named[index]?.length;
  const unnamed = table.unknownKeys === 'strip' ? [] : [...row.cells.keys()].filter(isUnnamed);
  return { indexes, paths, kept, width, paddedWidth: row.cells.length, unnamed };
}

/** For a table with no header: the columns in declared order. */
export function declaredHeader({ columns }: TableLayout): Header {
  const indexes = new Map(columns.map((column, index) => [column, index]));
  const width = columns.length;
  return { indexes, paths: new Map(), kept: new Map(), width, paddedWidth: width, unnamed: [] };
}
