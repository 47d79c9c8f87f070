// A finished shape as typed data: a union that narrows by `kind` to its options and parts.
import type { Result } from 'neverthrow';
import type { ReadonlyJson } from '../values/json.js';
import type { Context } from './context.js';
import type {
  BoolOptions,
  FileOptions,
  LengthOptions,
  ListOptions,
  Literal,
  MapOptions,
  NumberOptions,
  RangeOptions,
  RatBound,
  StrOptions,
} from './kind-options.js';
import type { Field, Shape, StructDef } from './shape.js';

/** What every field has, whatever its kind. */
interface AnyField<Name extends string | undefined, Key extends string | undefined> extends Field<
  unknown,
  unknown,
  unknown,
  Name,
  Key
> {
  readonly check?: (value: unknown, context: Context) => unknown;
  readonly checkAsync?: (value: unknown, context: Context) => unknown;
  readonly read?: (input: unknown) => unknown;
  readonly write?: (simple: unknown) => unknown;
}

/** The definition that was passed to `fieldType`. */
export interface CustomType {
  readonly kind: string;
  readonly is: (value: unknown) => boolean;
  readonly coerce: (input: unknown) => Result<unknown, unknown>;
  readonly simplify: (value: unknown) => Result<unknown, unknown>;
  readonly jsonSchema?: Readonly<Record<string, ReadonlyJson>>;
}

/** The options and parts of each kind of field. */
interface Kinds {
  int: NumberOptions<number>;
  num: NumberOptions<number>;
  bigint: NumberOptions<bigint | number>;
  rat: NumberOptions<RatBound>;
  str: StrOptions;
  bool: BoolOptions;
  date: RangeOptions<Date | string>;
  datetime: RangeOptions<Date | string>;
  bytes: LengthOptions;
  json: unknown;
  file: FileOptions;
  choice: { readonly values: readonly Literal[] };
  list: ListOptions & { readonly item: ShapeInfo };
  set: LengthOptions & { readonly item: ShapeInfo };
  tuple: {
    readonly items: readonly ShapeInfo[];
    readonly rest?: ShapeInfo;
    readonly extra?: 'reject' | 'drop';
  };
  dict: LengthOptions & { readonly keys?: ShapeInfo; readonly value: ShapeInfo };
  map: MapOptions & { readonly keys: ShapeInfo; readonly value: ShapeInfo };
  union: { readonly members: readonly ShapeInfo[] };
  discriminator: {
    readonly tag: string;
    /** The tag's key on the wire. */
    readonly tagKey: string;
    /** The option `tag`: the `bool` or `int` that reads a tag which is not text. */
    readonly tagField?: ShapeInfo;
    readonly branches: Readonly<Record<string, ShapeInfo>>;
    readonly fallback?: ShapeInfo;
  };
  nested: { readonly shape: ShapeInfo };
  transform: {
    readonly shape: ShapeInfo;
    /** Set by `instance`: the class, and the names of the fields that are never read. */
    readonly instanceOf?: object;
    readonly computed?: readonly string[];
  };
  form: { readonly shape: ShapeInfo };
  env: { readonly shape: ShapeInfo; readonly prefix?: string };
  lazy: { readonly resolve: () => ShapeInfo };
  dynamic: { readonly choose: (value: unknown, context: Context) => ShapeInfo };
  standard: { readonly schema: object };
  custom: { readonly type: CustomType };
}

/**
 * A field of any kind, as a union that narrows by `kind`. `Name` and `Key` are the types of its
 * name and key.
 */
export type FieldInfo<
  Name extends string | undefined = string,
  Key extends string | undefined = Name extends string ? string : undefined,
> = {
  [Kind in keyof Kinds]: AnyField<Name, Key> & { readonly kind: Kind } & Kinds[Kind];
}[keyof Kinds];

/** The options of a field can be read from any shape. A struct has none of them. */
type NoFieldOptions = {
  readonly [
    Option in Exclude<keyof AnyField<string, string>, keyof StructDef | '~presence'>
  ]?: undefined;
};

/** A struct, as it appears when inspecting the parts of a field. */
export interface StructInfo extends StructDef, NoFieldOptions {
  readonly fields: readonly FieldInfo[];
  readonly byName: Readonly<Record<string, FieldInfo>>;
}

/** A struct, or a field that may have no name. */
export type ShapeInfo = StructInfo | FieldInfo<string | undefined>;

/** The shapes of the given kinds. */
export type InfoOf<Kind extends ShapeInfo['kind']> = Extract<ShapeInfo, Shape & { kind: Kind }>;
