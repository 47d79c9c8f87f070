import { conform, date, int, json, list, rat, simplify, str, structDef } from 'structable';
import { boom, errorOf, faultsOf, issueOf, valueOf } from '../../support/results.js';

test('takes each item through its shape, into an array of its own', () => {
  const input = [1, 2];
  expect(valueOf(conform(list(int()), ['1', 2]))).toStrictEqual(input);
  expect(valueOf(conform(list(int()), input))).not.toBe(input);
  expect(valueOf(simplify(list(date()), [new Date(0)]))).toStrictEqual(['1970-01-01']);
});

test('reports each bad item at its index', () => {
  const Order = structDef(list('lines', structDef(int('qty'))));
  expect(errorOf(conform(Order, { lines: [{ qty: 1 }, { qty: 2 }, { qty: '3.7' }] })).message).toBe(
    'lines[2].qty: expected an integer, got "3.7"',
  );
  expect(faultsOf(conform(list(int()), Object.assign([null, 1], { 3: 1 })))).toEqual([
    'type at 0',
    'missing at 2',
  ]);
});

test.each([['a,b'], [{ length: 0 }], [new Set()], [new Uint8Array()]])('%p is no list', (input) => {
  expect(issueOf(conform(list(str()), input)).expected).toBe('an array');
});

test('an item may be null or defaulted, but not optional', () => {
  expect(valueOf(conform(list(int({ maybe: true, default: 0 })), [null, undefined, '']))).toEqual([
    null,
    0,
    null,
  ]);
  expect(() => list(int({ optional: true }))).toThrow(/only a struct's fields/);
});

test.each([conform, simplify])('has a length under %p', (operation) => {
  const field = list(int(), { minLength: 1, maxLength: 2 });
  expect(issueOf(operation(field, [])).message).toBe('expected at least 1 item, got an array of 0');
  expect(issueOf(operation(field, [1, 2, 3])).rule).toBe('maxLength');
});

describe('unique', () => {
  test.each([
    [int(), [1, 2, '1']],
    [rat(), [0.5, 1, '1/2']],
    [date(), ['2020-01-01', '2020-01-02', new Date('2020-01-01')]],
    [
      json(),
      [
        { a: 1, b: [2] },
        { a: '1', b: [2] },
        { b: [2], a: 1 },
      ],
    ],
    [structDef(int('a')), [{ a: 1 }, { a: 2 }, { a: 1, stripped: true }]],
  ])('goes by simple value: case %#', (item, items) => {
    const field = list(item, { unique: true });
    expect(conform(field, items.slice(0, 2)).isOk()).toBe(true);
    expect(issueOf(conform(field, items))).toMatchObject({
      path: [2],
      rule: 'unique',
      message: 'is a duplicate of item 0',
    });
  });

  test('holds when simplifying', () => {
    expect(faultsOf(simplify(list(int(), { unique: true }), [1, 1]))).toEqual(['constraint at 1']);
  });

  test('runs no check twice', () => {
    const check = jest.fn(() => true);
    valueOf(conform(list(int({ check }), { unique: true }), [1, 2]));
    expect(check).toHaveBeenCalledTimes(2);
  });
});

describe("invalid: 'drop'", () => {
  const drop = { invalid: 'drop' };

  test('leaves bad items out when conforming, however many, and only then', () => {
    const field = list(structDef(list('a', int())), drop);
    const input = [...Array(300).fill({ a: ['x'] }), { a: [1] }, null];
    expect(valueOf(conform(field, input, { maxIssues: 1 }))).toEqual([{ a: [1] }]);
    expect(simplify(field, input).isErr()).toBe(true);
  });

  test('counts what is left', () => {
    expect(issueOf(conform(list(int(), { ...drop, minLength: 1 }), ['x'])).rule).toBe('minLength');
  });

  test('never swallows a limit or a broken callback', () => {
    expect(faultsOf(conform(list(int(), drop), ['x', '1e5000']))).toEqual(['limit at 1']);
    expect(faultsOf(conform(list(int({ check: boom }), drop), ['x', 1]))).toEqual([
      'callback at 1',
    ]);
  });
});
