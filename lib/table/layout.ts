// The columns of a whole definition, and which of them a header's cells name.
import { quoteKey } from '../errors/preview.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { structOf } from '../kinds/struct/create-struct.js';
import { infoOf } from '../model/inspect.js';
import type { UnknownKeys } from '../model/settings.js';
import type { ShapeInfo } from '../model/shape-info.js';
import { partsOf as partsIn } from '../model/shape-parts.js';
import type { Shape } from '../model/shape.js';
import { OptionError } from '../stream/option-specs.js';
import { branchesIn, branchTreeOf, mergedColumns, type BranchTree } from './branches.js';
import { layersOf } from './column-content.js';
import { nameIn, normalizeColumnName, uniqueNamer } from './column-names.js';
import {
  columnsOf,
  partsOf,
  structBehind,
  type Column,
  type ColumnSettings,
  type TableMember,
} from './columns.js';
import type { TableOptions } from './options.js';
import type { Row } from './row.js';

/** A definition, laid out for a call. */
export interface TableLayout {
  readonly node: Node;
  readonly shape: ShapeInfo;
  /** For a discriminator, these only stand for the columns of its `branches`. */
  readonly parts: readonly TableMember[];
  readonly columns: readonly Column[];
  readonly branches: BranchTree | undefined;
  /** Columns by name or alias, and by normalised name. */
  readonly byName: ReadonlyMap<string, Column>;
  readonly byNormalizedName: ReadonlyMap<string, readonly Column[]>;
  readonly unknownKeys: UnknownKeys;
  /** The normalised names of the columns that a view has removed. */
  readonly hiddenNames: readonly string[];
}

/** A header may have any number of dots. */
const MOST_HIDDEN_LEVELS = 256;

/** The latest layout of each definition. Making one takes as long as reading hundreds of rows. */
const layouts = /* @__PURE__ */ new WeakMap<Node, { table: TableLayout; madeFor: string }>();

/** Lays a definition out. Throws an `OptionError`, naming the call `where`, if it has no columns. */
export function layoutOf(where: string, def: unknown, settings: ColumnSettings): TableLayout {
  const node = nodeOf(def, where);
  const madeFor = `${settings.coerce},${settings.defaults},${settings.unknownKeys}`;
  const latest = layouts.get(node);
  if (latest?.madeFor === madeFor) return latest.table;
  const table = layOut(where, node, infoOf(def as Shape), settings);
  layouts.set(node, { table, madeFor });
  return table;
}

function layOut(
  where: string,
  node: Node,
  shape: ShapeInfo,
  settings: ColumnSettings,
): TableLayout {
  const root = { paths: [[]], coerces: settings.coerce, isSecret: false, settings };
  const struct = structBehind(shape);
  const branches = branchTreeOf(where, shape, root);
  if (!branches && !struct?.fields.length) {
    throw new OptionError(
      where,
      'the columns must come from a structDef with fields, a discriminator, or a transform of either',
    );
  }
  const parts = branches ? mergedColumns(branches) : partsOf(shape, root);
  const columns = columnsOf(parts);
  const [policy, otherPolicy] = new Set(
    (branches ? branchesIn(branches) : [struct]).map(
      (each) => each?.unknownKeys ?? settings.unknownKeys,
    ),
  );
  // If branches differ, each is given the unknown columns, and applies its own policy.
  const unknownKeys = otherPolicy ? 'keep' : (policy as UnknownKeys);
  const hiddenNames = hiddenColumnsOf(shape, '').map(normalizeColumnName);
  return {
    node,
    shape,
    parts,
    columns,
    branches,
    unknownKeys,
    hiddenNames,
    ...indexed(where, columns),
  };
}

function hiddenColumnsOf(shape: ShapeInfo, prefix: string): string[] {
  const inner = layersOf(shape).at(-1) as ShapeInfo;
  if ('branches' in inner) {
    return partsIn(inner).flatMap((part) => hiddenColumnsOf(infoOf(part), prefix));
  }
  if (!('fields' in inner)) return [];
  return [
    ...(structOf(nodeOf(inner))?.hiddenKeys ?? []).map((key) => prefix + key),
    ...inner.fields.flatMap((field) => hiddenColumnsOf(field, `${prefix}${field.key}.`)),
  ];
}

/** Whether a column is that of a field which a view has removed, or of a part of one. */
export function isHiddenColumn({ hiddenNames }: TableLayout, name: string): boolean {
  if (hiddenNames.length === 0) return false;
  const starts = [...`${name}.`.matchAll(/\./g)].slice(0, MOST_HIDDEN_LEVELS);
  return starts.some(({ index }) =>
    hiddenNames.includes(normalizeColumnName(name.slice(0, index))),
  );
}

function indexed(
  where: string,
  columns: readonly Column[],
): Pick<TableLayout, 'byName' | 'byNormalizedName'> {
  const byName = new Map<string, Column>();
  const byNormalizedName = new Map<string, Column[]>();
  for (const column of columns) {
    const names = column.paths.map((path) => path.join('.'));
    for (const name of names) {
      if (byName.has(name)) {
        throw new OptionError(where, `two fields map to the column ${quoteKey(name)}`);
      }
      byName.set(name, column);
    }
    for (const key of new Set(names.map(normalizeColumnName))) {
      if (key) byNormalizedName.set(key, [...(byNormalizedName.get(key) ?? []), column]);
    }
  }
  return { byName, byNormalizedName };
}

const NO_COLUMNS: readonly Column[] = [];

function columnsNamed({ byName, byNormalizedName }: TableLayout, name: string): readonly Column[] {
  const column = byName.get(name);
  return column ? [column] : (byNormalizedName.get(normalizeColumnName(name)) ?? NO_COLUMNS);
}

/** The column that an option refers to, as a header would or by its field's name. */
export function columnNamed(table: TableLayout, name: string): Column | undefined {
  return (
    columnsNamed(table, name)[0] ??
    table.columns.find(({ field, path }) => path.length === 1 && field.name === name)
  );
}

/** Makes a function that returns, for each cell of a row, the columns which it may name. */
export function columnMatcher(
  table: TableLayout,
  settings: TableOptions,
): (row: Pick<Row, 'cells'>) => (readonly Column[])[] {
  // A name by position ends in that position, so only these cells can match by one.
  const numberedIndexes = [...table.byName.keys()].map(
    (name) => Number(/\d{1,7}$/.exec(name)?.[0]) - 1,
  );
  return ({ cells }) => {
    const names = cells.map((cell) => nameIn(cell, settings));
    // A single unnamed column, such as the index that pandas writes, matches the key `''`.
    const matchesUnnamed = table.byName.has('') && names.indexOf('') === names.lastIndexOf('');
    const matches = names.map((name, index) =>
      name || matchesUnnamed || cells[index]?.isQuoted ? columnsNamed(table, name) : NO_COLUMNS,
    );
    const indexes = numberedIndexes.filter((index) => index >= 0 && index < names.length);
    // The empty cells of a title or a record are no evidence of a header.
    if (indexes.length === 0 || !matches.some(({ length }) => length > 0)) return matches;
    const uniqueName = uniqueNamer(names);
    for (const index of indexes) {
      const columns = columnsNamed(table, uniqueName(index));
      if (columns.length > 0) matches[index] = columns;
    }
    return matches;
  };
}
