import type {
  Accepted,
  Infer,
  Input,
  Member,
  Presence,
  Simple,
  StructDef,
} from '../../model/shape.js';

/** Shows an intersection as one plain object type. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** Shows a type itself, and not the name of the alias that computes it. */
export type Unaliased<T> = [T] extends [infer Itself] ? Itself : never;

/**
 * `T`, once the type parameter `P` is known. Nothing is inferred from a call's context through it,
 * and unlike `NoInfer` it leaves no trace in an editor.
 */
export type Deferred<P, T> = [P, T] extends [unknown, infer Itself] ? Itself : never;

type NameIf<F extends Member, P extends Presence> = F['~presence'] extends P ? F['name'] : never;
type KeyIf<F extends Member, P extends Presence> = F['~presence'] extends P ? F['key'] : never;

/** The rich record of a union of members. */
export type RichRecord<Fields extends Member> = Flat<
  { [F in Fields as NameIf<F, 'required' | 'defaulted'>]: Infer<F> } & {
    [F in Fields as 'optional' extends F['~presence'] ? F['name'] : never]?: Exclude<
      Infer<F>,
      undefined
    >;
  }
>;

/** The simple record of a union of members. */
export type SimpleRecord<Fields extends Member> = Flat<
  { [F in Fields as KeyIf<F, 'required' | 'defaulted'>]: Simple<F> } & {
    [F in Fields as 'optional' extends F['~presence'] ? F['key'] : never]?: Exclude<
      Simple<F>,
      undefined
    >;
  }
>;

/** The record that a client may send for a union of members. */
export type AcceptedRecord<Fields extends Member> = Flat<
  { [F in Fields as KeyIf<F, 'required'>]: Accepted<F> } & {
    [F in Fields as F['~presence'] extends 'required' ? never : F['key']]?: Exclude<
      Accepted<F>,
      undefined
    >;
  }
>;

/** The record that `simplify` takes for a union of members. */
export type InputRecord<Fields extends Member> = Flat<
  { [F in Fields as NameIf<F, 'required'>]: Input<F> } & {
    [F in Fields as F['~presence'] extends 'required' ? never : F['name']]?: Input<F> | undefined;
  }
>;

/** A record that also has the keys which `loose` keeps. */
export type Keeping<T, Loose extends boolean> = Loose extends true
  ? Flat<T & Record<string, unknown>>
  : T;

/** A `StructDef` whose type includes its fields, as a union, and whether it keeps unknown keys. */
export interface Struct<Fields extends Member, Loose extends boolean = false> extends StructDef<
  Keeping<RichRecord<Fields>, Loose>,
  Keeping<SimpleRecord<Fields>, Loose>,
  Keeping<InputRecord<Fields>, Loose>,
  Keeping<AcceptedRecord<Fields>, Loose>
> {
  readonly fields: readonly Fields[];
  readonly keys: readonly Fields['name'][];
  readonly byName: { readonly [F in Fields as F['name']]: F };
  /** Carries `Loose`. There is no such property at run time. */
  readonly '~loose': Loose;
}

/** A `Struct` that an editor shows with the names of its fields first. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it only adds a parameter
export interface StructOf<
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is only shown
  Names,
  Fields extends Member,
  Loose extends boolean = false,
> extends Struct<Fields, Loose> {}

/** The union of a definition's fields. */
export type FieldsOf<Def extends StructDef> = Def['fields'][number];

/** Does a definition keep unknown keys? */
export type IsLoose<Def> = Def extends { '~loose': true } ? true : false;
