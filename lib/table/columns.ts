// A definition as columns: its wire keys in declared order, a nested struct's as `address.city`.
import { nodeOf } from '../interpreter/node.js';
import type { Settings } from '../model/settings.js';
import type { FieldInfo, ShapeInfo, StructInfo } from '../model/shape-info.js';
import { wireKeysOf } from '../model/shape.js';
import {
  contentOf,
  isConverted,
  layersOf,
  readsOnlyIntegers,
  type ColumnContent,
} from './column-content.js';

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

/** The options of a call that decide its columns. */
export type ColumnSettings = Pick<Settings, 'coerce' | 'defaults' | 'unknownKeys'>;

/** The context that the members of a struct inherit. */
export interface Inherited {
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

/** The context inside a shape. */
export function inheritedIn(shape: ShapeInfo, outer: Inherited): Inherited {
  const layers = layersOf(shape);
  return {
    ...outer,
    coerces: outer.coerces && !layers.some(({ exact }) => exact),
    isSecret: outer.isSecret || layers.some(({ secret }) => secret),
  };
}

/** The members of a shape that is a struct on the wire. */
export function partsOf(shape: ShapeInfo, outer: Inherited): TableMember[] {
  const { coerces, isSecret, settings } = inheritedIn(shape, outer);
  const computed = layersOf(shape).flatMap(
    (layer) => ('computed' in layer && layer.computed) || [],
  );
  return (structBehind(shape) as StructInfo).fields.map((field) => {
    const paths = outer.paths.flatMap((start) => wireKeysOf(field).map((key) => [...start, key]));
    const path = paths[0] as string[];
    const base = {
      field,
      name: path.join('.'),
      path,
      paths,
      mayBeAbsent:
        field.optional ||
        computed.includes(field.name) ||
        (field.default !== undefined && settings.defaults),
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

/** Whether a column's field takes the text of a cell as it is, and needs nothing around it for that. */
export function takesPlainText({ content, holdsText, field }: Column): boolean {
  return content === 'text' && holdsText && !field.format;
}
