import assert from 'node:assert/strict';
import { mock } from 'node:test';
import {
  bigint,
  bool,
  choice,
  conform,
  datetime,
  dict,
  dynamic,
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
  setOf,
  simplify,
  str,
  strict,
  structDef,
  tuple,
  union,
  type Shape,
} from 'structable';
import * as s from 'superstruct';
import { compareSuperstruct as compare } from './compare.js';
import { anything, custom, never } from './custom.js';
import { chain, DATE, FUNCTION, NOT_JSON } from './inputs.js';
import { table } from './page.js';

const TheirPair = s.object({ a: s.integer(), b: s.string() });
const OurPair = strict(structDef(int('a'), str('b')));
const pair = { a: 1, b: 'x' };

// Superstruct reads these as objects with no keys.
const BUILT_INS = [DATE, new Map(), new Set()];

table('Superstruct types', {
  'string(), boolean() → str(), bool()'() {
    compare(s.string(), str(), { good: ['a', ''], bad: [1] });
    compare(s.boolean(), bool(), { good: [true, false], bad: ['true', 0] });
  },
  'number() → num()'() {
    compare(s.number(), num(), { good: [1.5], bad: [NaN], onlyTheirs: [Infinity, -Infinity] });
  },
  'integer() → int()'() {
    compare(s.integer(), int(), { good: [2 ** 53 - 1], bad: [1.5], onlyTheirs: [2 ** 53] });
  },
  'bigint() → bigint()'() {
    compare(s.bigint(), bigint(), { good: [2n ** 64n], bad: [1], onlyOurs: ['1'] });
  },
  'date() → datetime()'() {
    compare(s.date(), datetime(), {
      good: [DATE],
      bad: [new Date(NaN)],
      onlyOurs: [DATE.toISOString()],
      onlyTheirs: [new Date('+010000-01-01')],
    });
  },
  'enums([…]), literal(x) → choice([…])'() {
    compare(s.enums(['a', 'b']), choice(['a', 'b']), { good: ['a', 'b'], bad: ['c'] });
    for (const x of [1, true, null]) {
      compare(s.literal(x), choice([x]), { good: [x], bad: [String(x)] });
    }
    for (const x of [1n, undefined, Infinity]) {
      assert.ok(s.is(x, s.literal(x)));
      assert.throws(() => choice([x as never]), TypeError);
    }
  },
  'object({ a }) → strict(structDef({ a }))'() {
    compare(TheirPair, OurPair, {
      good: [pair],
      bad: [{ a: 1 }, { ...pair, a: null }, { ...pair, c: 1 }],
      onlyOurs: [{ ...pair, c: undefined }],
    });
  },
  'type({ a }) → loose(structDef({ a }))'() {
    compare(s.type({ a: s.integer() }), loose(structDef(int('a'))), {
      good: [pair],
      bad: [{ a: 'x' }],
      onlyTheirs: NOT_JSON.map((b) => ({ a: 1, b })),
    });
  },
  'array(S) → list(S)'() {
    compare(s.array(s.integer()), list(int()), { good: [[1, 2]], bad: [['1'], [undefined]] });
    assert.ok(s.is([undefined], s.array(s.optional(s.integer()))));
    assert.throws(() => list(int({ optional: true }) as never), TypeError);
  },
  'tuple([…]) → tuple([…])'() {
    compare(s.tuple([s.integer(), s.string()]), tuple([int(), str()]), {
      good: [[1, 'a']],
      bad: [[1], ['a', 1], [1, 'a', 2]],
    });
    assert.ok(s.is([], s.tuple([s.optional(s.integer())])));
    assert.throws(() => tuple([int({ optional: true }) as never]), TypeError);
  },
  'record(K, V) → dict(V, { keys: K })'() {
    compare(s.record(s.enums(['a', 'b']), s.integer()), dict(int(), { keys: choice(['a', 'b']) }), {
      good: [{ a: 1 }],
      bad: [{ c: 1 }, { a: 'x' }],
      onlyOurs: [{ a: undefined }],
      onlyTheirs: BUILT_INS,
    });
  },
  'set(S) → setOf(S)'() {
    compare(s.set(s.integer()), setOf(int()), {
      good: [new Set([1])],
      bad: [new Set(['a'])],
      onlyOurs: [[], [1]],
    });
    // Superstruct's `create` does not terminate on a set of objects, so this uses `is`.
    const twins = new Set([pair, { ...pair }]);
    assert.ok(s.is(twins, s.set(TheirPair)));
    assert.ok(!is(setOf(OurPair), twins));
  },
  'map(K, V) → mapOf(K, V)'() {
    compare(s.map(s.string(), s.integer()), mapOf(str(), int()), {
      good: [new Map([['a', 1]])],
      bad: [new Map([[1, 1]]), new Map([['a', 'b']])],
      onlyOurs: [[], [['a', 1]]],
    });
    const twins = new Map([pair, { ...pair }].map((key) => [key, 1]));
    assert.ok(s.is(twins, s.map(TheirPair, s.integer())));
    assert.ok(!is(mapOf(OurPair, int()), twins));
  },
  'union([…]) → union([…])'() {
    compare(s.union([s.integer(), s.string()]), union([int(), str()]), {
      good: [1, '1'],
      bad: [true],
    });
    compare(
      s.union([
        s.object({ a: s.integer(), b: s.defaulted(s.string(), 'x') }),
        s.object({ a: s.integer() }),
      ]),
      union([strict(structDef(int('a'), str('b', { default: 'x' }))), strict(structDef(int('a')))]),
      { differ: [{ input: { a: 1 }, theirs: pair, ours: { a: 1 } }] },
    );
  },
  'intersection([A, B]) → refine(A, (x) => is(B, x))'() {
    const [A, B] = [int({ min: 1 }), int({ max: 9 })];
    compare(
      s.intersection([s.min(s.integer(), 1), s.max(s.integer(), 9)]),
      refine(A, (x) => is(B, x)),
      { good: [1, 9], bad: [0, 10] },
    );
  },
  'intersection([type(…), type(…)]) → refine(extend(A, ...B.fields), (x) => is(A, x))'() {
    const theirs = s.intersection([
      s.type({ a: s.min(s.integer(), 1) }),
      s.type({ a: s.max(s.integer(), 9), b: s.string() }),
    ]);
    const A = structDef(int('a', { min: 1 }));
    const B = structDef(int('a', { max: 9 }), str('b'));
    const [tooSmall, tooLarge, extra] = [
      { ...pair, a: 0 },
      { ...pair, a: 10 },
      { ...pair, c: 1 },
    ];
    const both = (first: typeof A) => refine(extend(first, ...B.fields), (x) => is(first, x));
    compare(theirs, both(A), {
      good: [pair],
      bad: [tooSmall, tooLarge, { a: 1 }],
      differ: [{ input: extra, theirs: extra, ours: pair }],
    });
    compare(theirs, extend(A, ...B.fields), { onlyOurs: [tooSmall] });
    compare(theirs, both(strict(A)), { onlyTheirs: [pair] });
    const dated = { a: 1, b: DATE };
    assert.deepEqual([is(A, dated), is(loose(A), dated)], [true, false]);
    const Refined = refine(B, ({ b }) => b !== 'x');
    const merged = extend(A, ...Refined.fields);
    assert.ok(is(merged, pair));
    assert.ok(
      !is(
        refine(merged, (x) => is(A, x) && is(Refined, x)),
        pair,
      ),
    );
    assert.deepEqual(conform(both(A), tooSmall)._unsafeUnwrapErr().issues[0]?.path, []);
  },
  'assign(A, B) → extend(A, ...B.fields)'() {
    const B = structDef(bool('b'), int('c'));
    compare(
      s.assign(TheirPair, s.object({ b: s.boolean(), c: s.integer() })),
      extend(OurPair, ...B.fields),
      {
        good: [{ a: 1, b: true, c: 1 }],
        bad: [
          { ...pair, c: 1 },
          { a: 1, b: true, c: 1, d: 1 },
        ],
      },
    );
  },
  'pick(S, keys), omit(S, keys) → pick(S, keys), omit(S, keys)'() {
    compare(s.pick(TheirPair, ['a']), pick(OurPair, ['a']), { good: [{ a: 1 }], bad: [pair] });
    compare(s.omit(TheirPair, ['b']), omit(OurPair, ['b']), { good: [{ a: 1 }], bad: [pair] });
  },
  'partial(S) → partial(S)'() {
    compare(
      s.partial(s.object({ a: s.integer(), b: s.defaulted(s.string(), 'x') })),
      partial(strict(structDef(int('a'), str('b', { default: 'x' })))),
      {
        good: [pair, { b: 'y' }],
        bad: [{ a: null }],
        differ: [{ input: {}, theirs: { b: 'x' }, ours: {} }],
        ignore: BUILT_INS,
      },
    );
  },
  'lazy(fn) → lazy(fn)'() {
    const theirs: s.Struct<unknown> = s.lazy(() => s.object({ next: s.nullable(theirs) })) as never;
    const ours: Shape = strict(
      structDef(
        nested(
          'next',
          lazy(() => ours),
          { maybe: true },
        ),
      ),
    );
    compare(theirs, ours, {
      good: [chain(3)],
      bad: [{ next: { next: 1 } }],
      onlyTheirs: [chain(300)],
    });
  },
  'dynamic(fn) → dynamic(fn)'() {
    const b = s.dynamic(
      (_, { branch }) => (branch[0].a === 1 ? s.string() : s.boolean()) as s.Struct<unknown>,
    );
    const ourB = dynamic('b', (_, { parent }) => (parent.a === 1 ? str() : bool()));
    const theirs = s.object({ a: s.integer(), b });
    compare(theirs, structDef(int('a'), ourB), {
      good: [pair, { a: 2, b: true }],
      bad: [{ a: 2, b: 'x' }],
    });
    compare(theirs, structDef(ourB, int('a')), { onlyTheirs: [pair] });
  },
  'any(), unknown() → json()'() {
    for (const theirs of [s.any(), s.unknown()]) {
      compare(theirs, json(), { good: [null, [pair]], onlyTheirs: [undefined, ...NOT_JSON] });
      compare(theirs, anything(), { good: [null, ...NOT_JSON], onlyTheirs: [undefined] });
    }
    assert.ok(simplify(anything(), 1).isErr());
    assert.ok(conform(setOf(anything()), new Set([1])).isErr());
    assert.ok(conform(mapOf(anything(), int()), new Map([[1, 1]])).isErr());
  },
  'array() → list(json())'() {
    compare(s.array(), list(json()), { good: [[1, 'a']], bad: [{}], onlyTheirs: [NOT_JSON] });
    compare(s.array(), custom(Array.isArray)(), { good: [NOT_JSON, [undefined]], bad: [{}] });
  },
  'object() → dict(json())'() {
    const object = custom(
      (x): x is object => typeof x === 'object' && x !== null && !Array.isArray(x),
    );
    compare(s.object(), dict(json()), {
      good: [pair],
      bad: [[]],
      onlyTheirs: [{ a: DATE }, ...BUILT_INS],
    });
    compare(s.object(), object(), { good: [{ a: DATE }], bad: [[]], ignore: BUILT_INS });
  },
  'set() → setOf(json())'() {
    compare(s.set(), setOf(json()), {
      good: [new Set([1, 'a'])],
      bad: [{}],
      onlyTheirs: [new Set([DATE])],
      onlyOurs: [[], [null]],
    });
    compare(s.set(), custom((x) => x instanceof Set)(), { good: [new Set([DATE])], bad: [[]] });
  },
  'map() → mapOf(json(), json())'() {
    const dates = new Map([[1, DATE]]);
    compare(s.map(), mapOf(json(), json()), {
      good: [new Map([[1, 'a']])],
      bad: [{}],
      onlyTheirs: [dates],
      onlyOurs: [[]],
    });
    compare(s.map(), custom((x) => x instanceof Map)(), { good: [dates], bad: [[]] });
  },
  "func() → custom((x) => typeof x === 'function')"() {
    compare(s.func(), custom((x) => typeof x === 'function')(), { good: [FUNCTION], bad: [{}] });
  },
  'regexp() → custom((x) => x instanceof RegExp)'() {
    compare(s.regexp(), custom((x) => x instanceof RegExp)(), { good: [/a/], bad: ['a'] });
  },
  'instance(C) → custom((x) => x instanceof C)'() {
    compare(s.instance(Error), custom((x) => x instanceof Error)(), {
      good: [new RangeError()],
      bad: [{ message: '' }],
    });
  },
  'never() → custom((x): x is never => false)'() {
    compare(s.never(), never(), { bad: [1, null, undefined] });
    compare(
      s.object({ a: s.integer(), b: s.optional(s.never()) }),
      structDef(int('a'), never('b', { optional: true })),
      { good: [{ a: 1 }], bad: [pair, { a: 1, b: null }] },
    );
  },
  'define(name, test), struct(name, test) → custom(test)'() {
    // Superstruct warns that `struct` is deprecated.
    mock.method(console, 'warn', () => undefined, { times: 1 });
    const test = (x: unknown): x is string => typeof x === 'string' && x.startsWith('#');
    for (const theirs of [s.define('tag', test), s.struct('tag', test)]) {
      compare(theirs, custom(test)(), { good: ['#a'], bad: ['a', null] });
      compare(theirs, json({ check: test }), { good: ['#a'], onlyOurs: [null] });
    }
  },
});
