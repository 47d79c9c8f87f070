import type { UTCDate } from '@date-fns/utc';
import { err, ok, type ResultAsync } from 'neverthrow';
import {
  bool,
  choice,
  conformAsync,
  date,
  dict,
  discriminator,
  dynamic,
  extend,
  fromStandard,
  int,
  lazy,
  list,
  loose,
  mapOf,
  nested,
  omit,
  partial,
  pick,
  refine,
  setOf,
  simplify,
  str,
  strict,
  structDef,
  transform,
  tuple,
  union,
  type Infer,
  type Input,
  type Json,
  type Shape,
  type Simple,
  type StructDef,
  type StructError,
} from 'structable';
import { email } from 'structable/formats';
import { z } from 'zod';
import { same } from './expect.js';

type Both<S extends Shape> = [Infer<S>, Simple<S>];

export const Pair = tuple([int(), date({ maybe: true })]);
same<Both<typeof Pair>, [[number, UTCDate | null], [number, string | null]]>(true);
export const Row = tuple('row', [str()], {
  rest: date(),
  check: ([name, ...days]) => name.length > days.length,
});
same<Both<typeof Row>, [[string, ...UTCDate[]], [string, ...string[]]]>(true);

export const Days = dict(date());
same<Both<typeof Days>, [Record<string, UTCDate>, Record<string, string>]>(true);
export const Dicts = structDef(
  dict('a', int(), { keys: choice(['x', 'y']), optional: true }),
  dict('b', int(), { keys: int() }),
  dict('c', int(), { keys: str({ format: email }) }),
  dict('d', int(), { keys: date() }),
);
same<
  Infer<typeof Dicts>,
  {
    a?: { x?: number; y?: number };
    b: Record<number, number>;
    c: Record<string, number>;
    d: Record<string, number>;
  }
>(true);

export const Collections = structDef(
  setOf('a', date()),
  mapOf('b', date(), int(), { maybe: true }),
);
same<
  Both<typeof Collections>,
  [
    { a: Set<UTCDate>; b: Map<UTCDate, number> | null },
    { a: string[]; b: [string, number][] | null },
  ]
>(true);

export const Either = union([int(), structDef(date('on')), choice(['none'])]);
same<Both<typeof Either>, [number | { on: UTCDate } | 'none', number | { on: string } | 'none']>(
  true,
);

export const Event = discriminator('type', {
  A: structDef(date('on', { key: 'day' })),
  B: structDef(),
  C: discriminator('what', { x: structDef(int('n', { default: 1 })), 2: structDef() }),
});
type Rest = { type: 'B' } | { type: 'C'; what: 'x'; n: number } | { type: 'C'; what: '2' };
same<Both<typeof Event>, [{ type: 'A'; on: UTCDate } | Rest, { type: 'A'; day: string } | Rest]>(
  true,
);
simplify(Event, { type: 'C', what: 'x' });
// @ts-expect-error: an unknown tag
simplify(Event, { type: 'D' });
// @ts-expect-error: it has no name
structDef(Event);
// @ts-expect-error: a branch is a struct
discriminator('type', { A: int() });

export interface Tree {
  on: UTCDate;
  children: Tree[];
  next?: Tree;
}
export const Tree = structDef(
  date('on'),
  list(
    'children',
    lazy((): Shape<Tree> => Tree),
  ),
  lazy('next', (): Shape<Tree> => Tree, { optional: true }),
);
same<Infer<typeof Tree>, { on: UTCDate; children: Tree[]; next?: Tree }>(true);
same<Simple<typeof Tree>['children'], Json[]>(true);

export const Chosen = structDef(
  dynamic('a', (value) => (typeof value === 'string' ? date() : int())),
  dynamic('b', (_, { parent }) => (parent.a ? str() : str({ optional: true }))),
);
same<
  Both<typeof Chosen>,
  [{ a: UTCDate | number; b?: string }, { a: string | number; b?: string }]
>(true);

export class Money {
  constructor(readonly cents: number) {}
}
export const Price = structDef(
  transform(int('a', { key: 'A', optional: true }), {
    conform: (cents) => new Money(cents),
    simplify: (money) => money.cents,
  }),
  transform(int('b', { maybe: true, default: 0 }), {
    conform: (cents) => (cents < 0 ? err('negative') : ok(new Money(cents))),
    simplify: (money) => ok(money.cents),
  }),
  nested(
    'c',
    transform(structDef(int('cents')), {
      conform: ({ cents }) => new Money(cents),
      simplify: (money) => money,
    }),
  ),
);
same<
  Both<typeof Price>,
  [{ a?: Money; b: Money | null; c: Money }, { A?: number; b: number | null; c: { cents: number } }]
>(true);
// @ts-expect-error: simplify must give what the shape takes
transform(int(), { conform: (cents) => new Money(cents), simplify: () => 'text' });

export const Base = structDef(int('a'), date('b', { key: 'B' }), bool('c', { default: true }));
export const Refined = refine(
  strict(Base),
  ({ a, b }) => a < b.getTime() || { path: ['a'], message: 'too late' },
);
same<typeof Refined, typeof Base>(true);
export const Loose = extend(loose(structDef(int('a'))), str('b'));
same<Infer<typeof Loose>, { [key: string]: unknown; a: number; b: string }>(true);
same<Infer<ReturnType<typeof strict<typeof Loose>>>, { a: number; b: string }>(true);
declare const Annotated: StructDef<{ a: number }>;
same<Infer<ReturnType<typeof loose<typeof Annotated>>>, { [key: string]: unknown; a: number }>(
  true,
);

export const Extended = extend(Base, str('b'), int('d', { optional: true }));
same<Infer<typeof Extended>, { a: number; b: string; c: boolean; d?: number }>(true);
export const Picked = pick(Base, ['b', 'c']);
same<Both<typeof Picked>, [{ b: UTCDate; c: boolean }, { B: string; c: boolean }]>(true);
export const Omitted = omit(Base, ['b', 'c']);
same<Infer<typeof Omitted>, { a: number }>(true);
// @ts-expect-error: no such field
pick(Base, ['z']);

export const Outer = structDef(nested('x', Base, { maybe: true }), list('y', Omitted));
export const Shallow = partial(Outer);
same<Infer<typeof Shallow>, { x?: Infer<typeof Base> | null; y?: { a: number }[] }>(true);
export const Deep = partial(Outer, { deep: true });
same<
  Infer<typeof Deep>,
  { x?: { a?: number; b?: UTCDate; c?: boolean } | null; y?: { a: number }[] }
>(true);
same<
  Simple<typeof Deep>,
  { x?: { a?: number; B?: string; c?: boolean } | null; y?: { a: number }[] }
>(true);
export const emptyPatch: Input<typeof Deep> = { x: {} };

export const Foreign = structDef(
  fromStandard('a', z.array(z.string()), { optional: true }),
  fromStandard('b', z.string().transform(BigInt), { simplify: (value) => value.toString() }),
);
same<Both<typeof Foreign>, [{ a?: string[]; b: bigint }, { a?: string[]; b: string }]>(true);

const waited = conformAsync(str({ checkAsync: async (name) => name.length > 0 || 'taken' }), '');
same<typeof waited, ResultAsync<string, StructError>>(true);
// @ts-expect-error: a check cannot wait
str({ check: async () => true });
// @ts-expect-error: a misspelt option
tuple([int()], { extras: 'drop' });
// @ts-expect-error: a misspelt option
dict(int(), { keys: str(), minLenght: 1 });
