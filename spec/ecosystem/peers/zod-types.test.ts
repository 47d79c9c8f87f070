import assert from 'node:assert/strict';
import {
  bigint,
  bool,
  choice,
  datetime,
  dict,
  discriminator,
  extend,
  int,
  is,
  json,
  lazy,
  list,
  loose,
  mapOf,
  nested,
  num,
  omit,
  partial,
  pick,
  refine,
  required,
  setOf,
  simplify,
  str,
  strict,
  structDef,
  tuple,
  union,
  view,
  type Shape,
} from 'structable';
import { z } from 'zod';
import { compareZod as compare } from './compare.js';
import { anything, custom } from './custom.js';
import { chain, DATE, NOT_JSON } from './inputs.js';
import { table } from './page.js';

const TheirPair = z.object({ a: z.int(), b: z.string() });
const OurPair = structDef({ a: int(), b: str() });
const pair = { a: 1, b: 'x' };

table('Zod types', {
  'z.string(), z.boolean() → str(), bool()'() {
    compare(z.string(), str(), { good: ['a', ''], bad: [1] });
    compare(z.boolean(), bool(), { good: [true, false], bad: ['true', 0] });
  },
  'z.number(), z.int() → num(), int()'() {
    compare(z.number(), num(), { good: [1.5], bad: [NaN, Infinity] });
    compare(z.int(), int(), { good: [2 ** 53 - 1], bad: [1.5, 2 ** 53] });
  },
  'z.bigint() → bigint()'() {
    compare(z.bigint(), bigint(), { good: [2n ** 64n], bad: [1], onlyOurs: ['1'] });
  },
  'z.date() → datetime()'() {
    compare(z.date(), datetime(), {
      good: [DATE],
      bad: [new Date(NaN)],
      onlyOurs: [DATE.toISOString()],
      onlyTheirs: [new Date('+010000-01-01')],
    });
  },
  'z.enum([…]), z.literal(x) → choice([…])'() {
    compare(z.enum(['a', 'b']), choice(['a', 'b']), { good: ['a', 'b'], bad: ['c'] });
    for (const x of [1, true, null]) {
      compare(z.literal(x), choice([x]), { good: [x], bad: [String(x)] });
    }
    for (const x of [1n, undefined]) {
      assert.equal(z.literal(x).parse(x), x);
      assert.throws(() => choice([x as never]), TypeError);
    }
  },
  'z.enum(Enum) → choice(Enum)'() {
    enum Role {
      Guest,
      Admin = 'admin',
    }
    compare(z.enum(Role), choice(Role), { good: [0, 'admin'], bad: ['Guest', 'Admin', 1] });
  },
  'z.object({ a }) → structDef({ a })'() {
    compare(TheirPair, OurPair, {
      good: [pair, { ...pair, c: DATE }],
      bad: [{ a: 1 }, { ...pair, a: null }],
    });
  },
  'z.strictObject({ a }) → strict(structDef({ a }))'() {
    compare(z.strictObject({ a: z.int() }), strict(structDef({ a: int() })), {
      good: [{ a: 1 }],
      bad: [pair],
      onlyOurs: [{ a: 1, b: undefined }],
    });
  },
  'z.looseObject({ a }) → loose(structDef({ a }))'() {
    compare(z.looseObject({ a: z.int() }), loose(structDef({ a: int() })), {
      good: [pair],
      bad: [{ a: 'x' }],
      onlyTheirs: NOT_JSON.map((b) => ({ a: 1, b })),
    });
  },
  'z.array(S), z.tuple([…]) → list(S), tuple([…])'() {
    compare(z.array(z.int()), list(int()), { good: [[1, 2]], bad: [['1'], [undefined]] });
    compare(z.tuple([z.int(), z.string()]), tuple([int(), str()]), {
      good: [[1, 'a']],
      bad: [[1], ['a', 1], [1, 'a', 2]],
    });
    assert.ok(z.array(z.int().optional()).safeParse([undefined]).success);
    assert.throws(() => list(int({ optional: true }) as never), TypeError);
  },
  'z.record(K, V) → dict(V, { keys: K })'() {
    compare(z.record(z.string().max(1), z.int()), dict(int(), { keys: str({ maxLength: 1 }) }), {
      good: [{ a: 1 }],
      bad: [{ ab: 1 }, { a: 'x' }],
      onlyOurs: [{ a: undefined }],
    });
    compare(z.record(z.enum(['a', 'b']), z.int()), dict(int(), { keys: choice(['a', 'b']) }), {
      good: [{ a: 1, b: 2 }],
      onlyOurs: [{ a: 1 }, {}],
    });
  },
  'z.set(S) → setOf(S)'() {
    compare(z.set(TheirPair), setOf(OurPair), {
      good: [new Set([pair])],
      bad: [new Set([1])],
      onlyOurs: [[], [pair]],
      onlyTheirs: [new Set([pair, { ...pair }])],
    });
  },
  'z.map(K, V) → mapOf(K, V)'() {
    compare(z.map(TheirPair, z.int()), mapOf(OurPair, int()), {
      good: [new Map([[pair, 1]])],
      bad: [new Map([[1, 1]]), new Map([[pair, 'x']])],
      onlyOurs: [[], [[pair, 1]]],
      onlyTheirs: [new Map([pair, { ...pair }].map((key) => [key, 1]))],
    });
  },
  'z.union([…]) → union([…])'() {
    compare(z.union([z.int(), z.string()]), union([int(), str()]), { good: [1, '1'], bad: [true] });
    const [TheirA, OurA] = [z.object({ a: z.int() }), structDef(int('a'))];
    compare(z.union([TheirA, TheirPair]), union([OurA, OurPair]), {
      differ: [{ input: pair, theirs: { a: 1 }, ours: pair }],
    });
    compare(
      z.union([TheirA.extend({ b: z.string().default('x') }), TheirA]),
      union([extend(OurA, str('b', { default: 'x' })), OurA]),
      { differ: [{ input: { a: 1 }, theirs: pair, ours: { a: 1 } }] },
    );
  },
  'z.discriminatedUnion(tag, […]) → discriminator(tag, {…})'() {
    const theirs = z.discriminatedUnion('tag', [
      TheirPair.extend({ tag: z.literal('pair') }),
      z.object({ tag: z.literal(1) }),
    ]);
    compare(theirs, discriminator('tag', { pair: OurPair, 1: structDef() }), {
      good: [{ tag: 'pair', ...pair }],
      bad: [{ tag: 'pair' }, { tag: 'other' }, pair],
      onlyTheirs: [{ tag: 1 }],
    });
    compare(theirs, discriminator('tag', { 1: structDef() }, { tag: int() }), {
      good: [{ tag: 1 }],
      bad: [{ tag: 2 }],
    });
  },
  'z.intersection(A, B) → refine(extend(A, ...B.fields), (x) => is(A, x))'() {
    const A = structDef(int('a', { min: 1 }));
    const B = structDef(int('a', { max: 9 }), str('b'));
    compare(
      z.intersection(
        z.object({ a: z.int().min(1) }),
        z.object({ a: z.int().max(9), b: z.string() }),
      ),
      refine(extend(A, ...B.fields), (x) => is(A, x)),
      { good: [pair, { ...pair, c: 1 }], bad: [{ ...pair, a: 0 }, { ...pair, a: 10 }, { a: 1 }] },
    );
  },
  'A.extend(B.shape) → extend(A, ...B.fields)'() {
    const B = structDef(bool('b'), int('c'));
    compare(
      TheirPair.extend(z.object({ b: z.boolean(), c: z.int() }).shape),
      extend(OurPair, ...B.fields),
      { good: [{ a: 1, b: true, c: 1 }], bad: [{ ...pair, c: 1 }] },
    );
  },
  '.pick(mask), .omit(mask) → pick(S, keys), omit(S, keys)'() {
    const cases = { good: [pair, { a: 1 }], bad: [{ b: 'x' }] };
    compare(TheirPair.pick({ a: true }), pick(OurPair, ['a']), cases);
    compare(TheirPair.omit({ b: true }), omit(OurPair, ['b']), cases);
  },
  '.partial() → partial(S)'() {
    compare(
      z.object({ a: z.int(), b: z.string().default('x') }).partial(),
      partial(structDef(int('a'), str('b', { default: 'x' }))),
      {
        good: [pair, { b: 'y' }],
        bad: [{ a: null }],
        differ: [{}, { unknown: 1 }].map((input) => ({ input, theirs: { b: 'x' }, ours: {} })),
        onlyTheirs: [DATE, new Map(), new Set()],
      },
    );
  },
  '.required() → required(S)'() {
    const theirs = z.object({ a: z.int().optional() }).required();
    compare(theirs, required(structDef({ a: int({ optional: true }) })), {
      good: [{ a: 1 }],
      bad: [{}],
    });
  },
  'A schema for each audience → view(S, name)'() {
    const Item = structDef({ a: int(), b: str({ views: ['admin'] }) });
    const ours = structDef({ items: list(Item) });
    const [whole, visible] = [{ items: [pair] }, { items: [{ a: 1 }] }];
    compare(z.object({ items: z.array(TheirPair) }), view(ours, 'admin'), {
      good: [whole],
      bad: [visible],
    });
    compare(z.object({ items: z.array(TheirPair.omit({ b: true })) }), view(ours, 'response'), {
      good: [whole, visible],
      bad: [{ items: [{ b: 'x' }] }],
    });
    assert.deepEqual(simplify(view(ours, 'response'), whole)._unsafeUnwrap(), visible);
  },
  'z.lazy(fn) → lazy(fn)'() {
    const theirs: z.ZodType = z.object({ next: z.lazy(() => theirs).nullable() });
    const ours: Shape = structDef(
      nested(
        'next',
        lazy(() => ours),
        { maybe: true },
      ),
    );
    compare(theirs, ours, {
      good: [chain(3)],
      bad: [{ next: { next: 1 } }],
      onlyTheirs: [chain(300)],
    });
  },
  'z.json() → json()'() {
    compare(z.json(), json(), {
      good: [null, [pair]],
      bad: [undefined, ...NOT_JSON],
      onlyOurs: [{ a: undefined }],
    });
  },
  'z.any(), z.unknown() → custom((x): x is unknown => true)'() {
    for (const theirs of [z.any(), z.unknown()]) {
      compare(theirs, anything(), { good: [null, ...NOT_JSON], onlyTheirs: [undefined] });
      compare(theirs, anything({ optional: true }), { good: [undefined] });
    }
  },
  'z.instanceof(C), z.custom(test) → custom((x) => x instanceof C), custom(test)'() {
    const test = (x: unknown) => x instanceof Error;
    for (const theirs of [z.instanceof(Error), z.custom(test)]) {
      compare(theirs, custom(test)(), { good: [new RangeError()], bad: [{ message: '' }] });
    }
  },
});
