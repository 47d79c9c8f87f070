import { listSome, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import { filledWidth, type Row } from './row.js';
import { disguisedName } from './disguised-names.js';
import { unescapeFormulas } from './formulas.js';
import type { CsvSettings } from './options.js';
import { Cell } from './syntax.js';
import { columnsOf, gist, structBehind, type Column, type Part, type Table } from './table.js';

/** The positions of a file's columns. */
export interface Header {
  /** The cell index of each column that is present. */
  readonly places: ReadonlyMap<Column, number>;
  /** The path by which the header names each column, which may include aliases. */
  readonly paths: ReadonlyMap<Column, readonly string[]>;
  /** The index of each of the unknown columns that are kept, by name. */
  readonly kept: ReadonlyMap<string, number>;
  /** How many cells a row must have. */
  readonly width: number;
  /** The number of cells in the header, including empty ones. */
  readonly paddedWidth: number;
  /** The indexes of unnamed columns, unless unknown columns are stripped. */
  readonly nameless: readonly number[];
}

const NAMES_TO_SHOW = 30;

const NO_COLUMNS: readonly Column[] = [];

/** Makes a function that returns, for each cell of a row, the columns which it may name. */
export function namer(
  { byName, byGist }: Table,
  settings: CsvSettings,
): (row: Pick<Row, 'cells'>) => (readonly Column[])[] {
  return ({ cells }) => {
    // A single unnamed column, such as the index that pandas writes, matches the key `''`.
    const matchesUnnamed = byName.has('') && cells.filter((cell) => !cell.text).length === 1;
    return cells.map(({ text, isQuoted }) => {
      if (text === '' && !isQuoted && !matchesUnnamed) return NO_COLUMNS;
      const name = nameIn(text, settings);
      const column = byName.get(name);
      return column ? [column] : (byGist.get(gist(name)) ?? NO_COLUMNS);
    });
  };
}

function pathNamed({ path: own, paths }: Column, name: string): readonly string[] {
  return (
    paths.find((path) => path.join('.') === name) ??
    paths.find((path) => gist(path.join('.')) === gist(name)) ??
    own
  );
}

/** The key, or the alias, that a file has for a member. */
export function keyIn({ paths }: Header, part: Part): string {
  const path = columnsOf([part])
    .map((column) => paths.get(column))
    .find(Boolean);
  return path?.[part.path.length - 1] ?? part.field.key;
}

/** The name that a header's cell has. */
export function nameIn(cell: string, { escapeFormulas = true }: CsvSettings): string {
  return escapeFormulas ? unescapeFormulas(cell) : cell;
}

/** The required columns that are missing. An optional struct may be missing as a whole. */
export function missingAmong(parts: readonly Part[], places: Pick<Set<Column>, 'has'>): Column[] {
  return parts.flatMap((part) => {
    const isLeftOut = !columnsOf([part]).some((column) => places.has(column));
    if (isLeftOut && part.mayBeAbsent) return [];
    if (part.parts) return missingAmong(part.parts, places);
    return isLeftOut ? part : [];
  });
}

function listNames(names: readonly string[]): string {
  return listSome(names, quoteKey, NAMES_TO_SHOW);
}

function describe({ name, paths }: Column): string {
  const aliases = paths.slice(1).map((path) => path.join('.'));
  return quoteKey(name) + (aliases.length > 0 ? ` (or ${listNames(aliases)})` : '');
}

function lacking(missing: readonly Column[], row: Row, found: string, isHeader: boolean): Problem {
  const names = listSome(missing, describe, NAMES_TO_SHOW);
  const fix = /^\s*[[{]/.test(row.text)
    ? 'for JSON, use readNdjson or readJsonArray'
    : isHeader
      ? 'rename or add one, or make its field optional'
      : 'add a header, or use the option delimiter or header: false';
  return new Problem('missing', {
    text:
      missing.length > 1 ? `the columns ${names} are missing` : `the column ${names} is missing`,
    hint: `${found}; ${fix}`,
    params: { columns: missing.map(({ name }) => name) },
  });
}

/**
 * Reads the header. Throws a `FatalError` unless it identifies a column for each required field.
 */
export function headerOf(row: Row, table: Table, settings: CsvSettings): Header {
  const refuse = (problem: Problem): never => {
    throw new FatalError(problem, row.text, row.line);
  };
  const clash = (text: string): never =>
    refuse(new Problem('syntax', { text, hint: 'rename or remove a column' }));
  if (row.flaw) refuse(row.flaw);

  const namedBy = namer(table, settings);
  const named = namedBy(row);
  const texts = row.cells.map(({ text }) => text);
  // A row that names a column just by chance is a record, and may show a secret.
  const isShown = !table.node.holdsSecret || new Set(named.flat()).size > 1;
  const show = (names: readonly string[]): string =>
    isShown ? listNames(names) : 'not shown, because they may contain a secret';
  const found = `the columns found are ${show(texts.filter(Boolean))}`;

  const places = new Map<Column, number>();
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
    if (places.has(column)) {
      clash(`two columns match ${quoteKey(column.name)}; ${found}`);
    }
    places.set(column, index);
    paths.set(column, pathNamed(column, nameIn(cell, settings)));
  });

  const isLeftOut = (name: string): boolean =>
    namedBy({ cells: [new Cell(name, false)] })
      .flat()
      .some((column) => !places.has(column));
  const disguised = disguisedName(texts, isLeftOut);
  if (disguised) refuse(disguised);

  for (const { name, field } of table.columns.filter((column) => !places.has(column))) {
    if (!isShown || structBehind(field)?.unknownKeys !== 'keep') continue;
    const inner = texts.find((text) => text.startsWith(`${name}.`));
    if (inner === undefined) continue;
    const text = `the column ${quoteKey(inner)} is part of ${quoteKey(name)}, which allows other keys and so is one cell of JSON`;
    const hint = `make ${quoteKey(name)} strict, or in a JSON Schema give it additionalProperties: false`;
    refuse(new Problem('unknown_key', { text, hint }));
  }

  const missing = places.size > 0 ? missingAmong(table.parts, places) : table.columns;
  if (missing.length > 0) refuse(lacking(missing, row, found, places.size > 0));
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
  const width = [...places.values()].reduce((most, at) => Math.max(most, at + 1), filledWidth(row));
  const isNameless = (index: number): boolean => !texts[index] && !named[index]?.length;
  const nameless = table.unknownKeys === 'strip' ? [] : [...row.cells.keys()].filter(isNameless);
  return { places, paths, kept, width, paddedWidth: row.cells.length, nameless };
}

/** The header of a file that has none. */
export function declaredHeader({ columns }: Table): Header {
  const places = new Map(columns.map((column, index) => [column, index]));
  const width = columns.length;
  return { places, paths: new Map(), kept: new Map(), width, paddedWidth: width, nameless: [] };
}
