// The type of a form's input: nested text, as a form library holds it, or flat keys, as they are sent.
import type { Flat } from '../kinds/struct/types.js';
import type { Accepted, Shape } from '../model/shape.js';

type Leaf = File | string | number | boolean | null | undefined;

/** What an input holds: text, which may be blank, or else a checkbox's state or a chosen file. */
type InputValue<T> = T extends File
  ? T | null
  : T extends boolean
    ? string | boolean
    : T extends string
      ? T | ''
      : T extends null
        ? ''
        : T extends number
          ? string
          : never;

/** A value with its parts nested in objects and arrays. */
type NestedValue<T> = unknown extends T
  ? unknown
  : T extends Leaf
    ? InputValue<T>
    : T extends readonly (infer Item)[]
      ? NestedValue<Item>[]
      : NestedFields<T>;

/** A boolean, a list or a nullable value may be absent, and an object may be sent as flat keys. */
type IsRequired<T> = [T] extends [boolean]
  ? false
  : [T] extends [string | number | File]
    ? true
    : false;

type RequiredFields<R> = {
  [Key in keyof R as IsRequired<R[Key]> extends true ? Key : never]: NestedValue<R[Key]>;
};

type NestedFields<R> = Flat<
  RequiredFields<R> & {
    [Key in keyof R as IsRequired<R[Key]> extends true ? never : Key]?: NestedValue<R[Key]>;
  }
>;

/** A key that is sent once is a list of one item. */
type SingleItem<T> = T extends readonly (infer Item)[] ? InputValue<Item> : never;

/** The value of a flat key that is not checked. */
type AnyValue = string | File | (string | File)[];

/** The value of a flat key that leads to this type. */
type FlatValue<T> = T extends File
  ? T
  : T extends Leaf
    ? string
    : T extends readonly (infer Item)[]
      ? Item extends Leaf
        ? FlatValue<Item> | FlatValue<Item>[]
        : never
      : never;

/** Each list doubles the number of keys, and a definition may be recursive, so the check ends here. */
type MostLevels = 4;

/** The flat keys at and below `Key`, each paired with its value. */
type PairsAt<T, Key extends string, Depth extends unknown[]> =
  ([FlatValue<T>] extends [never] ? never : [Key, FlatValue<T>]) | PairsInside<T, Key, Depth>;

type Unchecked<Prefix extends string> = [`${Prefix}${string}`, AnyValue];

type NamesOf<T> = keyof T & (string | number);

/**
 * The flat keys below `Key`. Form libraries take their field paths from these too, so the notations
 * that they use must be exact. None of them puts a name in brackets, so such a key is not
 * checked. `Depth` has an item for each level above.
 */
type PairsInside<T, Key extends string, Depth extends unknown[]> = unknown extends T
  ? Unchecked<`${Key}${'.' | '['}`> | [Key, AnyValue]
  : T extends Leaf
    ? never
    : Depth['length'] extends MostLevels
      ? Unchecked<`${Key}${'.' | '['}`>
      : T extends readonly (infer Item)[]
        ? | [`${Key}[]`, FlatValue<T> | '']
          | PairsAt<Item, `${Key}.${number}` | `${Key}[${number}]`, [...Depth, 0]>
        : string extends keyof T
          ? Unchecked<`${Key}${'.' | '['}`>
          : | Unchecked<`${Key}[`>
            | {
                [Name in NamesOf<T>]-?: PairsAt<T[Name], `${Key}.${Name}`, [...Depth, 0]>;
              }[NamesOf<T>];

type HasParts<T> = [Exclude<T, Leaf | readonly Leaf[]>] extends [never] ? false : true;

type PairsOf<R> = {
  [Key in keyof R & string]: HasParts<R[Key]> extends true ? PairsInside<R[Key], Key, []> : never;
}[keyof R & string];

type FlatKeys<R> = { [Pair in Extract<PairsOf<R>, [string, unknown]> as Pair[0]]?: Pair[1] };

/** An index signature covers the flat keys too. */
type TopValue<T, Key> =
  | NestedValue<T>
  | SingleItem<T>
  | (string extends Key ? (HasParts<T> extends true ? AnyValue : never) : never);

type TopFields<R> = Flat<
  RequiredFields<R> & {
    [Key in keyof R as IsRequired<R[Key]> extends true ? never : Key]?: TopValue<R[Key], Key>;
  }
>;

/** The flat keys are not merged into one object, as that would list them before they are needed. */
type ValuesOf<R> = R extends object
  ? HasParts<R[keyof R]> extends true
    ? TopFields<R> & FlatKeys<R>
    : TopFields<R>
  : never;

/** The keys and values that a form of this shape accepts. */
export type FormValues<S extends Shape> = ValuesOf<Accepted<S>>;
