import assert from 'node:assert/strict';
import { ok } from 'neverthrow';
import {
  assert as assertShape,
  conform,
  conformOrThrow,
  int,
  is,
  list,
  str,
  strict,
  structDef,
  StructError,
  type Infer,
  type Shape,
} from 'structable';
import * as s from 'superstruct';
import { sameType } from '../frameworks/same-type.js';
import { compare, compareSuperstruct, EXACT } from './compare.js';
import { table } from './page.js';

const Theirs = s.object({ a: s.integer(), b: s.defaulted(s.string(), 'x') });
const Stripping = structDef(int('a'), str('b', { default: 'x' }));
const Ours = strict(Stripping);

const complete = { a: 1, b: 'y' };
const needsDefault = { a: 1 };
const needsCoercion = { a: '1', b: 'y' };
const hasUnknownKey = { a: 1, b: 'y', c: 1 };
const incomplete = [needsDefault, needsCoercion, hasUnknownKey];

table('Superstruct operations', {
  'validate(x, S) → conform(S, x, { coerce: false, defaults: false })'() {
    const options = { coerce: false, defaults: false };
    for (const x of [complete, ...incomplete]) {
      const expected = x === complete ? complete : undefined;
      assert.deepEqual(s.validate(x, Theirs)[1], expected);
      assert.deepEqual(conform(Ours, x, options).unwrapOr(undefined), expected);
    }
    assert.ok(s.validate('1', s.coerce(s.integer(), s.string(), Number))[0]);
    assert.equal(conformOrThrow(int({ read: (x) => ok(Number(x)) }), '1', options), 1);
  },
  'create(x, S) → conformOrThrow(S, x, { coerce: false })'() {
    const good = [complete, needsDefault];
    compareSuperstruct(Theirs, Ours, { good, bad: [needsCoercion, hasUnknownKey] });
    compareSuperstruct(Theirs, Ours, { good, onlyOurs: [needsCoercion] }, {});
    compareSuperstruct(
      Theirs,
      Stripping,
      { good, bad: [hasUnknownKey] },
      { ...EXACT, unknownKeys: 'reject' },
    );
  },
  'mask(x, S) → conformOrThrow(S, x, { coerce: false })'() {
    const mask = (x: unknown) => s.mask(x, Theirs);
    compare(mask, (x) => conformOrThrow(Stripping, x, EXACT), {
      good: [hasUnknownKey, needsDefault],
      bad: [needsCoercion],
    });
    compare(mask, (x) => conformOrThrow(Ours, x, { unknownKeys: 'strip' }), {
      onlyTheirs: [hasUnknownKey],
    });
  },
  'assert(x, S) → assert(S, x)'() {
    compare(
      (x) => s.assert(x, Theirs),
      (x) => assertShape(Ours, x),
      { good: [complete], bad: incomplete },
    );
  },
  'is(x, S) → is(S, x)'() {
    for (const x of [complete, ...incomplete, null, undefined]) {
      assert.deepEqual([s.is(x, Theirs), is(Ours, x)], [x === complete, x === complete]);
    }
  },
  'StructError → StructError'() {
    assert.throws(
      () => s.create({}, Theirs),
      (error) => error instanceof s.StructError && error instanceof TypeError,
    );
    assert.throws(
      () => conformOrThrow(Ours, {}),
      (error) => error instanceof StructError && !(error instanceof TypeError),
    );
  },
  'error.failures() → error.issues'() {
    const input = Array.from({ length: 150 }, () => 'x');
    const theirs = s
      .validate(input, s.array(s.integer()))[0]
      ?.failures()
      .map(({ path }) => path);
    const { issues } = conform(list(int()), input)._unsafeUnwrapErr();
    assert.equal(theirs?.length, 150);
    assert.deepEqual(
      issues.map(({ path }) => path),
      theirs.slice(0, 100),
    );
  },
  'Infer<typeof S> → Infer<typeof S>'() {
    sameType<s.Infer<typeof Theirs>, Infer<typeof Ours>>(true);
  },
  'Struct<T>, Describe<T> → Shape<T>'() {
    Theirs satisfies s.Struct<typeof complete> & s.Describe<typeof complete>;
    Ours satisfies Shape<typeof complete>;
    // @ts-expect-error: `a` is a number
    Theirs satisfies s.Describe<typeof needsCoercion>;
    // @ts-expect-error: `a` is a number
    Ours satisfies Shape<typeof needsCoercion>;
  },
});
