import type { FieldWith } from '../../fields/field-types.js';
import type { Accepted, Infer, Input, Shape, Simple, StructDef } from '../../model/shape.js';
import type { Flat, Unaliased } from '../struct/types.js';

/** A discriminator's branches, by the value of its tag. */
export type Branches = Readonly<
  Record<string, StructDef | (Shape & { readonly kind: 'discriminator' | 'transform' })>
>;

type Side = 'rich' | 'input';
type ValuesOf<S extends Shape, On extends Side> = On extends 'rich' ? Infer<S> : Input<S>;

/** The tag that names a branch. `Type` is `string`, `number` or `boolean`. */
export type TagValue<K, Type> = string extends Type
  ? `${K & (string | number)}`
  : `${K & (string | number)}` extends `${infer Value extends Type & (number | boolean)}`
    ? Value
    : never;

/** The type of a discriminator's tag. */
export type TagTypeOf<S> = S extends { readonly '~tagType': infer Type } ? Type : string;

/** Each of these records, with tags in front. */
export type Tagged<Tags, T> = T extends unknown ? Flat<Tags & T> : never;

/**
 * The values of a branch. A transform's objects belong to the user, so they get no tag, unlike the
 * records that a view of an `instance` reads.
 */
type BranchValues<S extends Shape, Tags, On extends Side> = S extends { kind: 'transform' }
  ? S extends { '~reads': 'record' }
    ? Tagged<Tags, ValuesOf<S, On>> | (On extends 'input' ? Input<S> : never)
    : ValuesOf<S, On>
  : S extends {
        tag: infer Tag extends string;
        branches: infer B extends Branches;
        fallback?: infer F;
      }
    ? TaggedValues<Tag, B, Extract<F, Shape>, Tags, On, TagTypeOf<S>>
    : Tagged<Tags, ValuesOf<S, On>>;

/** A fallback that is not a struct, a discriminator or a transform keeps the tag by itself. */
type FallbackValues<F extends Shape, Tags, On extends Side> = F extends Branches[string]
  ? BranchValues<F, Tags, On>
  : ValuesOf<F, On>;

type TaggedValues<
  Tag extends string,
  B extends Branches,
  F extends Shape,
  Outer,
  On extends Side,
  Type,
> = Unaliased<
  | { [K in keyof B]: BranchValues<B[K], Outer & { [_ in Tag]: TagValue<K, Type> }, On> }[keyof B]
  | FallbackValues<F, Outer & { [_ in Tag]: Type }, On>
>;

/** Selects the wire type: what `simplify` returns, or what a client may send. */
export type WireSide = 'simple' | 'accepted';

/** A shape's values on the wire. */
export type WireValues<S extends Shape, On extends WireSide> = On extends 'simple'
  ? Simple<S>
  : Accepted<S>;

type TaggedWire<
  Key extends string,
  B extends Record<string, Shape>,
  F extends Shape,
  On extends WireSide,
  Type,
> = Unaliased<
  | { [K in keyof B]: Tagged<{ [_ in Key]: TagValue<K, Type> }, WireValues<B[K], On>> }[keyof B]
  | (F extends Branches[string]
      ? Tagged<{ [_ in Key]: Type }, WireValues<F, On>>
      : WireValues<F, On>)
>;

/** The field that `discriminator` returns. `Type` is that of its tag. */
export interface DiscriminatorField<
  Tag extends string,
  B extends Branches,
  Fallback extends Shape = never,
  Type = string,
> extends FieldWith<
  TaggedValues<Tag, B, Fallback, unknown, 'rich', Type>,
  TaggedWire<Tag, B, Fallback, 'simple', Type>,
  TaggedValues<Tag, B, Fallback, unknown, 'input', Type>,
  undefined,
  object,
  TaggedWire<Tag, B, Fallback, 'accepted', Type>
> {
  readonly kind: 'discriminator';
  readonly tag: Tag;
  readonly branches: B;
  readonly fallback?: Fallback;
  /** Carries `Type`. There is no such property at run time. */
  readonly '~tagType': Type;
}
