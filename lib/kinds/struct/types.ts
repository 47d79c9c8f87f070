import type { Infer, Input, Member, Presence, Simple, StructDef } from '../../core/shape.js';

/** Shows an intersection as one plain object type. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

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

/** The record that `simplify` takes for a union of members. */
export type InputRecord<Fields extends Member> = Flat<
  { [F in Fields as NameIf<F, 'required'>]: Input<F> } & {
    [F in Fields as F['~presence'] extends 'required' ? never : F['name']]?: Input<F> | undefined;
  }
>;

/** A `StructDef` that knows its fields, as a union. */
export interface Struct<Fields extends Member> extends StructDef<
  RichRecord<Fields>,
  SimpleRecord<Fields>,
  InputRecord<Fields>
> {
  readonly fields: readonly Fields[];
  readonly keys: readonly Fields['name'][];
}
