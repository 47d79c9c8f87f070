import assert from 'node:assert/strict';
import {
  assert as assertShape,
  conform,
  conformAsync,
  conformOrThrow,
  is,
  list,
  num,
  str,
  structDef,
  type Infer,
  type Options,
} from 'structable';
import * as y from 'yup';
import { sameType } from '../frameworks/same-type.js';
import { compare, compareYup } from './compare.js';
import { FUNCTION } from './inputs.js';
import { table } from './page.js';

const Theirs = y.object({
  a: y.number().min(1).defined(),
  b: y.array(y.number().defined()).defined(),
});
const Ours = structDef(num('a', { min: 1 }), list('b', num()));

const valid = { a: 1, b: [2] };
const needsCoercion = { a: '1', b: ['2'] };
const tooSmall = { a: 0, b: [] };
const twiceWrong = { a: 0, b: ['x'] };

const ourIssues = (x: unknown, options?: Options) =>
  conform(Ours, x, options)._unsafeUnwrapErr().issues;
const theirError = (
  schema: y.Schema,
  x: unknown,
  options?: y.ValidateOptions,
): Promise<y.ValidationError> =>
  schema.validate(x, options).then(
    () => assert.fail('it was accepted'),
    (error) => error,
  );

table('Yup operations', {
  'S.validateSync(x) → conformOrThrow(S, x)'() {
    compareYup(
      Theirs,
      Ours,
      {
        good: [valid, needsCoercion],
        bad: [tooSmall],
        onlyTheirs: ['1 2', '0x10'].map((a) => ({ a, b: [] })),
      },
      { coerce: true },
    );
  },
  async 'S.validate(x) → conformAsync(S, x)'() {
    assert.deepEqual(await Theirs.validate(needsCoercion), valid);
    assert.deepEqual((await conformAsync(Ours, needsCoercion))._unsafeUnwrap(), valid);
    await assert.rejects(Theirs.validate(tooSmall), y.ValidationError);
    assert.ok((await conformAsync(Ours, tooSmall)).isErr());
  },
  'S.cast(x) → conformOrThrow(S, x)'() {
    assert.deepEqual(
      [Theirs.cast(needsCoercion), conformOrThrow(Ours, needsCoercion)],
      [valid, valid],
    );
    assert.deepEqual(Theirs.cast(tooSmall), tooSmall);
    assert.throws(() => conformOrThrow(Ours, tooSmall), { name: 'StructError' });
  },
  'S.validateSync(x, { strict: true }) → assert(S, x)'() {
    compare(
      (x) => Theirs.defined().validateSync(x, { strict: true }),
      (x) => assertShape(Ours, x),
      {
        bad: [needsCoercion, tooSmall],
        differ: [{ input: valid, theirs: valid, ours: undefined }],
        ignore: [1n, FUNCTION],
      },
    );
  },
  'S.isValidSync(x, { strict: true }) → is(S, x)'() {
    for (const x of [valid, needsCoercion, tooSmall, null]) {
      assert.deepEqual(
        [Theirs.isValidSync(x, { strict: true }), is(Ours, x)],
        [x === valid, x === valid],
      );
    }
  },
  'stripUnknown: true → the default'() {
    const x = { ...valid, c: 1 };
    assert.deepEqual(
      [Theirs.validateSync(x, { stripUnknown: true }), conformOrThrow(Ours, x)],
      [valid, valid],
    );
    assert.deepEqual(
      [Theirs.validateSync(x), conformOrThrow(Ours, x, { unknownKeys: 'keep' })],
      [x, x],
    );
  },
  async 'abortEarly: true → maxIssues: 1'() {
    assert.equal((await theirError(Theirs, twiceWrong, { abortEarly: true })).errors.length, 1);
    assert.equal(ourIssues(twiceWrong, { maxIssues: 1 }).length, 1);
    assert.equal((await theirError(Theirs, twiceWrong)).errors.length, 1);
    assert.equal(ourIssues({ a: 1, b: Array(150).fill('x') }).length, 100);
  },
  async 'error.inner → error.issues'() {
    const all = { abortEarly: false };
    const { inner } = await theirError(Theirs, twiceWrong, all);
    assert.deepEqual(
      inner.map(({ path }) => path),
      ['a', 'b[0]'],
    );
    assert.deepEqual(
      ourIssues(twiceWrong).map(({ path }) => path),
      [['a'], ['b', 0]],
    );
    assert.equal((await theirError(y.string().min(2).matches(/b/), 'a', all)).inner.length, 2);
    assert.equal(
      conform(str({ minLength: 2, pattern: /b/ }), 'a')._unsafeUnwrapErr().issues.length,
      1,
    );
  },
  'InferType<typeof S> → Infer<typeof S>'() {
    sameType<y.InferType<typeof Theirs>, Infer<typeof Ours>>(true);
  },
});
