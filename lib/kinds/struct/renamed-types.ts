// The types of `renameKeys`. They follow a shape's parts as rename-keys.ts does.
import type { HasOwnKey } from '../../fields/key-marks.js';
import type { Field, Infer, Input, Member, Shape, Simple, StructDef } from '../../model/shape.js';
import type { Json } from '../../values/json.js';
import type { Branches, Tagged, TagValue } from '../unions/discriminator-types.js';
import type { KeyStyle, Styled } from './key-style.js';
import type { FieldsOf, Flat, IsLoose, Keeping, StructOf } from './types.js';

type KeyOf<F extends Field, Style extends KeyStyle> =
  HasOwnKey<F> extends true
    ? F['key']
    : F['name'] extends string
      ? Styled<F['name'], Style>
      : F['key'];

type RecordWire<Fields extends Member, Style extends KeyStyle> = Flat<
  {
    [F in Fields as 'optional' extends F['~presence'] ? never : KeyOf<F, Style>]: WireOf<F, Style>;
  } & {
    [F in Fields as 'optional' extends F['~presence'] ? KeyOf<F, Style> : never]?: Exclude<
      WireOf<F, Style>,
      undefined
    >;
  }
>;

type ItemsWire<Items extends readonly Shape[], Style extends KeyStyle> = {
  -readonly [I in keyof Items]: WireOf<Items[I], Style>;
};

type DictWire<Dict, Value> = { [Key in keyof Dict]: Value };

type TaggedWire<Key extends string, B extends Branches, F extends Shape, Style extends KeyStyle> =
  | { [K in keyof B]: Tagged<{ [_ in Key]: TagValue<K> }, WireOf<B[K], Style>> }[keyof B]
  | (F extends Branches[string]
      ? Tagged<{ [_ in Key]: string }, WireOf<F, Style>>
      : WireOf<F, Style>);

/** A field that has the values of the shapes `Part`. */
type Around<Part> =
  | { shape: Part }
  | { members: readonly Part[] }
  | { resolve: () => Part }
  | { choose: (value: never, context: never) => Part }
  | { '~patches': Part };

/** The simple values of a field with parts, apart from its own `null` and `undefined`. */
type PartsWire<F extends Shape, Style extends KeyStyle> =
  F extends Around<infer Part extends Shape>
    ? WireOf<Part, Style>
    : F extends { item: infer Item extends Shape }
      ? WireOf<Item, Style>[]
      : F extends { keys: infer Key extends Shape; value: infer Value extends Shape }
        ? [WireOf<Key, Style>, WireOf<Value, Style>][]
        : F extends { value: infer Value extends Shape }
          ? DictWire<NonNullable<Simple<F>>, WireOf<Value, Style>>
          : F extends { items: infer Items extends readonly Shape[]; rest?: infer Rest }
            ? [Extract<Rest, Shape>] extends [never]
              ? ItemsWire<Items, Style>
              : [...ItemsWire<Items, Style>, ...WireOf<Extract<Rest, Shape>, Style>[]]
            : F extends {
                  tag: infer Tag extends string;
                  branches: infer B extends Branches;
                  fallback?: infer Fallback;
                }
              ? TaggedWire<Styled<Tag, Style>, B, Extract<Fallback, Shape>, Style>
              : never;

type PartName =
  'shape' | 'members' | 'resolve' | 'choose' | '~patches' | 'item' | 'value' | 'items' | 'branches';

type PropertyOf<T, Key> = T extends unknown ? T[Key & keyof T] : never;
type ItemOf<T> = T extends Iterable<infer Item> ? Item : never;

/** An annotated shape has no fields to go by. A key that its rich type lacks is a field's own. */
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

/** What the renamed shape simplifies to. */
type WireOf<S extends Shape, Style extends KeyStyle> = S extends StructDef & { '~loose': boolean }
  ? Keeping<RecordWire<FieldsOf<S>, Style>, IsLoose<S>>
  : '~presence' extends keyof S
    ? S extends { '~ownWire': true }
      ? Simple<S>
      : [keyof S & PartName] extends [never]
        ? Simple<S>
        : Exclude<PartsWire<S, Style>, null | undefined> | Extract<Simple<S>, null | undefined>
    : AnnotatedWire<Simple<S>, Infer<S>, Style>;

/** A field of the shape that `renameKeys` makes. Renaming it again changes nothing. */
export interface RenamedField<F extends Field, Style extends KeyStyle> extends Field<
  Infer<F>,
  WireOf<F, Style>,
  Input<F>,
  F['name'],
  KeyOf<F, Style>,
  F['~presence']
> {
  readonly '~ownKey': true;
  readonly '~ownWire': true;
}

type RenamedPart<Part, Style extends KeyStyle> = Part extends Shape
  ? Renamed<Part, Style>
  : Part extends (...args: infer Args) => infer Found
    ? (...args: Args) => RenamedPart<Found, Style>
    : Part extends readonly Shape[] | Branches
      ? { [K in keyof Part]: RenamedPart<Part[K], Style> }
      : Part;

/** The kind and the parts of such a field. */
export type RenamedParts<F extends Field, Style extends KeyStyle> = {
  [Name in keyof F as Exclude<Name, Exclude<keyof Field, 'kind'> | `~${string}`>]: F extends {
    '~ownWire': true;
  }
    ? F[Name]
    : RenamedPart<F[Name], Style>;
};

type RenamedMember<F extends Field, Style extends KeyStyle> = F extends unknown
  ? RenamedField<F, Style> & RenamedParts<F, Style>
  : never;

/** The shape that `renameKeys` makes. */
export type Renamed<S extends Shape, Style extends KeyStyle> = S extends StructDef
  ? S extends { '~loose': boolean }
    ? StructOf<FieldsOf<S>['name'], Extract<RenamedMember<FieldsOf<S>, Style>, Member>, IsLoose<S>>
    : StructDef<Infer<S>, WireOf<S, Style>, Input<S>>
  : S extends Field
    ? RenamedMember<S, Style>
    : Shape<Infer<S>, WireOf<S, Style>, Input<S>>;
