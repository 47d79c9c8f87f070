import {
  conform,
  dynamic,
  lazy,
  extend,
  int,
  is,
  list,
  loose,
  nested,
  omit,
  partial,
  pick,
  refine,
  simplify,
  str,
  strict,
  stringify,
  structDef,
  transform,
} from 'structable';
import { faultsOf, valueOf } from '../../support/results.js';

const Base = structDef(int('a'), int('b', { key: 'B' }), int('c', { default: 3 }));

test('strict and loose hold for their own struct, whatever the call says', () => {
  const fields = [nested('inner', structDef())];
  const input = { inner: { x: 1 }, y: [2] };
  expect(faultsOf(conform(strict(structDef(...fields)), input, { unknownKeys: 'keep' }))).toEqual([
    'unknown_key at y',
  ]);
  expect(valueOf(conform(loose(structDef(...fields)), input))).toEqual({ inner: {}, y: [2] });
  expect(faultsOf(simplify(loose(structDef(...fields)), input, { unknownKeys: 'reject' }))).toEqual(
    ['unknown_key at inner.x'],
  );
  expect(is(strict(Base), { a: 1, b: 2, c: 3, d: 4 })).toBe(false);
});

test('a kept key is JSON, comes last, and does not take the place of a renamed field', () => {
  expect(valueOf(stringify(loose(Base), { 1: 0, b: 2, a: 1 }))).toBe('{"a":1,"B":2,"c":3,"1":0}');
  expect(faultsOf(conform(loose(Base), { a: 1, B: 2, b: 2, d: 1n }))).toEqual([
    'unknown_key at b',
    'type at d',
  ]);
  expect(
    simplify(
      refine(loose(Base), ({ d }) => d === 4),
      { a: 1, b: 2, d: 4 },
    ).isOk(),
  ).toBe(true);
});

test('extend adds fields at the end, and replaces one in its place', () => {
  const More = extend(strict(Base), str('d'), str('b'));
  expect(More.keys).toEqual(['a', 'b', 'c', 'd']);
  expect(faultsOf(conform(More, { a: 1, b: 'x', B: 2, d: '' }))).toEqual(['unknown_key at B']);
});

test('pick and omit keep declared order', () => {
  expect(pick(Base, ['c', 'a']).keys).toEqual(['a', 'c']);
  expect(valueOf(conform(omit(loose(Base), ['a']), { B: 1, z: 1 }))).toEqual({ b: 1, c: 3, z: 1 });
});

describe('partial', () => {
  const same = { conform: (value) => value, simplify: (value) => value };
  const User = structDef(
    int('age', { default: 1 }),
    int('height', { optional: true }),
    int('weight', { maybe: true }),
    transform(int('rank', { default: 1, optional: true }), same),
    nested('home', Base, { default: { a: 1, b: 2 } }),
    list('others', Base),
    transform(nested('work', Base), same),
  );

  test.each([conform, simplify])('under %p holds just what was sent', (operation) => {
    expect(valueOf(operation(partial(User), {}))).toStrictEqual({});
    expect(valueOf(operation(partial(User), { age: 2, weight: null }))).toStrictEqual({
      age: 2,
      weight: null,
    });
  });

  test.each([null, ''])('does not take %p for absent', (nothing) => {
    expect(
      faultsOf(conform(partial(User), { age: nothing, height: nothing, rank: nothing })),
    ).toEqual(['type at age', 'type at height', 'type at rank']);
  });

  test('enters nested structs only if deep, and never collections or transforms', () => {
    const Deep = partial(User, { deep: true });
    expect(conform(partial(User), { home: { a: 1 } }).isErr()).toBe(true);
    expect(valueOf(conform(Deep, { home: { B: '2' } }))).toStrictEqual({ home: { b: 2 } });
    expect(faultsOf(conform(Deep, { others: [{ a: 1 }], work: { a: 1 } }))).toEqual([
      'missing at others.0.B',
      'missing at work.B',
    ]);
  });

  test.each([null, ''])(
    'gets no default or absence for %p from a shape that is found later',
    (nothing) => {
      const Def = structDef(
        lazy('a', () => int({ default: 3 })),
        dynamic('b', () => int({ optional: true })),
      );
      for (const key of Def.keys) {
        expect(faultsOf(conform(partial(Def), { [key]: nothing }))).toEqual([`type at ${key}`]);
      }
    },
  );

  test('keeps the rules of its fields', () => {
    const Def = partial(structDef(refine(int('a', { min: 0 }), (a) => a !== 1)));
    expect([-1, 1, 2].map((a) => conform(Def, { a }).isOk())).toEqual([false, false, true]);
  });
});

const Refined = refine(Base, () => true);

test.each([
  [() => pick(Refined, ['a']), 'refined'],
  [() => omit(Refined, ['a']), 'refined'],
  [() => partial(Refined), 'refined'],
  [() => partial(structDef(nested('x', Refined)), { deep: true }), 'refined'],
  [
    () => partial(structDef(nested('x', Base, { check: () => true })), { deep: true }),
    'has a check',
  ],
  [() => pick(Base, ['z']), 'no field "z"'],
  [() => extend(Base, int('d'), int('d')), 'two fields'],
  [() => extend(Base, int('B')), 'two fields'],
  [() => strict(int()), 'must be a structDef'],
  [() => partial(Base, { Deep: true }), 'use deep'],
])('case %# is a wrong definition', (define, words) => {
  expect(define).toThrow(TypeError);
  expect(define).toThrow(words);
});
