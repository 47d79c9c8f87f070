// The types of the object form. An editor finds a record's property in the user's object only if each
// type maps over the keys of that object, and filters them without renaming them.
import type { Unknown } from '../../fields/field-types.js';
import type {
  Accepted,
  Infer,
  Input,
  Member,
  Shape,
  Simple,
  StructDef,
} from '../../model/shape.js';
import type { NestedField } from '../wrappers/nested.js';
import type { Flat, Keeping } from './types.js';

/** Shapes by name. */
export type Shapes = Readonly<Record<string, Shape>>;

/** The same, for shapes that have no name. It is cheaper to check than `ShapesArgument`. */
export type UnnamedShapes = Readonly<
  Record<string, { readonly '~types': object; readonly name?: undefined }>
>;

/** The argument of the object form. A shape that has another name is a compile error. */
export type ShapesArgument<S> = S & {
  readonly [K in keyof S]: S[K] extends { readonly name: infer Name extends string }
    ? [K] extends [Name]
      ? unknown
      : Unknown<`the property names the field, so remove the name ${Name}`>
    : unknown;
};

/** A shape that is in every output. A property that may be absent is not one. */
interface InOutput {
  readonly kind: string;
  readonly '~presence'?: 'required' | 'defaulted';
}

/** A shape that must be in every input. */
interface InInput {
  readonly kind: string;
  readonly '~presence'?: 'required';
}

type KeyOf<F, Name> = F extends { readonly key: infer Key extends string }
  ? Key
  : F extends undefined
    ? never
    : Name;

/** The same shapes by their keys. */
type ByKey<S> = S[keyof S] extends { readonly kind: string; readonly key?: undefined }
  ? S
  : { [K in keyof S as KeyOf<S[K], K>]: S[K] };

type Side = keyof Shape['~types'];

type ValueOn<F, On extends Side> = F extends Shape
  ? On extends 'rich'
    ? Infer<F>
    : On extends 'simple'
      ? Simple<F>
      : On extends 'input'
        ? Input<F>
        : Accepted<F>
  : never;

/** A record as an intersection. Its properties are optional unless their shapes are `Present`. */
type Properties<S, On extends Side, Present> = {
  -readonly [K in keyof S]?: S[K] extends Present
    ? unknown
    : On extends 'input'
      ? ValueOn<S[K], On> | undefined
      : Exclude<ValueOn<S[K], On>, undefined>;
} & { -readonly [K in keyof S as S[K] extends Present ? K : never]: ValueOn<S[K], On> };

/** Like `Flat`, but the compiler does no work until a property is used. The order is not kept. */
type FlatOnDemand<T, Keys extends keyof T> = { [K in Keys]: T[K] } & {};

type RecordOf<S, On extends Side, Present> = FlatOnDemand<Properties<S, On, Present>, keyof S> & {};

/** Whether the positional form needs `nested` to give this shape a name. */
type NeedsNested<F> = F extends { readonly kind: 'transform'; readonly shape: infer Inner }
  ? NeedsNested<Inner>
  : F extends { readonly kind: 'discriminator' }
    ? true
    : '~presence' extends keyof F
      ? false
      : true;

/** The member that a shape becomes under a name. */
export type Named<F, Name> = F extends Member
  ? F
  : F extends Shape
    ? NeedsNested<F> extends true
      ? NestedField<F, Name & string, object>
      : Extract<
          Omit<F, 'name' | 'key'> & {
            readonly name: Name;
            readonly key: KeyOf<F, Name>;
            readonly '~unnamed'?: F;
          },
          Member
        >
    : never;

/** A member whose property may be absent is optional in the types that are derived from `fields`. */
type MemberAt<S, K extends keyof S> = undefined extends S[K]
  ? Extract<Omit<Named<S[K], K>, '~presence'> & { readonly '~presence': 'optional' }, Member>
  : Named<S[K], K>;

/** A `StructDef` whose type includes its shapes by name, and whether it keeps unknown keys. */
export interface ObjectStruct<S, Loose extends boolean = false> extends StructDef<
  Keeping<Flat<Properties<S, 'rich', InOutput>>, Loose>,
  Keeping<RecordOf<ByKey<S>, 'simple', InOutput>, Loose>,
  Keeping<RecordOf<S, 'input', InInput>, Loose>,
  Keeping<RecordOf<ByKey<S>, 'accepted', InInput>, Loose>
> {
  readonly fields: readonly Extract<{ [K in keyof S]-?: MemberAt<S, K> }[keyof S], Member>[];
  readonly keys: readonly (keyof S & string)[];
  readonly byName: { readonly [K in keyof S]: Named<S[K], K> };
  /** These carry types. There are no such properties at run time. */
  readonly '~shapes': S;
  readonly '~loose': Loose;
  readonly '~names': Loose extends true ? string : keyof S & string;
}

/** Any `ObjectStruct`. */
export interface ObjectForm {
  readonly kind: 'struct';
  readonly '~shapes': unknown;
  readonly '~loose': boolean;
}

/**
 * A parameter `Def & MaybeObjectForm<S>` infers the shapes of the object form as `S`, and `unknown`
 * for any other struct. A conditional type on `Def` would stay unresolved in a user's generic
 * function, and so not fit an annotation such as `Patch<Def, false>`.
 */
export interface MaybeObjectForm<S> {
  readonly kind: 'struct';
  readonly '~shapes'?: S;
}

/** The shapes of a struct in either form, by name. */
export type ShapesOf<Def> = Def extends ObjectForm
  ? Def['~shapes']
  : Def extends StructDef
    ? Def['byName']
    : never;

/** An object type without these keys. Unlike `Omit`, it keeps the order and shows no name. */
export type Without<S, Names> = { [K in keyof S as K extends Names ? never : K]: S[K] } & {};

type OptionalKeys<S> = { [K in keyof S]-?: undefined extends S[K] ? K : never }[keyof S];

/**
 * The shapes `S` with `More` added. An intersection stays flat however often it is extended, so the
 * compiler's limit on depth applies only to replacements. A property that may be absent does not
 * always replace another.
 */
export type Extended<S, More> = [keyof S & keyof More] extends [never]
  ? S & More
  : {
      [K in keyof S as K extends Exclude<keyof More, OptionalKeys<More>> ? never : K]:
        S[K] | (K extends keyof More ? Exclude<More[K], undefined> : never);
    } & Without<More, OptionalKeys<More> & keyof S>;

/** The record `R` with these keys optional. */
export type Omissible<R, Keys> = [Keys] extends [never]
  ? R
  : Flat<Without<R, Keys> & Partial<Pick<R, Keys & keyof R>>>;
