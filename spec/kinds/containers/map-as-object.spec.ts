import * as s from 'structable';
import { toJsonSchema } from 'structable/schema';
import { form, toSearchParams } from 'structable/web';
import { faultsOf, issueOf, valueOf } from '../../support/results.js';

const mapOf = (key, options, value = s.int()) => s.mapOf(key, value, { as: 'object', ...options });

test.each([
  [s.str(), '{"b":1,"__proto__":2,"":3}'],
  [s.int(), '{"-1":1}'],
  [s.num(), '{"1.5":1,"1e+21":2}'],
  [s.bigint(), '{"123456789012345678901":1}'],
  [s.rat(), '{"0.5":1,"1/3":2}'],
  [s.date(), '{"2024-02-29":1}'],
  [s.choice([1, 'a']), '{"1":1,"a":2}'],
  [s.transform(s.int(), { conform: (id) => ({ id }), simplify: ({ id }) => id }), '{"7":1}'],
])('reads and writes keys as text, even without coercion (%#)', (key, text) => {
  const map = valueOf(s.parse(mapOf(key), text, { coerce: false }));
  expect([...map.keys()].every((each) => key.is(each))).toBe(true);
  expect(valueOf(s.stringify(mapOf(key), map))).toBe(text);
  expect(s.is(mapOf(key), map)).toBe(true);
  expect(valueOf(s.conform(mapOf(key), JSON.parse(text)))).toEqual(map);
});

test('text keeps the order of the map, and a map is accepted as input', () => {
  const map = new Map([
    [2, 1],
    [1, 2],
  ]);
  expect(valueOf(s.stringify(s.structDef({ map: mapOf(s.int()) }), { map }))).toBe(
    '{"map":{"2":1,"1":2}}',
  );
  expect(valueOf(s.conform(mapOf(s.int()), map))).toEqual(map);
});

test('an issue has the key in its path, unless that is secret', () => {
  expect(faultsOf(s.conform(mapOf(s.int()), { 1: 'x' }))).toEqual(['type at 1']);
  expect(faultsOf(s.conform(mapOf(s.int()), { x: 1 }))).toEqual(['type at x']);
  expect(faultsOf(s.conform(mapOf(s.int({ secret: true })), { x: 1 }))).toEqual(['type at *']);
  expect(faultsOf(s.conform(mapOf(s.int({ secret: true })), { 1: 'x' }))).toEqual(['type at *']);
  expect(faultsOf(s.conform(mapOf(s.int()), { x: 1, 2: 'y' }))).toEqual(['type at 2', 'type at x']);
  expect(faultsOf(s.conform(mapOf(s.int()), { 1: 1, '01': 2 }))).toEqual(['constraint at 01']);
  expect(faultsOf(s.conform(mapOf(s.int(), { minLength: 1 }), {}))).toEqual(['constraint at ']);
  expect(faultsOf(s.conform(mapOf(s.int()), [[1, 2]]))).toEqual(['type at ']);
  expect(faultsOf(s.simplify(mapOf(s.int()), { 1: 2 }))).toEqual(['type at ']);
});

test('a key that text cannot represent is not written', () => {
  const write = (key, ...keys) =>
    issueOf(s.simplify(mapOf(key), new Map(keys.map((each) => [each, 0])))).message;
  expect(write(s.union([s.int(), s.str()]), 1)).toMatch('would be read back as another key');
  expect(write(s.union([s.int(), s.str()]), '1', 1)).toMatch('would be read back as another key');
  expect(write(s.int({ maybe: true }), null)).toMatch(
    "text or a number, got null; remove as: 'object'",
  );
  for (const key of [s.bool(), s.list(s.int()), s.structDef({})]) {
    expect(() => mapOf(key)).toThrow("remove as: 'object'");
  }
});

test('a check is given the map in both directions', () => {
  const shape = mapOf(s.choice([1, 2]), { check: (map) => map.get(1) === 2 });
  expect(valueOf(s.conform(shape, { 1: 2 }).andThen((map) => s.simplify(shape, map)))).toEqual({
    1: 2,
  });
});

test('is an object in a schema and in a form', () => {
  expect(valueOf(toJsonSchema(mapOf(s.int(), { maxLength: 2 })))).toMatchObject({
    type: 'object',
    propertyNames: { type: 'string' },
    additionalProperties: { type: 'integer' },
    maxProperties: 2,
  });
  const Def = s.structDef({ stock: mapOf(s.date()) });
  for (const stock of [new Map([[new Date('2024-01-02'), 3]]), new Map()]) {
    const read = toSearchParams(Def, { stock }).andThen((query) => s.conform(form(Def), query));
    expect([...valueOf(read).stock].map(([day, count]) => [+day, count])).toEqual(
      [...stock].map(([day, count]) => [+day, count]),
    );
  }
});

test('with coercion, an empty array is an empty dict or map', () => {
  expect(valueOf(s.conform(s.dict(s.int()), []))).toEqual({});
  expect(valueOf(s.parse(s.structDef({ a: mapOf(s.int()) }), '{"a":[]}')).a).toEqual(new Map());
  expect(valueOf(s.conform(s.union([s.dict(s.int()), s.list(s.int())]), []))).toEqual([]);
  for (const result of [
    s.conform(s.dict(s.int()), [], { coerce: false }),
    s.conform(s.dict(s.int()), [1]),
    s.simplify(s.dict(s.int()), []),
  ]) {
    expect(faultsOf(result)).toEqual(['type at ']);
  }
  expect(faultsOf(s.conform(s.dict(s.int(), { minLength: 1 }), []))).toEqual(['constraint at ']);
});
