import assert from 'node:assert/strict';
import { ok } from 'neverthrow';
import {
  conformAsync,
  conformOrThrow,
  int,
  nested,
  num,
  refine,
  renameKeys,
  str,
  structDef,
} from 'structable';
import { email, url, uuid } from 'structable/formats';
import * as y from 'yup';
import { compareYup as compare } from './compare.js';
import { AWKWARD, UUID_V4, UUID_V7 } from './inputs.js';
import { table } from './page.js';

const COERCING = { coerce: true };
const integer = y.number().integer();
const required = integer.required();

table('Yup rules', {
  '.optional(), the default → optional: true'() {
    const withUndefined = { id: 1, a: undefined };
    for (const a of [integer, required.optional()]) {
      compare(y.object({ id: required, a }), structDef(int('id'), int('a', { optional: true })), {
        good: [{ id: 1 }, { id: 1, a: 1 }],
        bad: [{ id: 1, a: null }],
        differ: [{ input: withUndefined, theirs: withUndefined, ours: { id: 1 } }],
      });
    }
  },
  '.defined(), .required() → the default'() {
    compare(y.string().defined(), str(), { good: [''], bad: [undefined, null] });
    compare(y.string().required(), str(), { good: ['a'], bad: [undefined], onlyOurs: [''] });
    compare(y.string().required(), str({ minLength: 1 }), { good: [' '], bad: [''] });
  },
  '.nullable() → maybe: true'() {
    compare(integer.nullable(), int({ maybe: true }), { good: [1, null], bad: ['1'] });
  },
  '.default(x) → default: x'() {
    const theirs = y.object({ id: required, inner: y.object({ a: integer.default(7) }) });
    const Inner = structDef(int('a', { default: 7 }));
    const [absent, empty] = [{ id: 1 }, { id: 1, inner: {} }];
    compare(
      theirs,
      structDef(int('id'), nested('inner', Inner)),
      { good: [empty], bad: [{ id: 1, inner: { a: null } }], onlyTheirs: [absent] },
      COERCING,
    );
    compare(
      theirs,
      structDef(int('id'), nested('inner', Inner, { default: {} })),
      { good: [absent] },
      COERCING,
    );
  },
  '.transform(fn) → read: fn'() {
    const fn = (x: unknown) => (typeof x === 'number' ? x * 2 : (x ?? 0));
    compare(
      y.object({ a: required.transform(fn) }),
      structDef(int('a', { read: (x) => ok(fn(x)) })),
      {
        good: [{ a: 1 }],
        bad: [{ a: 'x' }],
        onlyTheirs: [{ a: null }],
        differ: [{ input: { a: '1' }, theirs: { a: 2 }, ours: { a: 1 } }],
      },
      COERCING,
    );
  },
  '.from(key, name) → aliases: [key]'() {
    compare(
      y.object({ a: required }).from('old', 'a'),
      structDef(int('a', { aliases: ['old'] })),
      {
        good: [{ old: 1 }, { a: 1 }],
        bad: [{ old: 'x' }],
        onlyTheirs: [{ a: 1, old: 2 }],
        // Yup's `from` throws a TypeError on a primitive.
        ignore: AWKWARD.filter((x) => typeof x !== 'object'),
      },
      COERCING,
    );
  },
  ".camelCase() → renameKeys(S, 'snake_case')"() {
    compare(
      y.object({ userId: required }).camelCase(),
      renameKeys(structDef(int('userId')), 'snake_case'),
      {
        good: [{ user_id: 1 }],
        bad: [{ user_id: 'x' }],
        onlyTheirs: [{ 'user-id': 1 }, { userId: 1 }],
      },
      COERCING,
    );
  },
  '.trim() → trim: true'() {
    compare(y.string().trim(), str({ trim: true }), { good: ['a'], bad: [' a'] });
    assert.equal(
      conformOrThrow(str({ trim: true }), ' a\n'),
      y.string().trim().validateSync(' a\n'),
    );
  },
  '.test(fn) → check: fn, refine(S, fn)'() {
    const fn = (x: number | null | undefined) => (x === 7 ? 'text' : (x ?? 0) > 0);
    for (const ours of [int({ maybe: true, check: fn }), refine(int({ maybe: true }), fn)]) {
      compare(integer.nullable().test(fn as () => boolean), ours, {
        good: [1],
        bad: [0],
        onlyTheirs: [7],
        onlyOurs: [null],
      });
    }
  },
  async '.test(async fn) → checkAsync: fn'() {
    const fn = async (x: number) => x > 0;
    for (const x of [0, 1]) {
      assert.equal(await required.test(fn).isValid(x), x > 0);
      assert.equal((await conformAsync(int({ checkAsync: fn }), x)).isOk(), x > 0);
    }
  },
  'string().min(n), .max(n), .length(n) → minLength: n, maxLength: n'() {
    compare(y.string().min(2).max(3), str({ minLength: 2, maxLength: 3 }), {
      good: ['ab', 'abc'],
      bad: ['a', 'abcd'],
      onlyTheirs: ['😀'],
      onlyOurs: ['😀😀'],
    });
    compare(y.string().length(0), str({ maxLength: 0 }), { good: [''], bad: ['a'] });
  },
  'number().min(n), .max(n) → min: n, max: n'() {
    compare(y.number().min(1).max(3), num({ min: 1, max: 3 }), { good: [1, 3], bad: [0, 4] });
  },
  '.moreThan(n), .lessThan(n) → exclusiveMin: n, exclusiveMax: n'() {
    compare(y.number().moreThan(1).lessThan(3), num({ exclusiveMin: 1, exclusiveMax: 3 }), {
      good: [2],
      bad: [1, 3],
    });
  },
  '.matches(re) → pattern: re'() {
    compare(y.string().matches(/b/gi), str({ pattern: /b/gi }), { good: ['aBc'], bad: ['a'] });
  },
  '.email() → format: email'() {
    compare(y.string().email(), str({ format: email }), {
      good: ['a@example.com', 'a@b'],
      bad: ['a'],
      onlyTheirs: ['', 'a..b@example.com'],
    });
  },
  '.url() → format: url'() {
    compare(y.string().url(), str({ format: url }), {
      good: ['https://example.com/a?b'],
      bad: ['example.com'],
      onlyOurs: ['http://localhost'],
      onlyTheirs: ['', 'ftp://example.com', '//example.com'],
    });
  },
  '.uuid() → format: uuid'() {
    compare(y.string().uuid(), str({ format: uuid }), {
      good: [UUID_V4],
      bad: [UUID_V4.slice(1)],
      onlyOurs: [UUID_V7, UUID_V4.replace('-a', '-0')],
    });
  },
  "ref('other') → check: (x, { parent }) => …"() {
    const theirs = y.object({ a: required, b: required.min(y.ref('a')) });
    const b = int('b', { check: (x, { parent }) => x >= Number(parent.a) });
    compare(theirs, structDef(int('a'), b), { good: [{ a: 1, b: 1 }], bad: [{ a: 2, b: 1 }] });
    compare(theirs, structDef(b, int('a')), { onlyTheirs: [{ a: 1, b: 1 }] });
  },
});
