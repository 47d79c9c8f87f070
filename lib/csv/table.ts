// A definition as columns: its wire keys in declared order, a nested struct's as `address.city`.
import { quoteKey } from '../errors/preview.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { infoOf } from '../model/inspect.js';
import { misuse } from '../model/options.js';
import type { Settings, UnknownKeys } from '../model/settings.js';
import type { FieldInfo, ShapeInfo, StructInfo } from '../model/shape-info.js';
import { wireKeysOf, type Shape } from '../model/shape.js';
import {
  contentOf,
  detectedFor,
  isConverted,
  layersOf,
  wantsEveryDigit,
  type Content,
} from './content.js';

interface Placed {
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
export interface Column extends Placed {
  readonly content: Content;
  /** The sort of format that is detected for it. */
  readonly detects: 'number' | 'date' | undefined;
  /** `""` in quotes is empty text here, and not an empty cell. */
  readonly holdsText: boolean;
  /** It reads number text only as an integer. */
  readonly wantsEveryDigit: boolean;
  readonly parts?: undefined;
}

/** A nested struct, whose fields have columns of their own. */
export interface Group extends Placed {
  readonly parts: readonly Part[];
}

/** A member of a struct. */
export type Part = Column | Group;

/** A definition, laid out for a call. */
export interface Table {
  readonly node: Node;
  readonly shape: ShapeInfo;
  readonly parts: readonly Part[];
  readonly columns: readonly Column[];
  /** Columns by name or alias, and by normalised name (see `gist`). */
  readonly byName: ReadonlyMap<string, Column>;
  readonly byGist: ReadonlyMap<string, readonly Column[]>;
  readonly unknownKeys: UnknownKeys;
}

type TableSettings = Pick<Settings, 'coerce' | 'defaults' | 'unknownKeys'>;

/** The context that the members of a struct inherit. */
interface Surroundings {
  readonly paths: Placed['paths'];
  readonly coerces: boolean;
  readonly isSecret: boolean;
  readonly settings: TableSettings;
}

/** The struct that a shape is on the wire, if it is one. */
export function structBehind(shape: ShapeInfo): StructInfo | undefined {
  const layers = layersOf(shape);
  return layers.some(isConverted) ? undefined : layers.find((layer) => layer.kind === 'struct');
}

function partsOf(shape: ShapeInfo, outer: Surroundings): Part[] {
  const layers = layersOf(shape);
  const { settings } = outer;
  const coerces = outer.coerces && !layers.some(({ exact }) => exact);
  const isSecret = outer.isSecret || layers.some(({ secret }) => secret);
  return (structBehind(shape) as StructInfo).fields.map((field) => {
    const paths = outer.paths.flatMap((start) => wireKeysOf(field).map((key) => [...start, key]));
    const path = paths[0] as string[];
    const placed = {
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
      return { ...placed, parts: partsOf(field, { paths, coerces, isSecret, settings }) };
    }
    const content = contentOf(field, coerces);
    const { kind } = nodeOf(layersOf(field).at(-1));
    const holdsText = content === 'either' || (content === 'text' && !!kind.holds?.(''));
    const detects = detectedFor(field, coerces);
    return { ...placed, content, detects, holdsText, wantsEveryDigit: wantsEveryDigit(field) };
  });
}

/** The columns of some parts, in declared order. */
export function columnsOf(parts: readonly Part[]): Column[] {
  return parts.flatMap((part) => (part.parts ? columnsOf(part.parts) : part));
}

/** The latest table of each definition. Making one takes as long as reading hundreds of rows. */
const tables = /* @__PURE__ */ new WeakMap<Node, { table: Table; madeFor: string }>();

/** Maps a definition to columns. Throws, naming the call `where`, if that is not possible. */
export function tableOf(where: string, def: unknown, settings: TableSettings): Table {
  const node = nodeOf(def, where);
  const madeFor = `${settings.coerce},${settings.defaults},${settings.unknownKeys}`;
  const latest = tables.get(node);
  if (latest?.madeFor === madeFor) return latest.table;
  const table = layOut(where, node, infoOf(def as Shape), settings);
  tables.set(node, { table, madeFor });
  return table;
}

function layOut(where: string, node: Node, shape: ShapeInfo, settings: TableSettings): Table {
  const struct = structBehind(shape);
  if (!struct?.fields.length) {
    misuse(where, 'CSV columns must come from a structDef with fields, or from a transform of one');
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
export function gist(name: string): string {
  if (name.length > LONGEST_NORMALIZED_NAME) return name;
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]/g, '');
}

function indexed(where: string, columns: readonly Column[]): Pick<Table, 'byName' | 'byGist'> {
  const byName = new Map<string, Column>();
  const byGist = new Map<string, Column[]>();
  for (const column of columns) {
    const names = column.paths.map((path) => path.join('.'));
    for (const name of names) {
      if (byName.has(name)) misuse(where, `two fields map to the column ${quoteKey(name)}`);
      byName.set(name, column);
    }
    for (const key of new Set(names.map(gist))) {
      if (key) byGist.set(key, [...(byGist.get(key) ?? []), column]);
    }
  }
  return { byName, byGist };
}
