import { err } from 'neverthrow';
import { preview, quoteKey } from '../errors/preview.js';
import {
  bool,
  choice,
  dict,
  fieldType,
  json,
  list,
  nested,
  num,
  str,
  structDef,
  type Infer,
  type Json,
  type Member,
  type Shape,
  type StructDef,
} from '../index.js';
import { demand, misuse } from '../model/options.js';
import { isShape } from '../model/shape.js';
import { isPlainObject } from '../values/brands.js';

interface Words {
  string: string;
  number: number;
  boolean: boolean;
  array: Json[];
  object: Record<string, Json>;
  null: null;
  undefined: never;
  any: Json;
}

/**
 * A shorthand definition. Each key has a type name (with `?` if optional), a shape, or a nested
 * shorthand.
 */
export interface Shorthand {
  readonly [key: string]: keyof Words | `${keyof Words}?` | Shape | Shorthand;
}

type TypeOf<Entry> = Entry extends keyof Words
  ? Words[Entry]
  : Entry extends `${infer Word extends keyof Words}?`
    ? Words[Word]
    : Entry extends Shape
      ? Exclude<Infer<Entry>, undefined>
      : Described<Entry>;

type Optional = `${string}?` | 'undefined' | { readonly '~presence': 'optional' };

type Described<S> = {
  -readonly [K in keyof S as S[K] extends Optional ? never : K]: TypeOf<S[K]>;
} & {
  -readonly [K in keyof S as S[K] extends Optional ? K : never]?: TypeOf<S[K]>;
} extends infer Both
  ? { [K in keyof Both]: Both[K] }
  : never;

/** The definition that `shorthand` returns. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a name that declarations can spell
export interface ShorthandDef<S> extends StructDef<Described<S>, unknown, Described<S>> {}

const absent = /* @__PURE__ */ fieldType<never, never>({
  kind: 'absence',
  is: () => false,
  coerce: () => err('the key must be left out'),
  simplify: () => err('the key must be left out'),
  jsonSchema: { not: {} },
});

const FIELDS: Readonly<
  Record<keyof Words, (name: string, options: { optional: boolean }) => Member>
> = {
  string: (name, options) => str(name, options),
  number: (name, options) => num(name, options),
  boolean: (name, options) => bool(name, options),
  array: (name, options) => list(name, json(), options),
  object: (name, options) => dict(name, json(), options),
  null: (name, options) => choice(name, [null], options),
  undefined: (name) => absent(name, { optional: true }),
  any: (name, options) => json(name, options),
};

/** Returns a shape unchanged, or converts a shorthand to a definition. */
export function shapeOf(entry: Shape | Shorthand): Shape {
  return isShape(entry) ? entry : shorthand(entry);
}

function fieldOf(name: string, entry: Shorthand[string]): Member {
  if (isPlainObject(entry)) return nested(name, shapeOf(entry));
  const word = typeof entry === 'string' ? entry.replace(/\?$/, '') : '';
  if (!Object.hasOwn(FIELDS, word)) {
    const words = Object.keys(FIELDS).join(', ');
    misuse(
      'shorthand',
      `${quoteKey(name)} has ${preview(entry)}; use one of ${words}, or a shape such as list(str())`,
    );
  }
  return FIELDS[word as keyof Words](name, { optional: word !== entry });
}

/** Defines a struct from type names: `shorthand({ id: 'string', nick: 'string?' })`. */
export function shorthand<const S extends Shorthand>(keys: S): ShorthandDef<S> {
  demand('shorthand', 'the keys', keys, ['an object', isPlainObject]);
  return structDef(...Object.entries(keys).map(([name, entry]) => fieldOf(name, entry))) as never;
}
