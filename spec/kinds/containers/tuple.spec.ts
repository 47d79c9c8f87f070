import { conform, date, int, is, simplify, str, structDef, tuple } from 'structable';
import { faultsOf, issueOf, valueOf } from '../../support/results.js';

test('takes each place through its own shape', () => {
  const Pair = tuple([int(), date()]);
  expect(
    valueOf(conform(Pair, ['1', '2019-01-25']).andThen((pair) => simplify(Pair, pair))),
  ).toEqual([1, '2019-01-25']);
  expect(faultsOf(conform(Pair, ['x', 'y']))).toEqual(['type at 0', 'format at 1']);
  for (const input of [[1], [1, '2019-01-25', 3], 'ab']) {
    expect(issueOf(conform(Pair, input)).expected).toBe('an array of 2');
  }
});

test('rest takes any further items', () => {
  const Row = tuple([str()], { rest: int() });
  expect(valueOf(conform(Row, ['a']))).toEqual(['a']);
  expect(valueOf(conform(Row, ['a', '1', 2]))).toEqual(['a', 1, 2]);
  expect(faultsOf(simplify(Row, ['a', 1, 'x']))).toEqual(['type at 2']);
  expect(issueOf(conform(Row, [])).expected).toBe('an array of at least 1');
});

test("extra: 'drop' holds only when conforming", () => {
  const One = tuple([int()], { extra: 'drop' });
  expect([is(One, [1, 2]), simplify(One, [1, 2]).isOk()]).toEqual([false, false]);
});

test.each([
  () => tuple([int({ optional: true })]),
  () => tuple([], { rest: int(), extra: 'drop' }),
  () => tuple([1]),
])('%p is a wrong definition', (define) => expect(define).toThrow(TypeError));

// prettier-ignore
describe.each([
  // way      strips  fills
  ['exact',   false,  false],
  ['strip',   true,   false],
  ['fill',    false,  true],
  ['both',    true,   true],
])('taking a record: %s', (_, strips, fills) => {
  const outcomes = (shape, inputs, options) => inputs.map((input) => conform(shape, input, { ...options, defaults: fills }).unwrapOr('Err'));

  test('of a struct', () => {
    const Def = structDef(int('a'), int('b', { default: 2 }));
    const whole = { a: 1, b: 2 };
    expect(outcomes(Def, [whole, { ...whole, c: 3 }, { a: 1 }, { a: 1, c: 3 }], { unknownKeys: strips ? 'strip' : 'reject' })).toEqual(
      [true, strips, fills, strips && fills].map((isTaken) => (isTaken ? whole : 'Err')),
    );
  });

  test('of a tuple', () => {
    const Def = tuple([int(), int({ default: 2 })], { extra: strips ? 'drop' : 'reject' });
    expect(outcomes(Def, [[1, 2], [1, 2, 3], [1], []])).toEqual(
      [true, strips, fills, false].map((isTaken) => (isTaken ? [1, 2] : 'Err')),
    );
  });
});
