import { ok } from 'neverthrow';
import { conform, json, simplify, structDef } from 'structable';
import { formatType } from 'structable/formats';
import { boom, faultsOf, foreign, issueOf, valueOf } from '../../support/results.js';

describe.each([conform, simplify])('%p', (operation) => {
  test('copies a JSON value', () => {
    const given = { a: [1, { b: null }], c: '', d: true };
    const copy = valueOf(operation(json(), given));
    expect(copy).toStrictEqual(given);
    expect(copy.a[1]).not.toBe(given.a[1]);
    expect(valueOf(operation(json(), foreign('({ a: [1], b: undefined })')))).toStrictEqual({
      a: [1],
    });
  });

  test('refuses what JSON would change, with its path', () => {
    const given = { a: [NaN, undefined], b: new Date(0), c: 1n, d: () => 1, e: new (class {})() };
    expect(faultsOf(operation(json(), given))).toEqual([
      'type at a.0',
      'missing at a.1',
      ...['b', 'c', 'd', 'e'].map((key) => `type at ${key}`),
    ]);
  });

  test('keeps __proto__ as an own key', () => {
    const copy = valueOf(operation(json(), JSON.parse('{"__proto__":{"a":1}}')));
    expect(Object.keys(copy)).toEqual(['__proto__']);
    expect(copy.a).toBeUndefined();
  });

  test('null and blank text are values, even where the field is optional', () => {
    const Def = structDef(json('a', { optional: true }), json('b', { maybe: true }));
    expect(valueOf(operation(Def, { a: null, b: ' ' }))).toStrictEqual({ a: null, b: ' ' });
  });
});

test('says what it expected', () => {
  expect(issueOf(conform(json(), NaN)).message).toBe(
    'expected a value that JSON can represent exactly, got NaN',
  );
});

test('hides the keys of a secret, but not its indexes', () => {
  expect(faultsOf(conform(json({ secret: true }), { pin: [1, NaN] }))).toEqual(['type at *.1']);
});

test('a getter that throws is reported at its path', () => {
  const given = { a: [Object.defineProperty({}, 'b', { get: boom, enumerable: true })] };
  expect(faultsOf(conform(json(), given))).toEqual(['callback at a.0.b']);
});

test('values side by side are no deeper than one', () => {
  expect(conform(json(), [[], [], {}, {}], { maxDepth: 2 }).isOk()).toBe(true);
});

test('a check sees the value when simplifying', () => {
  const check = jest.fn(() => true);
  valueOf(simplify(json({ check }), { a: [1] }));
  expect(check).toHaveBeenCalledWith({ a: [1] }, expect.anything());
});

test('an issue inside it names its kind, and not that of the struct around it', () => {
  const { path, params } = issueOf(conform(structDef(json('a')), { a: [NaN] }));
  expect([path, params]).toEqual([['a', 0], { kind: 'json' }]);
});

test('its format gets text with the spaces around it', () => {
  const format = formatType({ name: 'any text', read: ok, write: String });
  expect(valueOf(conform(json({ format }), ' a '))).toBe(' a ');
});
