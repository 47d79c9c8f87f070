import type { Result } from 'neverthrow';
import type { Message } from '../errors/issue.js';
import type { StructError } from '../errors/struct-error.js';
import { isObject } from '../values/brands.js';
import type { Json } from '../values/json.js';
import type { Format } from './format.js';
import type { Requirement } from './options.js';
import type { StandardProps } from './standard-schema.js';

/**
 * Any schema: a `StructDef` or a `Field`. `T` is its rich type, `Wire` is what `simplify` returns,
 * and `Given` is what `simplify` accepts. `Sent` is what a client may send, if that differs from
 * `Wire`.
 */
export interface Shape<T = unknown, Wire = unknown, Given = unknown, Sent = unknown> {
  readonly kind: string;
  readonly '~standard': StandardProps<T, Wire, Sent>;
  /** Carries the types. There is no such property at run time. */
  readonly '~types': {
    readonly rich: T;
    readonly simple: Wire;
    readonly input: Given;
    readonly accepted: Sent;
  };
}

/** Infers the rich (output) type of a shape: what `conform` and `parse` return. */
export type Infer<S extends Shape> = S['~types']['rich'];

/** The simple (JSON) type of a shape: what `simplify` returns. */
export type Simple<S extends Shape> = unknown extends S['~types']['simple']
  ? Json
  : S['~types']['simple'];

/** The type that a client may send: the simple type, with defaulted keys optional. */
export type Accepted<S extends Shape> = S extends unknown
  ? unknown extends S['~types']['accepted']
    ? Simple<S>
    : S['~types']['accepted']
  : never;

/**
 * The type that `simplify` accepts: the rich type, with defaulted keys optional and a number
 * allowed for a `rat`. For the input of `conform`, see `Accepted`.
 */
export type Input<S extends Shape> = unknown extends S['~types']['input']
  ? Infer<S>
  : S['~types']['input'];

/** Whether a struct's member is required, is optional or has a default. */
export type Presence = 'required' | 'optional' | 'defaulted';

/** The schema of one value, as frozen data. `Key` is its key in the simple form. */
export interface Field<
  T = unknown,
  Wire = unknown,
  Given = unknown,
  Name extends string | undefined = string | undefined,
  Key extends string | undefined = string | undefined,
  P extends Presence = Presence,
  Sent = unknown,
> extends Shape<T, Wire, Given, Sent> {
  readonly name: Name;
  readonly key: Key;
  /** Alternative input keys, which are read but never written. */
  readonly aliases?: readonly string[];
  /** The views that have this field. Without it, every view does. */
  readonly views?: readonly string[];
  readonly restricted?: boolean;
  readonly brand?: string;
  readonly optional: boolean;
  readonly maybe: boolean;
  readonly default: unknown;
  readonly exact?: boolean;
  readonly secret?: boolean;
  /** Set by `refine`. */
  readonly refined?: boolean;
  readonly message?: Message;
  readonly format?: Format;
  readonly accept?: readonly Format[];
  readonly description?: string;
  readonly meta?: unknown;
  /** Conforms a single value with this field. */
  readonly coerce: (input: unknown) => Result<T, StructError>;
  /** Simplifies a single value with this field. */
  readonly simplify: (value: unknown) => Result<Json, StructError>;
  /** Type guard: returns whether a value is already a valid rich value of this field. */
  readonly is: (value: unknown) => value is T;
  /** Carries the presence. There is no such property at run time. */
  readonly '~presence': P;
}

/** A field that has a name, and so can be a member of a struct. */
export type Member = Field<unknown, unknown, unknown, string, string>;

/** The keys that a member is read from: its own, and then its aliases. */
export function wireKeysOf({ key, aliases }: Pick<Member, 'key' | 'aliases'>): string[] {
  return aliases ? [...new Set([key, ...aliases])] : [key];
}

/** These members by name. It has no prototype, so `constructor` is a name like any other. */
export function byNameOf(fields: readonly Member[]): StructDef['byName'] {
  const byName = Object.create(null) as Record<string, Member>;
  for (const field of fields) byName[field.name] = field;
  return Object.freeze(byName);
}

/** An object schema: an ordered list of named fields, as frozen data. */
export interface StructDef<
  T = unknown,
  Wire = unknown,
  Given = unknown,
  Sent = unknown,
> extends Shape<T, Wire, Given, Sent> {
  readonly kind: 'struct';
  /** The fields, in declared order. */
  readonly fields: readonly Member[];
  /** The names of the fields, in declared order. */
  readonly keys: readonly string[];
  /** The fields by name. */
  readonly byName: Readonly<Record<string, Member>>;
  /** Set by `strict` and `loose`. */
  readonly unknownKeys?: 'reject' | 'keep';
  /** Set by `refine`. */
  readonly refined?: boolean;
}

/** The key of a shape's node. It is registered, so that two copies of the package share shapes. */
export const NODE: unique symbol = /* @__PURE__ */ Symbol.for('structable.node');

/** Whether this is a `StructDef` or a `Field`. */
export function isShape(value: unknown): value is Shape {
  return isObject(value) && NODE in value;
}

/** A `StructDef` or a `Field`. */
export const SHAPE: Requirement = ['a field or a structDef', isShape];
