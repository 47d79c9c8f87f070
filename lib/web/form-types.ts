// What a client may send to a form, as the plain object that frameworks use.
import type { Flat } from '../kinds/struct/types.js';
import type { Accepted, Shape } from '../model/shape.js';

/** Everything but a file is sent as text. */
type TextOf<T> = T extends File ? T : T extends null ? '' : T extends string ? T : string;

type Lone = File | string | number | boolean | null | undefined;

/** What is sent under the key itself, and not under keys that go on from it. */
type OwnValues<T> = T extends Lone
  ? TextOf<Exclude<T, undefined>>
  : T extends readonly (infer Item)[]
    ? [Extract<Item, Lone>] extends [never]
      ? never
      : TextOf<Extract<Item, Lone>> | TextOf<Extract<Item, Lone>>[]
    : never;

/** An absent boolean, list or nullable value has a meaning, and an object has keys of its own. */
type IsRequired<T> = [T] extends [boolean]
  ? false
  : [T] extends [string | number | File]
    ? true
    : false;

type HasParts<T> = [Exclude<T, Lone | readonly Lone[]>] extends [never] ? false : true;

type KeysInside<Key> = `${Key & string}${'.' | '['}${string}`;

type ValuesOf<R> = R extends object
  ? Flat<
      { [Key in keyof R as IsRequired<R[Key]> extends true ? Key : never]: OwnValues<R[Key]> } & {
        [
          Key in keyof R as IsRequired<R[Key]> extends true
            ? never
            : [OwnValues<R[Key]>] extends [never]
              ? never
              : Key
        ]?: OwnValues<R[Key]>;
      } & {
        [Key in keyof R as HasParts<R[Key]> extends true ? KeysInside<Key> : never]:
          string | File | (string | File)[];
      }
    >
  : never;

/** The keys and values that a form of this shape takes. */
export type FormValues<S extends Shape> = ValuesOf<Accepted<S>>;
