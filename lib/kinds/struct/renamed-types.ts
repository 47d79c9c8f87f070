// The types of `renameKeys`. They follow a shape's parts as rename-keys.ts does.
import type { HasOwnKey } from '../../fields/parts.js';
import type { Field, Infer, Input, Member, Shape, StructDef } from '../../model/shape.js';
import type { Json } from '../../values/json.js';
import type {
  Branches,
  Tagged,
  TagTypeOf,
  TagValue,
  WireSide,
  WireValues,
} from '../unions/discriminator-types.js';
import type { KeyStyle, Styled } from './key-style.js';
import type { Named, ObjectForm, ObjectStruct, Omissible } from './object-types.js';
import type { FieldsOf, Flat, IsLoose, Keeping, StructOf, Unaliased } from './types.js';

type KeyOf<F extends Field, Style extends KeyStyle> =
  HasOwnKey<F> extends true
    ? F['key']
    : F['name'] extends string
      ? Styled<F['name'], Style>
      : F['key'];

type MayBeAbsent<F extends Member, On extends WireSide> = F['~presence'] extends (
  On extends 'simple' ? 'required' | 'defaulted' : 'required'
)
  ? false
  : true;

type RecordWire<Fields extends Member, Style extends KeyStyle, On extends WireSide> = Flat<
  {
    [F in Fields as MayBeAbsent<F, On> extends true ? never : KeyOf<F, Style>]: WireOf<
      F,
      Style,
      On
    >;
  } & {
    [F in Fields as MayBeAbsent<F, On> extends true ? KeyOf<F, Style> : never]?: Exclude<
      WireOf<F, Style, On>,
      undefined
    >;
  }
>;

type ItemsWire<Items extends readonly Shape[], Style extends KeyStyle, On extends WireSide> = {
  -readonly [I in keyof Items]: WireOf<Items[I], Style, On>;
};

type DictWire<Dict, Value> = Flat<{ [Key in keyof Dict]: Value }>;

type TaggedWire<
  Key extends string,
  B extends Branches,
  F extends Shape,
  Style extends KeyStyle,
  On extends WireSide,
  Type,
> = Unaliased<
  | { [K in keyof B]: Tagged<{ [_ in Key]: TagValue<K, Type> }, WireOf<B[K], Style, On>> }[keyof B]
  | (F extends Branches[string]
      ? Tagged<{ [_ in Key]: Type }, WireOf<F, Style, On>>
      : WireOf<F, Style, On>)
>;

/** A field that has the values of the shapes `Part`. */
type Around<Part> =
  | { shape: Part }
  | { members: readonly Part[] }
  | { resolve: () => Part }
  | { choose: (value: never, context: never) => Part }
  | { '~patches': Part }
  | { '~requires': Part };

/** The renamed keys of the computed fields of an `instance`. */
type ComputedKeys<F, Style extends KeyStyle> = F extends {
  shape: infer Def extends StructDef;
  computed: readonly (infer Name)[];
}
  ? KeysNamed<FieldsOf<Def>, Name, Style>
  : never;

type KeysNamed<F extends Member, Name, Style extends KeyStyle> = F extends { name: Name }
  ? KeyOf<F, Style>
  : never;

/** The simple values of a field with parts, apart from its own `null` and `undefined`. */
type PartsWire<F extends Shape, Style extends KeyStyle, On extends WireSide> =
  F extends Around<infer Part extends Shape>
    ? Omissible<WireOf<Part, Style, On>, On extends 'accepted' ? ComputedKeys<F, Style> : never>
    : F extends { item: infer Item extends Shape }
      ? WireOf<Item, Style, On>[]
      : F extends { keys: infer Key extends Shape; value: infer Value extends Shape; as?: 'pairs' }
        ? [WireOf<Key, Style, On>, WireOf<Value, Style, On>][]
        : F extends { value: infer Value extends Shape }
          ? DictWire<NonNullable<WireValues<F, On>>, WireOf<Value, Style, On>>
          : F extends { items: infer Items extends readonly Shape[]; rest?: infer Rest }
            ? [Extract<Rest, Shape>] extends [never]
              ? ItemsWire<Items, Style, On>
              : [...ItemsWire<Items, Style, On>, ...WireOf<Extract<Rest, Shape>, Style, On>[]]
            : F extends {
                  tag: infer Tag extends string;
                  branches: infer B extends Branches;
                  fallback?: infer Fallback;
                }
              ? TaggedWire<Styled<Tag, Style>, B, Extract<Fallback, Shape>, Style, On, TagTypeOf<F>>
              : never;

type PartName =
  | 'shape'
  | 'members'
  | 'resolve'
  | 'choose'
  | '~patches'
  | '~requires'
  | 'item'
  | 'value'
  | 'items'
  | 'branches';

type PropertyOf<T, Key> = T extends unknown ? T[Key & keyof T] : never;
type ItemOf<T> = T extends Iterable<infer Item> ? Item : never;

/** An annotated shape has no field types. A key that its rich type lacks was set explicitly. */
type AnnotatedWire<Wire, Rich, Style extends KeyStyle> = Json extends Wire
  ? Wire
  : Wire extends readonly (infer Item)[]
    ? Item[] extends Wire
      ? AnnotatedWire<Item, ItemOf<Rich>, Style>[]
      : { [I in keyof Wire]: AnnotatedWire<Wire[I], ItemOf<Rich>, Style> }
    : Wire extends object
      ? {
          [Key in keyof Wire as AnnotatedKey<Key, Rich, Style>]: AnnotatedWire<
            Wire[Key],
            PropertyOf<Rich, Key>,
            Style
          >;
        }
      : Wire;

type AnnotatedKey<Key, Rich, Style extends KeyStyle> = [PropertyOf<Rich, Key>, Rich] extends [
  never,
  never,
]
  ? Styled<Key & string, Style>
  : [PropertyOf<Rich, Key>] extends [never]
    ? Key
    : Styled<Key & string, Style>;

/** What the renamed shape simplifies to, or accepts. */
type WireOf<S extends Shape, Style extends KeyStyle, On extends WireSide> = S extends StructDef & {
  '~loose': boolean;
}
  ? Keeping<RecordWire<FieldsOf<S>, Style, On>, IsLoose<S>>
  : '~presence' extends keyof S
    ? S extends { '~ownWire': true }
      ? WireValues<S, On>
      : [keyof S & PartName] extends [never]
        ? WireValues<S, On>
        : | Exclude<PartsWire<S, Style, On>, null | undefined>
          | Extract<WireValues<S, On>, null | undefined>
    : AnnotatedWire<WireValues<S, On>, Infer<S>, Style>;

/** A field of the shape that `renameKeys` returns. Renaming it again changes nothing. */
export interface RenamedField<F extends Field, Style extends KeyStyle> extends Field<
  Infer<F>,
  WireOf<F, Style, 'simple'>,
  Input<F>,
  F['name'],
  KeyOf<F, Style>,
  F['~presence'],
  WireOf<F, Style, 'accepted'>
> {
  readonly '~ownKey': true;
  readonly '~ownWire': true;
  /** Carries the parameters. There is no such property at run time. */
  readonly '~renames': [F, Style];
}

type RenamedPart<Part, Style extends KeyStyle> = Part extends Shape
  ? Renamed<Part, Style>
  : Part extends (...args: infer Args) => infer Found
    ? (...args: Args) => RenamedPart<Found, Style>
    : Part extends readonly Shape[] | Branches
      ? { [K in keyof Part]: RenamedPart<Part[K], Style> }
      : Part;

/** The kind and the parts of a `RenamedField`. */
export type RenamedParts<F extends Field, Style extends KeyStyle> = {
  [Name in keyof F as Exclude<Name, Exclude<keyof Field, 'kind'> | `~${string}`>]: F extends {
    '~ownWire': true;
  }
    ? F[Name]
    : RenamedPart<F[Name], Style>;
};

/** A field of the shape that `renameKeys` returns, with its parts. */
export type RenamedMember<F extends Field, Style extends KeyStyle> = F extends unknown
  ? RenamedField<F, Style> & RenamedParts<F, Style>
  : never;

type RenamedShapes<S, Style extends KeyStyle> = Flat<{
  [K in keyof S]: RenamedMember<Named<S[K], K>, Style>;
}>;

/** The shape that `renameKeys` returns. */
export type Renamed<S extends Shape, Style extends KeyStyle> = S extends StructDef
  ? S extends ObjectForm
    ? ObjectStruct<RenamedShapes<S['~shapes'], Style>, S['~loose']>
    : S extends { '~loose': boolean }
      ? StructOf<
          FieldsOf<S>['name'],
          Extract<RenamedMember<FieldsOf<S>, Style>, Member>,
          IsLoose<S>
        >
      : StructDef<Infer<S>, WireOf<S, Style, 'simple'>, Input<S>, WireOf<S, Style, 'accepted'>>
  : S extends Field
    ? RenamedMember<S, Style>
    : Shape<Infer<S>, WireOf<S, Style, 'simple'>, Input<S>, WireOf<S, Style, 'accepted'>>;
