// A definition as columns: its wire keys in declared order, a nested struct's as `address.city`.
import { hintOf, optionAs } from '../errors/hint.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { infoOf } from '../model/inspect.js';
import type { Settings, UnknownKeys } from '../model/settings.js';
import type { FieldInfo, ShapeInfo, StructInfo } from '../model/shape-info.js';
import { wireKeysOf, type Shape } from '../model/shape.js';
import { OptionError } from '../stream/option-specs.js';
import {
  contentOf,
  isConverted,
  layersOf,
  readsOnlyIntegers,
  type ColumnContent,
} from './column-content.js';
import { unescapeFormulas } from './formula-escaping.js';
import type { TableSettings } from './options.js';
import { Cell, TypedCell, type Row } from './row.js';

interface MemberBase {
  readonly field: FieldInfo;
  /** The column name in a header. */
  readonly name: string;
  /** The keys that lead to it. */
  readonly path: readonly string[];
  /** That path, and its variants with aliases. */
  readonly paths: readonly (readonly string[])[];
  readonly mayBeAbsent: boolean;
  readonly isSecret: boolean;
}

/** A field that has one cell. */
export interface Column extends MemberBase, ColumnContent {
  /** `""` in quotes is empty text here, and not an empty cell. */
  readonly holdsText: boolean;
  /** It reads number text only as an integer. */
  readonly readsOnlyIntegers: boolean;
  readonly parts?: undefined;
}

/** A nested struct, whose fields have columns of their own. */
export interface ColumnGroup extends MemberBase {
  readonly parts: readonly TableMember[];
}

/** A member of a struct. */
export type TableMember = Column | ColumnGroup;

/** A definition, laid out for a call. */
export interface TableLayout {
  readonly node: Node;
  readonly shape: ShapeInfo;
  readonly parts: readonly TableMember[];
  readonly columns: readonly Column[];
  /** Columns by name or alias, and by normalised name. */
  readonly byName: ReadonlyMap<string, Column>;
  readonly byNormalizedName: ReadonlyMap<string, readonly Column[]>;
  readonly unknownKeys: UnknownKeys;
}

type ColumnSettings = Pick<Settings, 'coerce' | 'defaults' | 'unknownKeys'>;

/** The context that the members of a struct inherit. */
interface Inherited {
  readonly paths: MemberBase['paths'];
  readonly coerces: boolean;
  readonly isSecret: boolean;
  readonly settings: ColumnSettings;
}

/** The struct that a shape is on the wire, if it is one. */
export function structBehind(shape: ShapeInfo): StructInfo | undefined {
  const layers = layersOf(shape);
  return layers.some(isConverted) ? undefined : layers.find((layer) => 'fields' in layer);
}

function partsOf(shape: ShapeInfo, outer: Inherited): TableMember[] {
  const layers = layersOf(shape);
  const { settings } = outer;
  const coerces = outer.coerces && !layers.some(({ exact }) => exact);
  const isSecret = outer.isSecret || layers.some(({ secret }) => secret);
  return (structBehind(shape) as StructInfo).fields.map((field) => {
    const paths = outer.paths.flatMap((start) => wireKeysOf(field).map((key) => [...start, key]));
    const path = paths[0] as string[];
    const base = {
      field,
      name: path.join('.'),
      path,
      paths,
      mayBeAbsent: field.optional || (field.default !== undefined && settings.defaults),
      isSecret: isSecret || nodeOf(field).holdsSecret,
    };
    // Keys that are kept have no columns, and a struct with no fields would have no cell.
    const struct = structBehind(field);
    if (struct && struct.unknownKeys !== 'keep' && struct.fields.length > 0) {
      return { ...base, parts: partsOf(field, { paths, coerces, isSecret, settings }) };
    }
    const { content, notationType } = contentOf(field, coerces);
    const { kind } = nodeOf(layersOf(field).at(-1));
    const holdsText = content === 'either' || (content === 'text' && !!kind.holds?.(''));
    return {
      ...base,
      content,
      notationType,
      holdsText,
      readsOnlyIntegers: readsOnlyIntegers(field),
    };
  });
}

/** The columns of some parts, in declared order. */
export function columnsOf(parts: readonly TableMember[]): Column[] {
  return parts.flatMap((part) => (part.parts ? columnsOf(part.parts) : part));
}

/** The latest table of each definition. Making one takes as long as reading hundreds of rows. */
const tables = /* @__PURE__ */ new WeakMap<Node, { table: TableLayout; madeFor: string }>();

function tableOf(where: string, def: unknown, settings: ColumnSettings): TableLayout {
  const node = nodeOf(def, where);
  const madeFor = `${settings.coerce},${settings.defaults},${settings.unknownKeys}`;
  const latest = tables.get(node);
  if (latest?.madeFor === madeFor) return latest.table;
  const table = layOut(where, node, infoOf(def as Shape), settings);
  tables.set(node, { table, madeFor });
  return table;
}

function layOut(
  where: string,
  node: Node,
  shape: ShapeInfo,
  settings: ColumnSettings,
): TableLayout {
  const struct = structBehind(shape);
  if (!struct?.fields.length) {
    throw new OptionError(
      where,
      'the columns must come from a structDef with fields, or from a transform of one',
    );
  }
  const parts = partsOf(shape, {
    paths: [[]],
    coerces: settings.coerce,
    isSecret: false,
    settings,
  });
  const columns = columnsOf(parts);
  const unknownKeys = struct.unknownKeys ?? settings.unknownKeys;
  return { node, shape, parts, columns, unknownKeys, ...indexed(where, columns) };
}

/** Longer text equals a column's name only if it does so exactly. */
export const LONGEST_NORMALIZED_NAME = 2 ** 14;

/** Normalises a name: ignores letter case, separators and Unicode normal form. */
export function normalizeColumnName(name: string): string {
  if (name.length > LONGEST_NORMALIZED_NAME) return name;
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]/g, '');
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

/** The text of a header's cell. A sheet may have a day there, as a `Date`. */
export function headingOf(cell: Cell): string {
  return cell instanceof TypedCell ? cell.text.replace(/T00:00:00\.000Z$/, '') : cell.text;
}

/** Makes a function that returns, for each cell of a row, the columns which it may name. */
export function columnMatcher(
  { byName, byNormalizedName }: TableLayout,
  settings: TableSettings,
): (row: Pick<Row, 'cells'>) => (readonly Column[])[] {
  return ({ cells }) => {
    // A single unnamed column, such as the index that pandas writes, matches the key `''`.
    const matchesUnnamed = byName.has('') && cells.filter((cell) => !cell.text).length === 1;
    return cells.map((cell) => {
      const text = headingOf(cell);
      if (text === '' && !cell.isQuoted && !matchesUnnamed) return NO_COLUMNS;
      const name = nameIn(text, settings);
      const column = byName.get(name);
      return column ? [column] : (byNormalizedName.get(normalizeColumnName(name)) ?? NO_COLUMNS);
    });
  };
}

/** The name that a header's cell has. */
export function nameIn(cell: string, { escapeFormulas = true }: TableSettings): string {
  return escapeFormulas ? unescapeFormulas(cell) : cell;
}

/** Returns the `nulls` values for a column, or for the name of an unknown column that is kept. */
export type Nulls = (column: Column | string) => readonly string[];

function nullsOf(where: string, table: TableLayout, settings: TableSettings): Nulls {
  const { nulls = [] } = settings;
  if (Array.isArray(nulls)) return () => nulls as readonly string[];
  const match = columnMatcher(table, settings);
  const byColumn = new Map<Column | string, readonly string[]>();
  for (const [name, words] of Object.entries(nulls) as [string, string[]][]) {
    const column =
      match({ cells: [new Cell(name, true)] })[0]?.[0] ??
      table.columns.find(({ field, path }) => path.length === 1 && field.name === name);
    if (!column && table.unknownKeys !== 'keep') {
      const known = listSome(table.columns, (each) => quoteKey(each.name));
      throw new OptionError(
        where,
        hintOf`${optionAs('nulls', 'nulls')} has the column ${quoteKey(name)}, which is not among ${known}`,
      );
    }
    byColumn.set(column ?? name, words);
  }
  return (column) => byColumn.get(column) ?? [];
}

/** What one call of a reader or a writer works with. */
export interface TableContext {
  readonly table: TableLayout;
  readonly settings: TableSettings;
  readonly nulls: Nulls;
}

/** Maps a definition to columns. Throws an `OptionError`, naming the call `where`, if that is not possible. */
export function tableContextOf(where: string, def: unknown, settings: TableSettings): TableContext {
  const table = tableOf(where, def, settings);
  return { table, settings, nulls: nullsOf(where, table, settings) };
}
