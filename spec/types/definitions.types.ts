import * as s from 'structable';
import { asFixed, hex, localTime, numberLocale } from 'structable/formats';
import { same } from './expect.js';

// Fields narrow by kind.
const id = s.int('id', { min: 1 });
const tags = s.list('tags', s.choice(['a', 'b']), { key: 'tag_list' });
export const Post = s.structDef(id, tags);
same<typeof Post.byName.id, typeof id>(true);
same<typeof Post.byName.tags, typeof tags>(true);
// @ts-expect-error There is no such field.
export const missing: unknown = Post.byName.title;
export const struct: s.Struct<typeof id | typeof tags> = Post;
same<typeof Post, typeof struct>(true);
export const annotated: s.StructDef = Post;

declare const post: s.Infer<typeof Post>;
export const fields = s.fieldsOf(Post);
for (const field of fields) {
  same<[typeof field.name, typeof field.key], ['id' | 'tags', 'id' | 'tag_list']>(true);
  const value: number | string[] = post[field.name];
  // @ts-expect-error Only a choice has values.
  void field.values;
  switch (field.kind) {
    case 'choice':
      same<typeof field.values, readonly (string | number | boolean | null)[]>(true);
      break;
    case 'str':
      same<typeof field.maxLength, number | undefined>(true);
      break;
    case 'list':
      same<typeof field.item.maybe, boolean | undefined>(true);
      if (field.item.kind === 'struct') s.fieldsOf(field.item);
      if (field.item.kind === 'int') same<typeof field.item.min, number | undefined>(true);
      break;
    case 'custom':
      same<typeof field.type.kind, string>(true);
      s.structDef(field);
      break;
    // @ts-expect-error The kind is int.
    case 'integer':
  }
}

// Brands.
export const UserId = s.int('id', { brand: 'UserId' });
export const User = s.structDef(
  UserId,
  s.str('mail', { brand: 'Mail', maybe: true, default: 'none' }),
  s.list('orders', s.int({ brand: 'OrderId' })),
);
type User = s.Infer<typeof User>;
same<User['id'], number & s.Brand<'UserId'>>(true);
same<User['mail'], (string & s.Brand<'Mail'>) | null>(true);
same<s.Simple<typeof User>, { id: number; mail: string | null; orders: number[] }>(true);
declare const user: User;
s.simplify(User, user);
// @ts-expect-error An order's id is not a user's.
s.simplify(UserId, user.orders[0]!);
// @ts-expect-error Nor is any number.
export const plain: User['id'] = 1;

// Type predicates.
const isSku = (text: string): text is `SKU-${string}` => text.startsWith('SKU-');
export const Narrow = s.structDef(
  s.str('sku', { check: isSku, maybe: true }),
  s.int('bit', { check: (value): value is 0 | 1 => value < 2 }),
  s.list('some', s.int(), { check: (all): all is [number, ...number[]] => all.length > 0 }),
  s.union('text', [s.int(), s.str()], { check: (value): value is string => value !== 0 }),
  s.int('plain', { check: (value) => value > 0 }),
);
same<
  s.Infer<typeof Narrow>,
  {
    sku: `SKU-${string}` | null;
    bit: 0 | 1;
    some: [number, ...number[]];
    text: string;
    plain: number;
  }
>(true);

// Enums.
export enum Color {
  Red = 'red',
  Blue = 'blue',
}
export enum Level {
  Low,
  High,
}
export const Enums = s.structDef(
  s.choice('color', Color, { default: Color.Red }),
  s.list('levels', s.choice(Level)),
  s.choice('size', { Small: 's', Large: 'l' }),
);
type Enums = s.Infer<typeof Enums>;
same<
  [`${Enums['color']}`, `${Enums['levels'][0]}`, Enums['size']],
  ['red' | 'blue', '0' | '1', 's' | 'l']
>(true);
declare const enums: Enums;
export const members: { color: Color; levels: Level[] } = enums;
// @ts-expect-error A name is not a value.
s.choice(Level, { default: 'Low' });

// Branches that are transforms, and a fallback.
export class Circle {
  constructor(readonly radius: number) {}
  grown(): Circle {
    return new Circle(this.radius + 1);
  }
}
const circle = s.transform(s.structDef(s.num('r')), {
  conform: ({ r }) => new Circle(r),
  simplify: ({ radius }) => ({ r: radius }),
});
export const Figure = s.discriminator('type', {
  circle,
  dot: s.structDef(),
  more: s.discriminator('sort', { circle }),
});
same<s.Infer<typeof Figure>, Circle | { type: 'dot' }>(true);
same<
  s.Simple<typeof Figure>,
  { type: 'circle'; r: number } | { type: 'dot' } | { type: 'more'; sort: 'circle'; r: number }
>(true);
s.simplify(Figure, new Circle(1));

export const Open = s.discriminator(
  'type',
  { dot: s.structDef() },
  { fallback: s.structDef(s.int('id')) },
);
same<s.Infer<typeof Open>, { type: 'dot' } | { type: string; id: number }>(true);
export const Raw = s.discriminator('type', { dot: s.structDef() }, { fallback: s.dict(s.json()) });
same<s.Simple<typeof Raw>, { type: 'dot' } | Record<string, s.Json>>(true);

// Formats.
export const Money = s.structDef(
  s.rat('a', { format: asFixed(2, { round: 'half-even' }) }),
  s.num('b', { format: numberLocale('en-US', { currency: 'USD', places: 2 }) }),
  s.int('c', { accept: ['de-DE', 'fr-FR'].map(numberLocale) }),
  s.bytes('d', { format: hex }),
  s.str('e', { format: localTime }),
);
same<s.Simple<typeof Money>, { a: string; b: string; c: number; d: string; e: string }>(true);
// @ts-expect-error There is no such rounding.
asFixed(2, { round: 'up' });
// @ts-expect-error hex is for bytes.
s.str({ format: hex });
