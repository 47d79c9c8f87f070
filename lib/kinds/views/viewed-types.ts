// The types of `view`. Each shape's type is rebuilt from the views of its parts, as view.ts does.
import type { Field, Member, Shape, StructDef } from '../../model/shape.js';
import type { Json } from '../../values/json.js';
import type { DictField } from '../containers/dict.js';
import type { ListField } from '../containers/list.js';
import type { MapField } from '../containers/map-of.js';
import type { SetField } from '../containers/set-of.js';
import type { TupleField } from '../containers/tuple.js';
import type { KeyStyle } from '../struct/key-style.js';
import type { Named, ObjectStruct, ShapesOf, Without } from '../struct/object-types.js';
import type { PatchField } from '../struct/partial.js';
import type { RenamedMember } from '../struct/renamed-types.js';
import type { AsRequired } from '../struct/required.js';
import type { Flat, IsLoose } from '../struct/types.js';
import type { Branches, DiscriminatorField } from '../unions/discriminator-types.js';
import type { UnionField } from '../unions/union.js';
import type { InstanceField } from '../wrappers/instance.js';
import type { LazyField } from '../wrappers/lazy.js';
import type { NestedField } from '../wrappers/nested.js';

type Names = readonly string[];
type ValuesOf<T> = T[keyof T];
type ItemOf<T> = T extends readonly (infer Item)[] ? Item : never;
interface TypedStruct {
  readonly '~loose': boolean;
}

/** Each of these properties that a shape has. */
type PropertiesOf<S, Name> = Name extends keyof S ? Exclude<S[Name], undefined> : never;

/** The field that a field was derived from. */
type Origin<S> = S extends { '~renames': [infer F, unknown] }
  ? F
  : PropertiesOf<S, '~unnamed' | '~patches' | '~requires'>;

type PartName =
  | ('shape' | 'item' | 'items' | 'rest' | 'keys' | 'value')
  | ('members' | 'branches' | 'fallback' | 'resolve' | 'choose');

type ShapesIn<Part> = Part extends { readonly '~types': unknown }
  ? Part
  : Part extends readonly (infer Item)[]
    ? Item
    : Part extends (...args: never) => infer Found
      ? Found
      : ValuesOf<Part>;

/** The shapes directly inside each of these. */
type PartsOf<S> = S extends { readonly kind: 'struct' }
  ? S extends TypedStruct
    ? Exclude<ValuesOf<ShapesOf<S>>, undefined>
    : never
  : [Origin<S>] extends [never]
    ? ShapesIn<PropertiesOf<S, PartName>>
    : Origin<S>;

/** Whether a shape is known only by an annotation, and may have fields. */
type IsOpaque<S extends Shape> = [PartsOf<S>] extends [never]
  ? S extends TypedStruct
    ? false
    : unknown extends S['~types']['simple']
      ? true
      : Json extends S['~types']['simple']
        ? false
        : [Extract<S['~types']['simple'], object>] extends [never]
          ? false
          : true
  : false;

/** The names that each of these shapes gives its own views, or `null` if they are not known. */
type OwnNames<S> = S extends Shape
  ? (IsOpaque<S> extends true ? null : never) | ItemOf<PropertiesOf<S, '~views'>>
  : never;

/** The same for all that is inside them too. It goes level by level, to be a tail call. */
type ViewNamesIn<S, Found = never> = [S] extends [never]
  ? Found
  : ViewNamesIn<PartsOf<S>, Found | OwnNames<S>>;

/** The names that `view` accepts for a shape. */
export type ViewName<S> =
  | ('request' | 'response')
  | (ViewNamesIn<S> extends infer Name ? (Name extends null ? string : Name & string) : never);

/** Whether one of the views `N` is among `Views`: `boolean` if only the run time knows. */
type IsAmong<Views, N extends Names> = Views extends Names
  ? [Views[number] & N[number]] extends [never]
    ? false
    : number extends Views['length'] | N['length']
      ? boolean
      : string extends Views[number]
        ? boolean
        : true extends { [I in keyof N]: [N[I]] extends [Views[number]] ? true : false }[number]
          ? true
          : boolean
  : true;

/** The field whose `views` also apply to a field. */
type Wrapped<S> = [Origin<S>] extends [never] ? PropertiesOf<S, 'shape'> : Origin<S>;

/** Whether a view has a struct's member. */
type IsVisible<F, N extends Names> = F extends undefined
  ? never
  : IsAmong<'~views' extends keyof F ? Required<F>['~views'] : undefined, N> extends infer Own
    ? Own extends true
      ? [Wrapped<F>] extends [never]
        ? true
        : IsVisible<Wrapped<F>, N>
      : false
    : never;

type ViewedShapes<S, N extends Names> = Flat<
  { [K in keyof S as false extends IsVisible<S[K], N> ? never : K]: ViewedPart<S[K], N> } & {
    [K in keyof S as boolean extends IsVisible<S[K], N> ? K : never]?: ViewedPart<S[K], N>;
  }
>;

/** `'certain'` or `'possible'` if a view hides data that these shapes read, and otherwise `never`. */
type Loss<S, N extends Names> = S extends unknown
  ? IsVisible<S, N> extends true
    ? [Exclude<ViewNamesIn<S>, null>] extends [never]
      ? never
      : S extends { shape: infer Def; computed: readonly (infer Computed)[] }
        ? Loss<Exclude<ValuesOf<Without<ShapesOf<Def>, Computed>>, undefined>, N>
        : Loss<PartsOf<S>, N>
    : IsVisible<S, N> extends false
      ? 'certain'
      : 'possible'
  : never;

type ReadsAfter<Lost, Reads> = 'certain' extends Lost
  ? 'record'
  : [Lost] extends [never]
    ? Reads
    : Reads | 'record';

type ViewedPart<Part, N extends Names> = Part extends Shape ? Viewed<Part, N> : Part;

type ViewedEach<Parts, N extends Names> = { [K in keyof Parts]: ViewedPart<Parts[K], N> };

/** The view of a field that was derived from another. */
type ViewedDerivative<S extends Shape, N extends Names> = S extends {
  '~renames': [infer F, infer Style extends KeyStyle];
}
  ? RenamedMember<Extract<ViewedPart<F, N>, Field>, Style>
  : S extends PatchField<infer F, infer Null, infer Name, infer Key>
    ? PatchField<Viewed<F, N>, Null, Name, Key>
    : S extends { '~requires': infer F }
      ? AsRequired<ViewedPart<F, N>>
      : Named<ViewedPart<Origin<S>, N>, (S & Member)['name']>;

type ViewedCollection<S extends Shape, N extends Names> = S extends { item: unknown }
  ? S extends ListField<infer Item, infer Name, infer O>
    ? ListField<Viewed<Item, N>, Name, O>
    : S extends SetField<infer Item, infer Name, infer O>
      ? SetField<Viewed<Item, N>, Name, O>
      : S
  : S extends { items: unknown }
    ? S extends TupleField<infer Items, infer Rest, infer Name, infer O>
      ? TupleField<Extract<ViewedEach<Items, N>, readonly Shape[]>, Viewed<Rest, N>, Name, O>
      : S
    : S extends { keys: unknown }
      ? S extends MapField<infer Key, infer Value, infer Name, infer O>
        ? MapField<Viewed<Key, N>, Viewed<Value, N>, Name, O>
        : S
      : S extends DictField<infer Value, infer Keys, infer Name, infer O>
        ? DictField<Viewed<Value, N>, Keys, Name, O>
        : S;

type ViewedWrapper<S extends Shape, N extends Names> = S extends { kind: 'nested' }
  ? S extends NestedField<infer Inner, infer Name, infer O>
    ? NestedField<Viewed<Inner, N>, Name, O>
    : S
  : S extends { instanceOf: unknown }
    ? S extends InstanceField<infer T, infer Def, infer Computed, infer Reads>
      ? InstanceField<
          T,
          Extract<Viewed<Def, N>, StructDef>,
          Computed,
          ReadsAfter<Loss<S, N>, Reads>
        >
      : S
    : S extends { resolve: unknown }
      ? S extends LazyField<infer Target, infer Name, infer O>
        ? LazyField<Viewed<Target, N>, Name, O>
        : S
      : S extends { members: unknown }
        ? S extends UnionField<infer Each, infer Name, infer O>
          ? UnionField<Viewed<Each, N>, Name, O>
          : S
        : S extends DiscriminatorField<infer Tag, infer B, infer Fallback, infer Type>
          ? DiscriminatorField<Tag, Extract<ViewedEach<B, N>, Branches>, Viewed<Fallback, N>, Type>
          : S;

/** The shape that `view` returns for the views `N`. An annotated shape keeps its type. */
export type Viewed<S extends Shape, N extends Names> = S extends unknown
  ? [Exclude<ViewNamesIn<PartsOf<S>>, null>] extends [never]
    ? S
    : S extends TypedStruct
      ? ObjectStruct<ViewedShapes<ShapesOf<S>, N>, IsLoose<S>>
      : [Origin<S>] extends [never]
        ? [PropertiesOf<S, 'item' | 'items' | 'value'>] extends [never]
          ? ViewedWrapper<S, N>
          : ViewedCollection<S, N>
        : Extract<ViewedDerivative<S, N>, Shape>
  : never;
