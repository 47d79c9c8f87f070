import { choice, conform, date, dict, int, simplify, str, stringify } from 'structable';
import { boom, errorOf, faultsOf, issueOf, valueOf } from '../../support/results.js';

test('takes each value through its shape, and leaves out what is absent', () => {
  expect(valueOf(conform(dict(int()), { a: '1', b: undefined }))).toStrictEqual({ a: 1 });
  expect(valueOf(stringify(dict(date()), { 'a"': new Date(0), b: undefined }))).toBe(
    '{"a\\"":"1970-01-01"}',
  );
  expect(faultsOf(conform(dict(int()), { a: 'x', b: 1, c: null }))).toEqual([
    'type at a',
    'type at c',
  ]);
  expect(issueOf(conform(dict(int()), new Map())).received).toBe('a Map');
});

test.each([conform, simplify])('%p keeps __proto__ as an own key', (operation) => {
  const output = valueOf(
    operation(dict(dict(int())), JSON.parse('{"__proto__":{"a":1},"constructor":{}}')),
  );
  expect(Object.keys(output)).toEqual(['__proto__', 'constructor']);
  expect(Object.getPrototypeOf(output)).toBe(Object.prototype);
});

describe.each([conform, simplify])('keys, under %p,', (operation) => {
  test('must be taken by their shape', () => {
    const field = dict(int(), { keys: choice(['a', 'b']) });
    expect(valueOf(operation(field, { b: 1 }))).toEqual({ b: 1 });
    expect(faultsOf(operation(field, { c: 1, a: true }))).toEqual(['type at c', 'type at a']);
  });

  test('are text even with no coercion, and stay as they are', () => {
    expect(valueOf(operation(dict(int(), { keys: int() }), { 7: 1 }, { coerce: false }))).toEqual({
      7: 1,
    });
    expect(valueOf(operation(dict(int(), { keys: date() }), { '2019-01-25': 1 }))).toEqual({
      '2019-01-25': 1,
    });
  });

  test('must be written as they are read, so that no two are one', () => {
    expect(issueOf(operation(dict(int(), { keys: int() }), { 1: 1, '01': 2 })).message).toContain(
      'write "1"',
    );
    expect(operation(dict(int(), { keys: str({ trim: true }) }), { ' a': 1 }).isErr()).toBe(true);
  });

  test('are counted', () => {
    expect(issueOf(operation(dict(int(), { minLength: 1 }), {})).expected).toBe('at least 1 key');
    expect(issueOf(operation(dict(int()), { a: 1, b: 2 }, { maxValues: 2 })).code).toBe('limit');
  });

  test('are hidden in a secret, and named where a getter throws', () => {
    expect(errorOf(operation(dict(int(), { secret: true }), { token: 'x' })).message).toBe(
      '*: expected an integer',
    );
    const input = Object.defineProperty({}, 'a', { get: boom, enumerable: true });
    expect(faultsOf(operation(dict(int()), input))).toEqual(['callback at a']);
  });
});

test('secret keys are hidden, and no key is trimmed', () => {
  expect(
    errorOf(conform(dict(int(), { keys: str({ secret: true }) }), { token: 'x' })).message,
  ).toBe('*: expected an integer, got "x"');
  expect(conform(dict(int(), { keys: date() }), { ' 2019-01-25': 1 }).isErr()).toBe(true);
});
