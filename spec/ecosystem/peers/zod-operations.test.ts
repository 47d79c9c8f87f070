import assert from 'node:assert/strict';
import {
  conform,
  conformAsync,
  conformOrThrow,
  datetime,
  int,
  list,
  simplify,
  str,
  structDef,
  type Infer,
} from 'structable';
import { z } from 'zod';
import { sameType } from '../frameworks/same-type.js';
import { compareZod, EXACT } from './compare.js';
import { DATE } from './inputs.js';
import { table } from './page.js';

const Theirs = z.object({ a: z.int(), b: z.array(z.int()).default([]) });
const Ours = structDef(int('a'), list('b', int(), { default: [] }));

const theirError = (x: unknown) => Theirs.safeParse(x).error ?? assert.fail('it was accepted');
const ourError = (x: unknown) => conform(Ours, x)._unsafeUnwrapErr();

table('Zod operations', {
  'S.safeParse(x) → conform(S, x, { coerce: false })'() {
    for (const x of [{ a: 1 }, { a: 1, c: 1 }, { a: '1' }, null]) {
      assert.deepEqual(conform(Ours, x, EXACT).unwrapOr(undefined), Theirs.safeParse(x).data);
    }
    compareZod(Theirs, Ours, { onlyOurs: [{ a: '1' }] }, {});
  },
  'S.parse(x) → conformOrThrow(S, x, { coerce: false })'() {
    compareZod(Theirs, Ours, { good: [{ a: 1 }, { a: 1, c: 1 }], bad: [{ a: '1' }] });
  },
  async 'S.safeParseAsync(x) → conformAsync(S, x, { coerce: false })'() {
    const isFree = async (name: string) => name !== 'taken';
    const theirs = z.object({ a: z.int(), b: z.string().refine(isFree) });
    const ours = structDef(int('a'), str('b', { checkAsync: isFree }));
    const countIssues = async (x: unknown) => [
      (await theirs.safeParseAsync(x)).error?.issues.length ?? 0,
      await conformAsync(ours, x, EXACT).match(
        () => 0,
        ({ issues }) => issues.length,
      ),
    ];
    assert.deepEqual(await countIssues({ a: 1, b: 'free' }), [0, 0]);
    assert.deepEqual(await countIssues({ a: 1, b: 'taken' }), [1, 1]);
    assert.deepEqual(await countIssues({ a: '1', b: 'taken' }), [2, 1]);
  },
  'z.encode(S, x) → simplify(S, x)'() {
    const value = { a: 1, b: [2] };
    assert.deepEqual(simplify(Ours, value)._unsafeUnwrap(), z.encode(Theirs, value));
    assert.throws(() => z.encode(Theirs, { ...value, a: 1.5 }), z.ZodError);
    assert.ok(simplify(Ours, { ...value, a: 1.5 }).isErr());
    assert.deepEqual(z.encode(z.date(), DATE), DATE);
    assert.equal(simplify(datetime(), DATE)._unsafeUnwrap(), DATE.toISOString());
    assert.throws(() => z.encode(Theirs, { a: 1 } as never), z.ZodError);
    assert.deepEqual(simplify(Ours, { a: 1 })._unsafeUnwrap(), { a: 1, b: [] });
  },
  'error.issues → error.issues'() {
    for (const { issues } of [theirError({ b: ['x'] }), ourError({ b: ['x'] })]) {
      assert.deepEqual(
        issues.map(({ path }) => path),
        [['a'], ['b', 0]],
      );
    }
    assert.equal(z.string().min(2).regex(/b/).safeParse('a').error?.issues.length, 2);
    assert.equal(
      conform(str({ minLength: 2, pattern: /b/ }), 'a')._unsafeUnwrapErr().issues.length,
      1,
    );
  },
  'z.flattenError(error) → error.byPath()'() {
    assert.deepEqual(Object.keys(z.flattenError(theirError({ b: ['x'] })).fieldErrors), ['a', 'b']);
    assert.deepEqual(Object.keys(ourError({ b: ['x'] }).byPath()), ['a', 'b[0]']);
    assert.equal(z.flattenError(theirError(null)).formErrors.length, 1);
    assert.equal(ourError(null).byPath()['']?.length, 1);
  },
  'S.safeParse(x, { error: fn }) → conform(S, x, { messages: fn })'() {
    const fn = ({ code }: { code: string }) => `translated ${code}`;
    assert.equal(
      Theirs.safeParse({}, { error: fn }).error?.issues[0]?.message,
      'translated invalid_type',
    );
    assert.throws(() => conformOrThrow(Ours, {}, { messages: fn }), {
      message: 'a: translated missing',
    });
  },
  'z.infer<typeof S> → Infer<typeof S>'() {
    sameType<z.infer<typeof Theirs>, Infer<typeof Ours>>(true);
  },
});
