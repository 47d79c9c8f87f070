import assert from 'node:assert/strict';
import { ok } from 'neverthrow';
import {
  conform,
  datetime,
  int,
  is,
  list,
  nested,
  num,
  refine,
  setOf,
  simplify,
  str,
  structDef,
} from 'structable';
import * as s from 'superstruct';
import { compareSuperstruct as compare } from './compare.js';
import { DATE } from './inputs.js';
import { table } from './page.js';

table('Superstruct rules', {
  'optional(S) → optional: true'() {
    const withUndefined = { id: 1, a: undefined };
    compare(
      s.object({ id: s.integer(), a: s.optional(s.integer()) }),
      structDef(int('id'), int('a', { optional: true })),
      {
        good: [{ id: 1 }, { id: 1, a: 1 }],
        bad: [
          { id: 1, a: null },
          { id: 1, a: '' },
        ],
        differ: [{ input: withUndefined, theirs: withUndefined, ours: { id: 1 } }],
      },
    );
  },
  'nullable(S) → maybe: true'() {
    compare(s.nullable(s.integer()), int({ maybe: true }), { good: [1, null], bad: [undefined] });
  },
  'defaulted(S, x) → default: x'() {
    for (const x of [7, () => 7]) {
      compare(s.defaulted(s.integer(), x), int({ default: x }), {
        good: [undefined, 1],
        bad: [null],
      });
    }
    assert.equal(s.create(1, s.defaulted(s.min(s.integer(), 1), 0)), 1);
    assert.throws(() => int({ min: 1, default: 0 }), TypeError);
  },
  'defaulted(object({ a, b }), { a: x }) → default: x on a, and default: {} on its nested'() {
    const inner = s.defaulted(s.object({ a: s.integer(), b: s.optional(s.string()) }), { a: 7 });
    const theirs = s.object({ id: s.integer(), inner });
    const b = str('b', { optional: true });
    const onField = nested('inner', structDef(int('a', { default: 7 }), b), { default: {} });
    const onStruct = nested('inner', structDef(int('a'), b), { default: { a: 7 } });
    const [absent, partial] = [{ id: 1 }, { id: 1, inner: { b: 'x' } }];
    compare(theirs, structDef(int('id'), onField), {
      good: [absent, partial],
      bad: [{ id: 1, inner: null }],
    });
    compare(theirs, structDef(int('id'), onStruct), { good: [absent], onlyTheirs: [partial] });
  },
  'coerce(S, From, fn) → read: fn'() {
    compare(
      s.coerce(s.integer(), s.string(), (x) => x.length),
      int({ read: (x) => ok(typeof x === 'string' ? x.length : x) }),
      { good: ['abc', 1], bad: [true] },
    );
    const nullAsZero = s.coerce(s.integer(), s.literal(null), () => 0);
    compare(nullAsZero, int({ read: (x) => ok(x ?? 0) }), { good: [1], onlyTheirs: [null] });
    compare(
      nullAsZero,
      int({ optional: true, default: 0 }),
      { good: [null], onlyOurs: [undefined, '', ' ', '1', 1n] },
      {},
    );
  },
  'trimmed(S) → trim: true'() {
    compare(
      s.trimmed(s.string()),
      str({ trim: true }),
      { good: [' a\n'], bad: [null], onlyOurs: [0, 1, -1, 1n] },
      {},
    );
    compare(s.trimmed(s.string()), str({ trim: true }), { good: ['a'], onlyTheirs: [' a', ' '] });
  },
  'refine(S, name, fn) → check: fn, refine(S, fn)'() {
    const isPositive = (x: number | null | undefined) => (x ?? 0) > 0 || 'must be positive';
    const theirs = s.refine(s.optional(s.nullable(s.integer())), 'positive', isPositive);
    const options = { optional: true, maybe: true } as const;
    for (const ours of [int({ ...options, check: isPositive }), refine(int(options), isPositive)]) {
      compare(theirs, ours, { good: [1], bad: [0], onlyOurs: [null, undefined] });
    }
  },
  'deprecated(S, log) → optional: true, and a check that calls log'() {
    const [theirLog, ourLog]: [unknown[], unknown[]] = [[], []];
    const theirs = s.object({ a: s.deprecated(s.integer(), (x) => theirLog.push(x)) });
    const ours = structDef(int('a', { optional: true, check: (x) => ourLog.push(x) > 0 }));
    const inputs = [{}, { a: 1 }, { a: 'x' }];
    assert.deepEqual(
      inputs.map((x) => s.is(x, theirs)),
      [true, true, false],
    );
    assert.deepEqual(
      inputs.map((x) => conform(ours, x).isOk()),
      [true, true, false],
    );
    simplify(ours, { a: 2 });
    assert.deepEqual({ theirLog, ourLog }, { theirLog: [1, 'x'], ourLog: [1, 2] });
  },
  'size(S, min, max) → minLength, maxLength'() {
    const length = { minLength: 2, maxLength: 3 };
    compare(s.size(s.string(), 2, 3), str(length), {
      good: ['ab', 'abc'],
      bad: ['a', 'abcd'],
      onlyTheirs: ['😀'],
      onlyOurs: ['😀😀'],
    });
    compare(s.size(s.array(s.integer()), 2, 3), list(int(), length), {
      good: [[1, 2]],
      bad: [[1], [1, 2, 3, 4]],
    });
    compare(s.size(s.set(s.integer()), 2, 3), setOf(int(), length), {
      good: [new Set([1, 2])],
      bad: [new Set([1])],
    });
  },
  'size(number(), min, max), size(date(), min, max) → min, max'() {
    compare(s.size(s.number(), 1, 3), num({ min: 1, max: 3 }), { good: [1, 3], bad: [0, 4] });
    const [min, max] = [new Date(0), DATE];
    compare(s.size(s.date(), +min, +max), datetime({ min, max }), {
      good: [min, max],
      bad: [new Date(-1), new Date(+max + 1)],
    });
  },
  'empty(S), nonempty(S) → maxLength: 0, minLength: 1'() {
    compare(s.empty(s.string()), str({ maxLength: 0 }), { good: [''], bad: [' '] });
    compare(s.nonempty(s.array(s.integer())), list(int(), { minLength: 1 }), {
      good: [[1]],
      bad: [[]],
    });
  },
  'min(S, n), max(S, n) → min: n, max: n'() {
    compare(s.max(s.min(s.integer(), 1), 3), int({ min: 1, max: 3 }), {
      good: [1, 3],
      bad: [0, 4],
    });
  },
  'min(S, n, { exclusive: true }), and the same for max → exclusiveMin: n, exclusiveMax: n'() {
    const exclusive = { exclusive: true };
    compare(
      s.max(s.min(s.integer(), 1, exclusive), 3, exclusive),
      int({ exclusiveMin: 1, exclusiveMax: 3 }),
      { good: [2], bad: [1, 3] },
    );
  },
  'pattern(S, re) → pattern: re'() {
    compare(s.pattern(s.string(), /b/i), str({ pattern: /b/i }), { good: ['aBc'], bad: ['a'] });
    const [theirs, ours] = [s.pattern(s.string(), /a/g), str({ pattern: /a/g })];
    assert.deepEqual([s.is('a', theirs), s.is('a', theirs)], [true, false]);
    assert.deepEqual([is(ours, 'a'), is(ours, 'a')], [true, true]);
  },
});
