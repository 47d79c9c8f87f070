import { ok } from 'neverthrow';
import * as s from 'structable';
import * as f from 'structable/formats';
import { toJsonSchema, withJsonSchema } from 'structable/schema';
import { z } from 'zod';
import { valueOf } from '../../support/results.js';
import { validatorOf } from '../validators.js';

const Id = s.strict(s.structDef(s.int('userId', { key: 'user_id' })));
const wireId = { user_id: 1 };
const convertersOf = (shape) => withJsonSchema(shape)['~standard'].jsonSchema;
const outputOf = (shape) => convertersOf(shape).output({ target: 'draft-07' });

describe.each(['draft-2020-12', 'draft-07', 'openapi-3.0'])('in %s', (target) => {
  test.each([
    ['a struct', Id, wireId],
    ['nested', s.structDef(s.nested('a', Id)), { a: wireId }],
    ['a list', s.list(Id), [wireId]],
    ['a tuple', s.tuple([Id]), [wireId]],
    ['a dict', s.dict(Id), { a: wireId }],
    ['a union', s.union([s.int(), Id]), wireId],
    ['lazy', s.lazy(() => Id), wireId],
    [
      'swapped keys',
      s.structDef(s.int('a', { key: 'b' }), s.str('b', { key: 'a' })),
      { a: '', b: 1 },
    ],
    [
      'a discriminator',
      s.discriminator('t', { a: s.discriminator('u', { b: s.extend(Id, s.str('t')) }) }),
      { t: 'a', u: 'b', ...wireId },
    ],
    ['a format', s.int({ format: f.asText }), '1'],
    ['a time format', s.datetime({ format: f.unixSeconds }), 1],
    ['another library', s.fromStandard(z.string().transform(Number).pipe(z.number())), '1'],
  ])('output describes what validate returns, and input the wire: %s', (_, shape, wire) => {
    const rich = JSON.parse(JSON.stringify(shape['~standard'].validate(wire).value));
    const { input, output } = convertersOf(shape);
    const verdictsOf = (schema) => [wire, rich].map(validatorOf(schema, target));
    expect(verdictsOf(output({ target }))).toEqual([false, true]);
    expect(verdictsOf(input({ target }))).toEqual([true, false]);
    expect(verdictsOf(valueOf(toJsonSchema(shape, { target })))).toEqual([true, false]);
  });
});

test('a tag has one name, as a branch cannot rename it', () => {
  for (const field of [s.str('kind', { key: 't' }), s.str('t', { key: 'kind' })]) {
    expect(() => s.discriminator('t', { a: s.structDef(field) })).toThrow('two fields have');
  }
});

test('a default in the output has field names too', () => {
  const shape = s.list(Id, { default: [{ userId: 1 }] });
  expect(outputOf(shape).default).toEqual([{ userId: 1 }]);
  expect(valueOf(toJsonSchema(shape)).default).toEqual([wireId]);
});

test.each([
  s.transform(Id, { conform: ({ userId }) => userId, simplify: (userId) => ({ userId }) }),
  s.fromStandard(z.string().transform(Number)),
  s.dynamic(() => s.int(), {
    format: f.formatType({ name: 'x', wire: 'string', read: ok, write: ok }),
  }),
])('an output that only user code knows may be anything: %#', (shape) => {
  expect(outputOf(s.list(shape)).items).toEqual({});
});

test('the output keeps a format that tests text, and needs no schema of a write hook', () => {
  expect(outputOf(s.str({ format: f.email, write: ok })).format).toBe('email');
});
