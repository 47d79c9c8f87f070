import assert from 'node:assert/strict';
import { ok } from 'neverthrow';
import {
  conformAsync,
  conformOrThrow,
  instance,
  int,
  list,
  nested,
  num,
  refine,
  simplify,
  str,
  structDef,
  transform,
  type Infer,
} from 'structable';
import { email, url, uuid } from 'structable/formats';
import { z } from 'zod';
import { compareZod as compare } from './compare.js';
import { DATE, UUID_V4, UUID_V7 } from './inputs.js';
import { table } from './page.js';

const split = (text: string | null) => text?.split(',') ?? [];
const SPLIT_CASES = { good: ['a,b'], bad: [1], differ: [{ input: null, theirs: [], ours: null }] };

table('Zod rules', {
  '.optional() → optional: true'() {
    const withUndefined = { id: 1, a: undefined };
    compare(
      z.object({ id: z.int(), a: z.int().optional() }),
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
  '.nullable() → maybe: true'() {
    compare(z.int().nullable(), int({ maybe: true }), { good: [1, null], bad: [undefined] });
  },
  '.nullish() → optional: true, maybe: true'() {
    compare(z.int().nullish(), int({ optional: true, maybe: true }), {
      good: [1, null, undefined],
      bad: [''],
    });
  },
  '.default(x) → default: x'() {
    compare(z.int().default(7), int({ default: 7 }), { good: [undefined, 1], bad: [null] });
    assert.equal(z.int().min(1).default(0).parse(undefined), 0);
    assert.throws(() => int({ min: 1, default: 0 }), TypeError);
    const theirs = z.object({ a: z.int().default(7) }).default({} as never);
    const ours = structDef(nested('inner', structDef(int('a', { default: 7 })), { default: {} }));
    assert.deepEqual([theirs.parse(undefined), conformOrThrow(ours, {}).inner], [{}, { a: 7 }]);
  },
  'z.coerce.number() → num(), with coercion on'() {
    compare(
      z.coerce.number(),
      num(),
      {
        good: ['1.5', ' 1e3 '],
        bad: ['x'],
        onlyTheirs: ['', ' ', null, true, false, [], [null], DATE, '0x10', 1n],
      },
      {},
    );
  },
  'z.preprocess(fn, S) → read: fn'() {
    const fn = (x: unknown) => (typeof x === 'string' ? x.length : (x ?? 0));
    compare(z.preprocess(fn, z.int()), int({ read: (x) => ok(fn(x)) }), {
      good: ['abc', 1],
      bad: [true],
      onlyTheirs: [null, undefined],
    });
  },
  '.transform(fn) → transform(S, { conform })'() {
    const theirs = z.string().nullable().transform(split);
    const ours = transform(str({ maybe: true }), { conform: split });
    compare(theirs, ours, SPLIT_CASES);
    assert.throws(() => z.encode(theirs, ['a']), /unidirectional/);
    // @ts-expect-error: the transform only reads
    assert.ok(simplify(ours, ['a']).isErr());
  },
  'z.codec(…) → transform(S, { conform, simplify })'() {
    const join = (items: string[]) => items.join(',');
    const codec = z.codec(z.string().nullable(), z.array(z.string()), {
      decode: split,
      encode: join,
    });
    const ours = transform(str({ maybe: true }), { conform: split, simplify: join });
    compare(codec, ours, SPLIT_CASES);
    assert.equal(simplify(ours, ['a', 'b'])._unsafeUnwrap(), z.encode(codec, ['a', 'b']));
  },
  '.transform((x) => new C(x)) → instance(C, S)'() {
    class Item {
      readonly a: number;
      constructor(data: { a: number }) {
        this.a = data.a;
      }
    }
    const theirs = z.object({ a: z.int() }).transform((x) => new Item(x));
    const ours = instance(Item, structDef({ a: int() }));
    compare(theirs, ours, { good: [{ a: 1 }], bad: [{ a: '1' }] });
    const item = conformOrThrow(ours, { a: 1 });
    assert.ok(item instanceof Item);
    assert.throws(() => z.encode(theirs, item), /unidirectional/);
    assert.deepEqual(simplify(ours, item)._unsafeUnwrap(), { a: 1 });
  },
  '.toLowerCase(), .overwrite(fn) → normalize: fn'() {
    const lower = (text: string) => text.toLowerCase();
    const ours = str({ normalize: lower, pattern: /^[a-z]$/ });
    for (const theirs of [z.string().toLowerCase(), z.string().overwrite(lower)]) {
      compare(theirs.regex(/^[a-z]$/), ours, { good: ['a', 'A'], bad: ['1'] });
    }
    compare(
      z
        .string()
        .regex(/^[a-z]$/)
        .toLowerCase(),
      ours,
      { good: ['a'], bad: ['1'], onlyOurs: ['A'] },
    );
  },
  ".brand<'Id'>() → brand: 'Id'"() {
    const [theirs, ours] = [z.int().brand<'Id'>(), int({ brand: 'Id' })];
    compare(theirs, ours, { good: [1], bad: ['1'] });
    // @ts-expect-error: a plain number has no brand
    1 satisfies z.infer<typeof theirs>;
    // @ts-expect-error: a plain number has no brand
    1 satisfies Infer<typeof ours>;
  },
  '.trim() → trim: true'() {
    compare(
      z.string().trim(),
      str({ trim: true }),
      { good: [' a\n'], bad: [null], onlyOurs: [0, 1, -1, 1n] },
      {},
    );
    compare(z.string().trim(), str({ trim: true }), { good: ['a'], onlyTheirs: [' a', ' '] });
  },
  '.refine(fn) → check: fn, refine(S, fn)'() {
    const fn = (x: number | null) => (x === 7 ? 'text' : x !== null && x > 0);
    for (const ours of [int({ maybe: true, check: fn }), refine(int({ maybe: true }), fn)]) {
      compare(z.int().nullable().refine(fn), ours, {
        good: [1],
        bad: [0],
        onlyTheirs: [7],
        onlyOurs: [null],
      });
    }
  },
  async '.refine(async fn) → checkAsync: fn'() {
    const fn = async (x: number) => x > 0;
    for (const x of [0, 1]) {
      assert.equal((await z.int().refine(fn).safeParseAsync(x)).success, x > 0);
      assert.equal((await conformAsync(int({ checkAsync: fn }), x)).isOk(), x > 0);
    }
  },
  '.min(n), .max(n), .length(n) → minLength: n, maxLength: n'() {
    compare(z.string().min(2).max(3), str({ minLength: 2, maxLength: 3 }), {
      good: ['ab', 'abc', '😀😀'],
      bad: ['a', 'abcd', '😀'],
    });
    compare(z.array(z.int()).length(1), list(int(), { minLength: 1, maxLength: 1 }), {
      good: [[1]],
      bad: [[], [1, 2]],
    });
  },
  '.nonempty() → minLength: 1'() {
    compare(z.string().nonempty(), str({ minLength: 1 }), { good: [' '], bad: [''] });
  },
  '.gte(n), .lte(n) → min: n, max: n'() {
    compare(z.number().gte(1).lte(3), num({ min: 1, max: 3 }), { good: [1, 3], bad: [0, 4] });
  },
  '.gt(n), .lt(n) → exclusiveMin: n, exclusiveMax: n'() {
    compare(z.number().gt(1).lt(3), num({ exclusiveMin: 1, exclusiveMax: 3 }), {
      good: [2],
      bad: [1, 3],
    });
  },
  '.regex(re) → pattern: re'() {
    compare(z.string().regex(/b/gi), str({ pattern: /b/gi }), { good: ['aBc'], bad: ['a'] });
  },
  'z.email() → format: email'() {
    compare(z.email(), str({ format: email }), {
      good: ['a@example.com'],
      bad: ['a..b@example.com'],
      onlyOurs: ['a@b', 'a!b@example.com'],
    });
  },
  'z.httpUrl() → format: url'() {
    compare(z.httpUrl(), str({ format: url }), {
      good: ['https://example.com/a?b'],
      bad: ['ftp://example.com', 'example.com'],
      onlyOurs: ['http://localhost', 'http://192.0.2.1'],
      onlyTheirs: ['https://example.com/a b', ' https://example.com'],
    });
  },
  'z.uuid() → format: uuid'() {
    compare(z.uuid(), str({ format: uuid }), {
      good: [UUID_V4, UUID_V7, UUID_V4.toUpperCase()],
      bad: [UUID_V4.slice(1)],
      onlyOurs: [UUID_V4.replace('-4', '-0'), UUID_V4.replace('-a', '-0')],
    });
  },
});
