import * as s from 'structable';
import { fromJtd, toJtd } from 'structable/schema';
import { errorOf, issueOf, nest, revoked, valueOf } from '../../support/results.js';
import { jtdValidatorOf } from '../validators.js';

const takes = (schema, value) =>
  s.conform(valueOf(fromJtd(schema)), value, { coerce: false }).isOk();

test('a schema of properties is a StructDef with rich values', () => {
  const user = {
    properties: {
      id: { type: 'uint8', metadata: { description: 'Who' } },
      at: { type: 'timestamp' },
    },
    optionalProperties: { boss: { ref: 'user', nullable: true } },
  };
  const User = valueOf(fromJtd({ definitions: { user }, ref: 'user' }));
  expect([User.keys, User.fields[0].description]).toEqual([['id', 'at', 'boss'], 'Who']);
  expect(valueOf(s.conform(User, { id: '1', at: '1970-01-01 00:00', boss: null }))).toEqual({
    id: 1,
    at: new Date(0),
    boss: null,
  });
});

test.each(['__proto__', 'constructor', '', '"]; throw 1; //', '\u2028${x}'])(
  '%j is a name like any other',
  (name) => {
    const inner = { discriminator: name, mapping: { [name]: { properties: {} } } };
    const schema = { definitions: { [name]: inner }, properties: { [name]: { ref: name } } };
    const value = { [name]: { [name]: name } };
    const again = valueOf(fromJtd(schema).andThen(toJtd));
    for (const each of [schema, again]) {
      expect([takes(each, value), takes(each, {}), takes(each, { [name]: {} })]).toEqual([
        true,
        false,
        false,
      ]);
    }
  },
);

test.each([
  '2019-01-25t08:15:23Z',
  '2019-01-25T08:15:23z',
  '2019-01-25 08:15:23Z',
  '2019-01-25T08:15:23+01',
  '2019-01-25T08:15:23+0100',
  '2019-01-25T08:15:23+24:00',
])('the RFC refuses the timestamp %s, which Ajv takes', (text) => {
  const schema = { type: 'timestamp' };
  expect([takes(schema, text), jtdValidatorOf(schema)(text)]).toEqual([false, true]);
});

test.each([{ optionalProperties: {}, additionalProperties: true }, { elements: {} }])(
  'the RFC wants a container for %j, and Ajv does not',
  (schema) => {
    expect([takes(schema, ' '), jtdValidatorOf(schema)(' ')]).toEqual([false, true]);
  },
);

test('the RFC wants a property of the empty form to be there, and Ajv does not', () => {
  const schema = { properties: { a: {} } };
  expect([takes(schema, {}), jtdValidatorOf(schema)({})]).toEqual([false, true]);
});

test('a leap second is a timestamp, and an empty mapping takes nothing', () => {
  expect(takes({ type: 'timestamp' }, '1990-12-31T15:59:60-08:00')).toBe(true);
  const empty = { discriminator: 't', mapping: {}, nullable: true };
  for (const schema of [empty, valueOf(fromJtd(empty).andThen(toJtd))]) {
    expect([takes(schema, null), takes(schema, { t: 'a' })]).toEqual([true, false]);
  }
});

test.each([
  [null, ''],
  [[], ''],
  [{ nullable: 'true' }, 'nullable'],
  [{ metadata: [] }, 'metadata'],
  [{ title: 'x' }, 'title'],
  [{ definitions: [] }, 'definitions'],
  [{ definitions: { a: { definitions: {} } } }, 'definitions.a.definitions'],
  [{ ref: 'constructor' }, 'ref'],
  [{ type: 'int64' }, 'type'],
  [{ type: 'string', enum: ['a'] }, 'enum'],
  [{ enum: [] }, 'enum'],
  [{ enum: ['a', 'a'] }, 'enum.1'],
  [{ enum: [1] }, 'enum.0'],
  [{ elements: null }, 'elements'],
  [{ values: { values: 1 } }, 'values.values'],
  [{ additionalProperties: true }, 'additionalProperties'],
  [{ properties: null }, 'properties'],
  [{ properties: { a: {} }, optionalProperties: { a: {} } }, 'optionalProperties.a'],
  [{ mapping: {} }, 'mapping'],
  [{ discriminator: 't' }, 'mapping'],
  [{ discriminator: 't', mapping: { a: {} } }, 'mapping.a'],
  [
    { discriminator: 't', mapping: { a: { properties: {}, nullable: true } } },
    'mapping.a.nullable',
  ],
  [
    { discriminator: 't', mapping: { a: { optionalProperties: { t: {} } } } },
    'mapping.a.optionalProperties.t',
  ],
  [{ definitions: { a: { ref: 'b' }, b: { ref: 'a', nullable: true } } }, 'definitions.a.ref'],
])('%j is no schema', (schema, path) => {
  expect(issueOf(fromJtd(schema)).path.join('.')).toBe(path);
});

test('a keyword in the wrong place is told its own', () => {
  expect(issueOf(fromJtd({ mapping: {} })).message).toContain('needs a discriminator');
  expect(issueOf(fromJtd({ type: 'string', enum: ['a'] })).message).toContain('a different form');
});

test('a schema that cannot be read is an Err', () => {
  expect(issueOf(fromJtd(nest(100_000, (elements) => ({ elements }), {}))).code).toBe('limit');
  expect(errorOf(fromJtd(revoked())).issues).toHaveLength(1);
});

test('toJtd writes wire keys, presence and strictness', () => {
  const Node = s.structDef(
    s.int('n', { key: 'N', min: 0, max: 255, default: 1 }),
    s.choice('c', ['a', null]),
    s.lazy('next', () => Node, { optional: true }),
  );
  const node = {
    properties: { c: { enum: ['a'], nullable: true } },
    optionalProperties: { N: { type: 'uint8' }, next: { ref: 'shape1' } },
    additionalProperties: true,
  };
  expect(valueOf(toJtd(Node))).toEqual({ ...node, definitions: { shape1: node } });
});

test.each([
  [s.int(), 'integer of this range'],
  [s.date(), 'no date'],
  [s.str({ minLength: 1 }), 'minLength'],
  [s.refine(s.structDef(), Boolean), 'refine'],
  [s.choice([1]), 'choice'],
  [s.union([s.str()]), 'union'],
  [s.list(s.str(), { invalid: 'drop' }), 'drop'],
  [s.dict(s.str(), { keys: s.int() }), 'keys'],
  [
    s.discriminator('a', { x: s.discriminator('b', { y: s.structDef() }) }),
    'inside a discriminator',
  ],
])('toJtd refuses what would take other values: %#', (shape, words) => {
  expect(issueOf(toJtd(s.structDef(s.dict('all', shape))))).toMatchObject({
    path: ['all', '*'],
    message: expect.stringContaining(words),
  });
});
