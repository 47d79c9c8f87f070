// What a client may send to a form, as the plain object that frameworks use.
import type { Flat } from '../kinds/struct/types.js';
import type { Accepted, Shape } from '../model/shape.js';

/** Everything but a file is sent as text. */
type TextOf<T> = T extends File ? T : T extends null ? '' : T extends string ? T : string;

type Lone = File | string | number | boolean | null | undefined;

/** The values sent under the key itself, excluding its nested keys. */
type OwnValues<T> = T extends Lone
  ? TextOf<Exclude<T, undefined>>
  : T extends readonly (infer Item)[]
    ? [Extract<Item, Lone>] extends [never]
      ? never
      : TextOf<Extract<Item, Lone>> | TextOf<Extract<Item, Lone>>[]
    : never;

/** A boolean, a list or a nullable value may be absent, and an object is sent as nested keys. */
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

/** The keys and values that a form of this shape accepts. */
export type FormValues<S extends Shape> = ValuesOf<Accepted<S>>;
