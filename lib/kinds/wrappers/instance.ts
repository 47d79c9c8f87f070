import type { Result } from 'neverthrow';
import type { FieldWith, Unknown } from '../../fields/field-types.js';
import { createField } from '../../fields/field.js';
import { demand, FUNCTION, readOptions, type Requirement } from '../../model/options.js';
import type { Accepted, Field, Infer, Input, Simple, StructDef } from '../../model/shape.js';
import { isObject } from '../../values/brands.js';
import type { Omissible, Without } from '../struct/object-types.js';
import { checkNames, structDefinitionOf } from '../struct/arguments.js';
import { instanceKind } from './instance-kind.js';

/** What a constructor is given: the struct's record, without its computed fields. */
export type Data<Def extends StructDef, Computed> = Without<Infer<Def>, Computed> & {};

type KeysOf<Def extends StructDef, Names> = Names extends keyof Def['byName']
  ? NonNullable<Def['byName'][Names]>['key']
  : never;

/**
 * The shape that `instance` returns. `Reads` is what conforming gives, which is a plain record if a
 * view has hidden some of the constructor's data.
 */
export interface InstanceField<
  T,
  Def extends StructDef,
  Computed extends string = never,
  Reads extends 'instance' | 'record' = 'instance',
> extends FieldWith<
  Reads extends 'instance' ? T : Data<Def, Computed>,
  Simple<Def>,
  T | (Reads extends 'instance' ? never : Input<Def>),
  undefined,
  object,
  Omissible<Accepted<Def>, KeysOf<Def, Computed>>
> {
  readonly kind: 'transform';
  readonly shape: Def;
  /** The class. */
  readonly instanceOf: { readonly prototype: T };
  /** The names of the fields that are written and never read. */
  readonly computed: readonly Computed[];
  /** Carries `Reads`. There is no such property at run time. */
  readonly '~reads': Reads;
}

/** The keys that a type lists, apart from an index signature. */
type KnownKeys<R> = keyof { [K in keyof R as string extends K ? never : K]: unknown } & string;

/** A compile error, unless `T` has each of these properties. Assignability overlooks an optional one. */
type HasAll<T, Names extends string, Owner extends string> = [Names] extends [keyof T]
  ? unknown
  : Unknown<`${Owner} has no property ${Exclude<Names, keyof T>}`>;

/** A class whose instances a struct can write, if `R` is what the struct writes. */
type SerializableClass<T, R> = { readonly prototype: Pick<R, KnownKeys<R> & keyof R> } & HasAll<
  T,
  KnownKeys<R>,
  'the class'
>;

/** The data that a constructor takes. Without a parameter, it takes none. */
type ArgumentOf<C> = C extends new (...args: infer Args) => unknown
  ? Args extends []
    ? object
    : NonNullable<Args[0]>
  : never;

/** A class whose constructor takes all of this data. A property that it lacks is reported once. */
type Constructible<C extends AnyClass, D> = (new (data: D) => unknown) &
  HasAll<ArgumentOf<C>, KnownKeys<D> & keyof C['prototype'], "the constructor's argument">;

/** A class, whose constructor may be private or abstract. */
interface AnyClass {
  readonly prototype: object;
  readonly name: string;
}

const CLASS: Requirement = [
  'a class',
  (value) => typeof value === 'function' && isObject(value.prototype),
];

/**
 * A class whose instances `create` makes from a struct's record. It may return a `Result`. An
 * instance is written by reading its properties and getters.
 */
export function instance<
  C extends AnyClass,
  Def extends StructDef,
  const Computed extends keyof Infer<Def> & string = never,
>(
  Class: C & NoInfer<SerializableClass<C['prototype'], Input<Def>>>,
  def: Def,
  options: {
    readonly create: (
      data: NoInfer<Data<Def, Computed>>,
    ) => NoInfer<C['prototype'] | Result<C['prototype'], unknown>>;
    readonly computed?: readonly Computed[] | undefined;
  },
): InstanceField<C['prototype'], Def, NoInfer<Computed>>;
/**
 * A class whose constructor takes a struct's record. An instance is written by reading its
 * properties and getters. The `computed` fields are written, but never read.
 */
export function instance<
  C extends AnyClass,
  Def extends StructDef,
  const Computed extends keyof Infer<Def> & string = never,
>(
  Class: C &
    NoInfer<SerializableClass<C['prototype'], Input<Def>> & Constructible<C, Data<Def, Computed>>>,
  def: Def,
  options?: { readonly create?: undefined; readonly computed?: readonly Computed[] | undefined },
): InstanceField<C['prototype'], Def, NoInfer<Computed>>;
export function instance(Class: unknown, def: StructDef, options?: unknown): Field {
  demand('instance', 'the class', Class, CLASS);
  const struct = structDefinitionOf('instance', def);
  const { create, computed = [] } = readOptions('instance', options, {
    create: FUNCTION,
    computed: ['a list of field names', Array.isArray],
  });
  checkNames('instance', computed as unknown[], struct);
  const definition = {
    kind: 'transform',
    name: undefined,
    shape: def,
    instanceOf: Class as new () => object,
    create,
    computed: Object.freeze([...(computed as string[])]),
    conversion: Object.freeze({
      is: (value: unknown) => value instanceof (Class as new () => object),
    }),
  };
  return createField(definition, instanceKind, 'instance');
}
