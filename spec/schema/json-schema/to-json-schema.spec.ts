import Fraction from 'fraction.js';
import { ok } from 'neverthrow';
import * as s from 'structable';
import * as f from 'structable/formats';
import { toJsonSchema, withJsonSchema } from 'structable/schema';
import * as v from 'valibot';
import { z } from 'zod';
import { boom, issueOf, nest, valueOf } from '../../support/results.js';
import { validatorOf } from '../validators.js';

function schemaOf(shape, target?) {
  const schema = valueOf(toJsonSchema(shape, { target }));
  delete schema.$schema;
  return schema;
}

const own = (jsonSchema?) =>
  s.fieldType({ kind: 'list', is: Boolean, coerce: ok, simplify: ok, jsonSchema });
const ownFormat = (more?) => f.formatType({ name: 'mine', read: ok, write: ok, ...more });

test('a struct has its wire keys, descriptions and defaults', () => {
  const User = s.strict(
    s.structDef(
      s.int('userId', { key: 'user_id', min: 1, description: 'Never reused' }),
      s.str('nick', { optional: true, maybe: true, maxLength: 9, check: boom }),
      s.date('since', { default: new Date(0) }),
      s.datetime('seen', { default: () => new Date() }),
      s.str('pin', { secret: true, default: '1234' }),
    ),
  );
  expect(valueOf(toJsonSchema(User))).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      user_id: { type: 'integer', minimum: 1, description: 'Never reused' },
      nick: { type: ['string', 'null'], maxLength: 9 },
      since: { type: 'string', format: 'date', default: '1970-01-01' },
      seen: { type: 'string', format: 'date-time' },
      pin: { type: 'string' },
    },
    required: ['user_id', 'since', 'seen', 'pin'],
    additionalProperties: false,
  });
});

test.each([
  [s.num({ exclusiveMin: 0, max: 1, multipleOf: 0.25 }), [0.25, 1], [0, 1.25, 0.3, '1']],
  [s.num({ min: 1, exclusiveMin: 0, multipleOf: 0.01 }), [1, 1.07], [0.5]],
  [s.rat({ min: '0.5', max: new Fraction(4, 3) }), [0.5, '2/3'], [0.25, '1/0', 'x']],
  [s.rat({ format: f.asNumber, min: 0 }), [0.5], [-1, '1']],
  [s.bigint(), ['-12'], [12, '1.5']],
  [s.str({ pattern: /^a\d$/g }), ['a1'], ['A1']],
  [s.str({ pattern: /^a$/i }), ['a', 'A'], [1]],
  [s.str({ pattern: /^..$/ }), ['😀'], [1]],
  [s.str({ pattern: /^[^@]+@.*$/ }), ['😀@'], ['a']],
  [s.bytes({ maxLength: 3 }), ['', 'AQID'], ['A!', 'AQIDBA==']],
  [s.choice(['a', 1, null]), ['a', 1, null], ['1']],
  [s.choice(['a'], { maybe: true }), ['a', null], ['b']],
  [s.str({ format: f.email, maxLength: 11 }), ['a@b.example'], ['a', 'aa@b.example']],
  [s.str({ format: f.url }), ['https://b.example/ä'], ['ftp://b.example']],
  [s.str({ format: f.hostname }), ['b.example'], ['-']],
  [s.str({ format: f.ipv4 }), ['192.0.2.1'], ['::1']],
  [s.str({ format: f.ipv6 }), ['2001:db8::1'], ['192.0.2.1']],
  [s.str({ format: f.isoTime }), ['08:15:23Z'], ['08:15']],
  [s.str({ format: f.isoDuration }), ['P1D'], ['1D']],
  [s.str({ format: f.isoTimestamp }), ['2019-01-25T08:15:23Z'], ['2019-01-25']],
  [s.datetime({ format: f.unixSeconds }), [5], [5.5, '5']],
  [s.datetime({ format: f.isoWithOffset }), ['2019-01-25T08:15:23.000+11:00'], ['x']],
  [s.datetime({ format: f.isoInZone('UTC') }), ['2019-01-25T08:15:23.000'], ['x']],
  [s.num({ format: f.asText }), ['1.5e-7'], [1, 'x']],
  [s.num({ format: ownFormat({ jsonSchema: { type: 'boolean' } }) }), [true], [1]],
  [own({ type: 'string' })({ maybe: true }), ['a', null], [1]],
  [s.list(s.int(), { unique: true, minLength: 1 }), [[1, 2]], [[], [1, 1], ['1']]],
  [s.tuple([s.int(), s.str()]), [[1, 'a']], [[1], ['a', 1], [1, 'a', 2]]],
  [s.tuple([s.int()], { rest: s.str() }), [[1], [1, 'a']], [[], ['a'], [1, 2]]],
  [
    s.mapOf(s.int(), s.bool(), { maxLength: 1 }),
    [[[1, true]]],
    [
      [[true, 1]],
      [
        [1, true],
        [2, true],
      ],
    ],
  ],
  [s.dict(s.int(), { keys: s.int(), maxLength: 1 }), [{ '-1': 1 }], [{ a: 1 }, { 1: 1, 2: 2 }]],
  [s.dict(s.int(), { keys: s.str({ format: f.ipv4 }) }), [{ '192.0.2.1': 1 }], [{ a: 1 }]],
  [
    s.discriminator('t', { a: s.structDef(s.str('t'), s.int('n')) }),
    [{ t: 'a', n: 1 }],
    [{ t: 'b', n: 1 }],
  ],
  [s.fromStandard(z.string().min(2)), ['ab'], ['a']],
])('the schema says what it can of the field: %#', (field, good, bad) => {
  for (const target of ['draft-2020-12', 'draft-07']) {
    const validate = validatorOf(schemaOf(field, target), target);
    expect([
      good.filter((value) => !validate(value)),
      bad.filter((value) => validate(value)),
    ]).toEqual([[], []]);
  }
});

test('OpenAPI 3.0 has its own words', () => {
  const Def = s.tuple([s.num({ exclusiveMin: 0, maybe: true }), s.choice(['a']), s.bytes()]);
  expect(valueOf(toJsonSchema(Def, { target: 'openapi-3.0' }))).toMatchObject({
    items: {
      anyOf: [
        { type: 'number', nullable: true, minimum: 0, exclusiveMinimum: true },
        { type: 'string', enum: ['a'] },
        { type: 'string', format: 'byte' },
      ],
    },
    minItems: 3,
    maxItems: 3,
  });
});

test.each(['draft-2020-12', 'draft-07', 'openapi-3.0'])(
  'recursion is a reference in %s',
  (target) => {
    const Tree = s.structDef(
      s.int('n'),
      s.lazy('kids', () => s.list(Tree), { description: 'Below' }),
    );
    const Self = s.list(s.lazy(() => Self));
    const isTree = validatorOf(
      schemaOf(
        s.lazy(() => Tree, { maybe: true }),
        target,
      ),
      target,
    );
    const tree = (n) => ({ n: 1, kids: [{ n: 1, kids: [{ n, kids: [] }] }] });
    expect([isTree(tree(1)), isTree(null), isTree(tree('x'))]).toEqual([true, true, false]);
    expect([[[[]]], [[1]]].map(validatorOf(schemaOf(Self, target), target))).toEqual([true, false]);
  },
);

const Circle = s.lazy(() => Circle);
const endless = () => s.list(s.lazy(() => endless()));
const Circular = z.object({
  get self() {
    return Circular.optional();
  },
});

test.each([
  [s.dynamic(() => s.int()), 'dynamic'],
  [own()(), 'needs a jsonSchema'],
  [own({ $ref: '#' })(), 'references'],
  [own({ const: 1n })(), 'not JSON'],
  [Circle, 'refers to itself'],
  [s.int({ format: ownFormat() }), 'needs a wire'],
  [s.int({ write: ok }), 'write hook'],
  [s.lazy(boom), 'lazy threw'],
  [s.fromStandard(v.string()), 'does not implement Standard JSON Schema'],
  [s.fromStandard(z.date()), 'could not be converted to JSON Schema'],
  [s.fromStandard(Circular), 'references'],
])('what has no counterpart is an Err with its path: %#', (field, words) => {
  const Def = s.structDef(s.list('rows', s.tuple([field]), { key: 'ROWS' }));
  expect(issueOf(toJsonSchema(Def))).toMatchObject({
    path: ['ROWS', '*', 0],
    message: expect.stringContaining(words),
  });
});

test.each([
  s.nested('a', s.structDef(s.str('p', { default: 'hunter2' })), { secret: true }),
  s.nested('a', s.structDef(s.str('p', { default: () => 'hunter2' })), { default: {} }),
  s.fromStandard(z.string().default('hunter2'), { secret: true }),
  s.choice(['hunter2'], { secret: true }),
])('a schema tells no secret, and runs no default: %#', (field) => {
  expect(JSON.stringify(schemaOf(field))).not.toContain('hunter2');
});

test('a shape with no end is an Err', () => {
  expect(issueOf(toJsonSchema(endless())).code).toBe('limit');
  expect(issueOf(toJsonSchema(nest(20_000, (item) => s.list(item), s.int()))).code).toBe('limit');
});

test('a schema shares nothing with the next', () => {
  schemaOf(s.choice([null]))['type'] = 'changed';
  schemaOf(s.union([s.choice([null])])).anyOf[0].type = 'changed';
  expect(schemaOf(s.choice([null]))).toEqual({ type: 'null' });
});

test('a wrong argument is a TypeError', () => {
  expect(() => toJsonSchema(s.int(), { target: 'draft-04' })).toThrow('target must be');
  expect(() => toJsonSchema({})).toThrow(TypeError);
});

describe('withJsonSchema', () => {
  const Def = s.structDef(s.int('a'), s.int('b', { default: 1 }));
  const Both = withJsonSchema(Def);
  const { input, output } = Both['~standard'].jsonSchema;

  test('is the same shape', () => {
    expect(valueOf(s.conform(s.extend(Both, s.int('c')), { a: '1', c: 2 }))).toEqual({
      a: 1,
      b: 1,
      c: 2,
    });
    expect(Both['~standard'].validate({ a: 1 })).toEqual({ value: { a: 1, b: 1 } });
    expect(Def['~standard']).not.toHaveProperty('jsonSchema');
  });

  test('lets input leave a defaulted key out', () => {
    expect(output({ target: 'draft-07' })).toEqual(
      valueOf(toJsonSchema(Def, { target: 'draft-07' })),
    );
    expect(input({ target: 'draft-07' }).required).toEqual(['a']);
  });

  test('throws where there is no schema, as its standard asks', () => {
    expect(() => input({ target: 'draft-04' })).toThrow('target must be');
    const { jsonSchema } = withJsonSchema(s.dynamic(boom))['~standard'];
    expect(() => jsonSchema.output({ target: 'draft-07' })).toThrow('dynamic');
  });
});
