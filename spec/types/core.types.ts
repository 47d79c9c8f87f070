import type { UTCDate } from '@date-fns/utc';
import type FractionClass from 'fraction.js';
import { err, ok, type Result } from 'neverthrow';
import {
  assert,
  bigint,
  bool,
  bytes,
  choice,
  conform,
  conformer,
  date,
  datetime,
  entries,
  fieldType,
  int,
  is,
  json,
  list,
  nested,
  num,
  rat,
  simplify,
  str,
  stringify,
  structDef,
  type Field,
  type Infer,
  type Json,
  type Shape,
  type Simple,
  type StructDef,
  type StructError,
} from 'structable';
import {
  asNumber,
  asText,
  datePattern,
  formatType,
  numberLocale,
  unixSeconds,
} from 'structable/formats';
import { same } from './expect.js';

type Fraction = InstanceType<typeof FractionClass>;

// Every scalar, in both directions.
export const Scalars = structDef(
  int('a'),
  num('b'),
  bigint('c'),
  rat('d'),
  str('e'),
  bool('f'),
  date('g'),
  datetime('h'),
  bytes('i'),
  json('j'),
  choice('k', ['x', 1]),
);
same<
  Infer<typeof Scalars>,
  {
    a: number;
    b: number;
    c: bigint;
    d: Fraction;
    e: string;
    f: boolean;
    g: UTCDate;
    h: Date;
    i: Uint8Array;
    j: Json;
    k: 'x' | 1;
  }
>(true);
same<
  Simple<typeof Scalars>,
  {
    a: number;
    b: number;
    c: string;
    d: number | string;
    e: string;
    f: boolean;
    g: string;
    h: string;
    i: string;
    j: Json;
    k: 'x' | 1;
  }
>(true);

// Presence, keys and parts.
export const Line = structDef(rat('price'), int('qty', { default: 1 }));
export const Order = structDef(
  int('userId', { key: 'user_id' }),
  str('note', { optional: true }),
  datetime('paid', { maybe: true }),
  list('lines', Line),
  list('tags', choice(['a', 'b'], { maybe: true }), { default: [] }),
  nested('gift', Line, { optional: true, maybe: true }),
  nested('code', str({ optional: true })),
);
type Line = { price: Fraction; qty: number };
type SimpleLine = { price: number | string; qty: number };
same<
  Infer<typeof Order>,
  {
    userId: number;
    note?: string;
    paid: Date | null;
    lines: Line[];
    tags: ('a' | 'b' | null)[];
    gift?: Line | null;
    code?: string;
  }
>(true);
same<
  Simple<typeof Order>,
  {
    user_id: number;
    note?: string;
    paid: string | null;
    lines: SimpleLine[];
    tags: ('a' | 'b' | null)[];
    gift?: SimpleLine | null;
    code?: string;
  }
>(true);

export const More = structDef(...Line.fields, int('more'));
same<Infer<typeof More>, { price: Fraction; qty: number; more: number }>(true);
same<(typeof More.keys)[number], 'price' | 'qty' | 'more'>(true);

// Formats and hooks set the simple type.
export const Wire = structDef(
  datetime('a', { format: unixSeconds.truncate }),
  date('b', { format: datePattern('dd/MM/yyyy'), accept: [unixSeconds] }),
  rat('c', { format: asNumber }),
  int('d', { format: asText, maybe: true }),
  bigint('e', { format: numberLocale('de-DE') }),
  list('f', int(), { write: (ids) => (ids.length > 0 ? ok(ids.join()) : err('none')) }),
  bool('g', {
    format: formatType({
      name: 'a bit',
      read: (bit) => ok(bit === 1),
      write: (on: boolean) => ok(Number(on)),
    }),
  }),
);
same<
  Simple<typeof Wire>,
  { a: number; b: string; c: number; d: string | null; e: string; f: string; g: number }
>(true);

// Operations.
declare const input: unknown;
const conformed = conform(Line, input);
same<typeof conformed, Result<Line, StructError>>(true);
const many = [input].map(conformer(Line));
same<typeof many, Result<Line, StructError>[]>(true);
const simplified = conformed.andThen((line) => simplify(Line, line));
same<typeof simplified, Result<SimpleLine, StructError>>(true);
simplify(Order, { userId: 1, paid: null, lines: [{ price: 7.65 }], note: undefined });
simplify(date(), new Date());
if (is(Line, input)) same<typeof input, Line>(true);
assert(Order, input);
for (const [name, value] of entries(Order, input)) {
  if (name === 'note') same<typeof value, string>(true);
}

// Callbacks know their value, and do not cost the other options their types.
export const Checked = structDef(
  int('a', { check: (value, { parent }) => value.toFixed() !== parent.b, optional: true }),
  nested('b', Line, {
    check: ({ price }) => price.gt(0),
    message: (issue) => issue.code,
    key: 'B',
  }),
  choice('c', ['x', 'y'], { default: () => 'x' }),
);
same<Simple<typeof Checked>, { a?: number; B: SimpleLine; c: 'x' | 'y' }>(true);

const url = fieldType({
  kind: 'url',
  is: (value) => value instanceof URL,
  coerce: (text) => (typeof text === 'string' ? ok(new URL(text)) : err('no text')),
  simplify: (value) => ok(value.href),
});
export const Site = structDef(url('home', { optional: true }));
same<[Infer<typeof Site>, Simple<typeof Site>], [{ home?: URL }, { home?: string }]>(true);

// A definition can be held to a type.
interface User {
  id: number;
  nick?: string;
}
export const Kept = structDef(int('id'), str('nick', { optional: true })) satisfies StructDef<User>;
export const Annotated: StructDef<User> = Kept;
export const field: Field<number> = int('id');
export const shapes: Shape[] = [Kept, field];
same<Infer<typeof Annotated>, User>(true);

// @ts-expect-error: id is text
structDef(str('id')) satisfies StructDef<User>;
// @ts-expect-error: id may be absent
export const Wrong: StructDef<User> = structDef(int('id', { optional: true }));
// @ts-expect-error: a member needs a name
structDef(int());
// @ts-expect-error: a struct needs nested
structDef(Line);
// @ts-expect-error: a misspelt option
int('a', { optinal: true });
// @ts-expect-error: a misspelt option beside good ones
list('a', int(), { optional: true, minLenght: 1 });
// @ts-expect-error: a misspelt option with no name
str({ trim: true, patern: /a/ });
// @ts-expect-error: an option of another kind
int('a', { trim: true });
// @ts-expect-error: a default of the wrong type
int('a', { default: '1' });
// @ts-expect-error: a default that is not offered
choice('a', ['x'], { default: 'y' });
// @ts-expect-error: a format of another kind
str('a', { format: unixSeconds });
// @ts-expect-error: a misspelt option of a call
conform(Line, input, { coerse: false });
// @ts-expect-error: simplify coerces nothing
simplify(Line, { price: '7.65' });
// @ts-expect-error: a required key is missing
stringify(Line, { qty: 1 });
// @ts-expect-error: an annotated definition still knows its record
simplify(Annotated, { id: '1' });
