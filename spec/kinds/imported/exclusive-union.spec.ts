import { conform, int, list, structDef, union } from 'structable';
import { fromJsonSchema } from 'structable/schema';
import { faultsOf, issueOf, valueOf } from '../../support/results.js';

const oneOf = (...schemas) => valueOf(fromJsonSchema({ oneOf: schemas }));
const having = (key) => ({
  type: 'object',
  properties: { [key]: { type: 'integer' } },
  required: [key],
});
const between = (minimum, maximum) => ({ type: 'integer', minimum, maximum });

test.each([
  [oneOf(between(1, 5), between(5, 9)), [1, 9], 5],
  [oneOf(having('a'), having('b')), [{ a: 1 }, { b: 1 }, { a: 'x', b: 1 }], { a: 1, b: 1 }],
])(
  'takes a value that matches one schema, and not one that matches two (%#)',
  (shape, valid, both) => {
    expect(valueOf(conform(list(shape), valid))).toEqual(valid);
    expect(issueOf(conform(shape, both))).toMatchObject({ code: 'no_match', rule: 'oneOf' });
    expect(issueOf(conform(union([shape, list(int())]), both)).code).toBe('no_match');
  },
);

test('a match that needs coercion does not count as a second one', () => {
  const input = { a: '1', b: 1 };
  expect(valueOf(conform(oneOf(having('a'), having('b')), input))).toEqual(input);
});

test('an absent value is missing', () => {
  const Def = structDef({ a: oneOf(between(1, 5), between(5, 9)) });
  expect(faultsOf(conform(Def, {}))).toEqual(['missing at a']);
});

test('a limit in one schema is reported, though another matches', () => {
  const shape = oneOf({ type: 'string' }, { type: 'number' }, { type: 'integer' });
  expect(issueOf(conform(shape, '1e-5000')).code).toBe('limit');
});

test('each schema that is tried counts towards maxValues', () => {
  const shape = oneOf(...Array.from({ length: 20 }, (_, n) => between(n, n)));
  expect(issueOf(conform(shape, 0, { maxValues: 10 })).rule).toBe('maxValues');
});
