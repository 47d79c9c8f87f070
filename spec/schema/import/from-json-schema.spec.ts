import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { fromJsonSchema, toJsonSchema } from 'structable/schema';
import { collect } from '../../stream/sources.js';
import { errorOf, faultsOf, issueOf, nest, revoked, valueOf } from '../../support/results.js';

const EXACT = { coerce: false, defaults: false };
const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const shapeOf = (schema) => valueOf(fromJsonSchema(schema));
const object = (properties, more?) => ({ type: 'object', properties, ...more });
const integer = { type: 'integer' };
const day = { type: 'string', format: 'date' };

const Order = object(
  {
    id: { type: 'integer', minimum: 1, description: 'Serial', 'x-column': 3 },
    at: { type: 'string', format: 'date-time' },
    due: { anyOf: [day, { type: 'null' }] },
    size: { enum: ['s', 'm'], default: 'm' },
    site: { type: 'string', format: 'uri', default: 5 },
  },
  { required: ['id', 'at', 'due'], additionalProperties: false },
);

test('an object becomes the struct that one would write', () => {
  const Def = shapeOf(Order);
  expect(Def.unknownKeys).toBe('reject');
  expect(s.fieldsOf(Def)).toMatchObject([
    { name: 'id', kind: 'int', min: 1, description: 'Serial', meta: { 'x-column': 3 } },
    { name: 'at', kind: 'datetime', optional: false },
    { name: 'due', kind: 'date', maybe: true },
    { name: 'size', kind: 'choice', default: 'm' },
    { name: 'site', kind: 'str', default: undefined, meta: { format: 'uri', default: 5 } },
  ]);
  expect(valueOf(toJsonSchema(Def, { io: 'input' })).required).toEqual(['id', 'at', 'due']);
});

test('it coerces and fills defaults as any shape does', async () => {
  const [row] = await collect(
    readCsv(shapeOf(Order), 'id;at;due\n7;1970-01-01 00:00;31.01.2024\n'),
  );
  expect(valueOf(row)).toEqual({ id: 7, at: new Date(0), due: new Date('2024-01-31'), size: 'm' });
});

test.each([
  [
    { allOf: [object({ a: day }), object({ b: integer })] },
    { a: '1970-01-01', c: 1 },
    { a: new Date(0), c: 1 },
  ],
  [
    object({ n: integer }, { additionalProperties: day }),
    { n: 1, a: '1970-01-01' },
    { n: 1, a: new Date(0) },
  ],
  [
    { patternProperties: { '^d': day } },
    { d: '1970-01-01', e: '1970-01-01' },
    { d: new Date(0), e: '1970-01-01' },
  ],
  [{ oneOf: [day, integer] }, '1970-01-01', new Date(0)],
  [{ prefixItems: [day], uniqueItems: true }, ['1970-01-01'], [new Date(0)]],
  [{ ...day, pattern: '^1' }, '1970-01-01', new Date(0)],
  [
    { format: 'date-time', pattern: '0$' },
    '1970-01-01T01:00:00+01:00',
    '1970-01-01T01:00:00+01:00',
  ],
])('dates are rich wherever they can be written back (%#)', (schema, input, rich) => {
  const shape = shapeOf(schema);
  expect(valueOf(s.conform(shape, input))).toEqual(rich);
  expect(JSON.parse(valueOf(s.stringify(shape, rich)))).toEqual(input);
  expect(s.is(shape, valueOf(s.conform(shape, input)))).toBe(true);
});

test.each([
  [{ type: 'string', nullable: true }, [null, ''], [1]],
  [{ type: 'string', nullable: true, enum: ['a'] }, ['a'], [null]],
  [{ allOf: [integer], nullable: true }, [1], [null]],
  [{ minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false }, [2], [1]],
  [{ multipleOf: 0.01 }, [0.07], [0.071]],
  [{ allOf: [{ multipleOf: 2 }, { multipleOf: 3 }] }, [6], [2, 3]],
  [{ pattern: String.raw`^a\-b` }, ['a-b'], ['ab']],
  [{ format: 'uuid' }, ['123e4567-e89b-42d3-a456-426614174000', 1], ['1']],
  [{ format: 'email' }, ['a@example.test'], ['a']],
  [{ format: 'int32', type: 'integer' }, [2 ** 40, 1e21], [0.5]],
  [{ $ref: '#/$defs/n', maximum: 1, $defs: { n: integer } }, [1], [2, 0.5]],
  [
    { $schema: DRAFT_07, $ref: '#/definitions/n', ...integer, definitions: { n: integer } },
    [1],
    [''],
  ],
  [
    { $ref: '#/components/schemas/a~1b%20c', components: { schemas: { 'a/b c': integer } } },
    [1],
    [''],
  ],
  [{ $ref: '#n', $defs: { default: { $anchor: 'n', ...integer } } }, [1], ['']],
  [{ $ref: '#n', definitions: { a: { $id: '#n', ...integer } } }, [1], ['']],
  [
    {
      $id: 'https://example.test/a',
      $ref: 'b',
      $defs: { b: { $id: 'b', $ref: '#/$defs/n', $defs: { n: integer } } },
    },
    [1],
    [''],
  ],
  [object({ next: { $ref: '#', default: {} } }), [{ next: { next: {} } }], [{ next: { next: 1 } }]],
  [
    object({ ['__proto__']: integer }, { required: ['constructor'] }),
    [JSON.parse('{"__proto__":1,"constructor":1}')],
    [{}],
  ],
  [{ unevaluatedProperties: true, $defs: { unused: { $dynamicRef: '#a' } } }, [1], []],
  [false, [], [1, null]],
])('it takes just what the schema does (%#)', (schema, valid, invalid) => {
  const isOk = (value) => s.conform(shapeOf(schema), value, EXACT).isOk();
  expect([...valid, ...invalid].map(isOk)).toEqual([
    ...valid.map(() => true),
    ...invalid.map(() => false),
  ]);
});

test('an integer is never rounded', () => {
  expect(valueOf(s.parse(shapeOf(integer), '1e21'))).toBe(1e21);
  expect(valueOf(s.conform(shapeOf(integer), '1e21'))).toBe(1e21);
  expect(faultsOf(s.parse(shapeOf(integer), '9007199254740993'))).toEqual(['type at ']);
});

test('coercion does not get round a keyword', () => {
  expect(faultsOf(s.conform(shapeOf({ minimum: 3 }), 1))).toEqual(['constraint at ']);
  const NotSeven = shapeOf({ ...integer, not: { const: 7 } });
  expect([s.conform(NotSeven, '6').isOk(), s.conform(NotSeven, '7').isOk()]).toEqual([true, false]);
  expect(errorOf(s.simplify(NotSeven, 7)).message).toBe('is forbidden at not in the schema');
});

test('objects with a tag become a discriminator, and other alternatives say why they fail', () => {
  const tagged = (kind, more) => object({ kind: { const: kind }, ...more }, { required: ['kind'] });
  const Pet = shapeOf({ oneOf: [tagged('cat', { lives: integer }), tagged('dog', {})] });
  expect(Pet.kind).toBe('discriminator');
  expect(faultsOf(s.conform(Pet, { kind: 'cat', lives: 'x' }))).toEqual(['type at lives']);
  expect(issueOf(s.conform(shapeOf({ oneOf: [integer, { minimum: 0 }] }), 1)).rule).toBe('oneOf');
});

test('recursion through a rule or a oneOf stays within the limits', () => {
  const Tree = shapeOf({ oneOf: [integer, { type: 'array', items: { $ref: '#' } }] });
  expect(
    s
      .conform(
        Tree,
        nest(100, (inner) => [inner], 1),
        { maxValues: 1000 },
      )
      .isOk(),
  ).toBe(true);
  const Twice = shapeOf({ items: { $ref: '#' }, contains: { $ref: '#' } });
  expect(
    issueOf(
      s.conform(
        Twice,
        nest(100, (inner) => [inner], 1),
        { maxValues: 1000 },
      ),
    ).code,
  ).toBe('limit');
});

const anyOfTwo = (index) => ({ anyOf: [{ required: [`a${index}`] }, { required: [`b${index}`] }] });

test.each([
  [object({ a: { $ref: 'https://example.test/a.json' } }), 'properties.a.$ref', 'never fetched'],
  [{ items: { $ref: 'other.json#/a' } }, 'items.$ref', 'never fetched'],
  [{ allOf: [{ $ref: '#/$defs/nope' }] }, 'allOf.0.$ref', 'nothing at'],
  [{ $ref: '#/constructor' }, '$ref', 'nothing at'],
  [{ $ref: '#/title', title: 'x' }, 'title', 'expected a schema'],
  [{ anyOf: [integer, { $ref: '#' }] }, '', 'refers back to itself'],
  [object({ a: { unevaluatedItems: false } }), 'properties.a.unevaluatedItems', 'prefixItems'],
  [{ not: { $dynamicRef: '#a' } }, 'not.$dynamicRef', 'use $ref'],
  [{ type: 'int' }, 'type', 'one of object'],
  [object({ a: { required: true } }), 'properties.a.required', 'a list'],
  [{ minLength: -1 }, 'minLength', 'at least 0'],
  [{ pattern: '(?P<a>' }, 'pattern', 'regular expression'],
  [{ prefixItems: [], items: [] }, 'items', 'a single schema'],
  [{ $schema: 'http://json-schema.org/draft-03/schema#' }, '$schema', 'not supported'],
  [{ $schema: DRAFT_07, prefixItems: [] }, 'prefixItems', '2020-12'],
  [
    { $schema: DRAFT_07, $ref: '#/definitions/a', minimum: 1, definitions: { a: {} } },
    'minimum',
    'allOf',
  ],
  [
    { type: 'object', allOf: Array.from({ length: 20 }, (_, index) => anyOfTwo(index)) },
    'allOf.',
    'fewer',
  ],
  ['{}', '', 'expected a schema'],
  [{ const: 1n }, 'const', 'JSON'],
  [revoked(), '', 'threw'],
])('what it cannot express is an Err at the keyword (%#)', (schema, path, words) => {
  const issue = issueOf(fromJsonSchema(schema));
  expect(issue.path.join('.').replace(/^allOf\.\d+\.anyOf$/, 'allOf.')).toBe(path);
  expect(issue.message).toContain(words);
});

test.each([
  [{ if: { required: ['a'] }, then: { required: ['b'] } }, 'at then in the schema; b: missing'],
  [{ if: { required: ['c'] }, else: object({ a: { minimum: 2 } }) }, '; a: expected at least 2'],
  [{ dependentSchemas: { a: { required: ['b'] } } }, 'in the schema; b: missing'],
])('a condition that is not met names the field (%#)', (schema, words) => {
  const shape = shapeOf({ type: 'object', ...schema });
  expect(issueOf(s.conform(shape, { a: 1 })).message).toContain(words);
});

test('the reason why a recursive condition is not met stays short', () => {
  const then = { ...object({ a: { $ref: '#' } }), required: ['a'] };
  const input = nest(50, (a) => ({ a }), {});
  const { message } = issueOf(s.conform(shapeOf({ type: 'object', if: {}, then }), input));
  expect(message).toMatch(/^does not meet the condition at then in the schema; a: .{100,200}$/);
});
