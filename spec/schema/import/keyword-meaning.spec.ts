import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { fromJsonSchema } from 'structable/schema';
import { issueOf, valueOf } from '../../support/results.js';

const shapeOf = (schema) => valueOf(fromJsonSchema(schema));
const integer = { type: 'integer' };

function expectVerdicts(schema, valid, invalid) {
  const shape = shapeOf(schema);
  const isOk = (value) => s.conform(shape, value, { coerce: false }).isOk();
  expect([valid.filter((value) => !isOk(value)), invalid.filter(isOk)]).toEqual([[], []]);
}

describe('an integer beyond 2^53', () => {
  const shape = shapeOf(integer);
  const readings = (text) => [
    s.parse(shape, text),
    s.parse(shape, Buffer.from(text)),
    s.conform(shape, text),
  ];

  test.each([
    '1234567890123456800',
    '1234567890123456768',
    '-1.2345678901234568e18',
    '1e23',
    '1e999999999',
  ])('%s is an Err, since its double has another value or other digits', (text) => {
    expect(readings(text).map((result) => result.isErr())).toEqual([true, true, true]);
  });

  test.each(['9007199254740994', '-1e21', '1000000000000000000'])('%s is exact', (text) => {
    expect(readings(text).map(valueOf)).toEqual(Array(3).fill(Number(text)));
  });
});

describe('a rule judges the input, without its defaults', () => {
  const properties = { a: { default: 1 }, n: integer };
  const schemas = [
    { not: { required: ['a'] } },
    { if: { required: ['a'] }, then: false },
    { dependentRequired: { a: ['b'] } },
    { maxProperties: 1 },
  ].map((rule) => ({ type: 'object', properties, ...rule }));

  test.each(schemas)('so a default does not break it (%#)', (schema) => {
    const shape = shapeOf(schema);
    for (const n of [2, '2']) {
      expect(valueOf(s.conform(shape, { n }))).toEqual({ a: 1, n: 2 });
      expect(s.conform(shape, { a: 1, n }).isErr()).toBe(true);
    }
    const InUnion = shapeOf({ type: 'array', items: { anyOf: [schema, { type: 'boolean' }] } });
    expect(valueOf(s.conform(InUnion, [{ n: '2' }]))).toEqual([{ a: 1, n: 2 }]);
  });

  test.each(schemas)('and the record is written without the default (%#)', (schema) => {
    const shape = shapeOf(schema);
    expect(s.is(shape, { a: 1, n: 2 })).toBe(true);
    expect(valueOf(s.stringify(shape, { a: 1, n: 2 }))).toBe('{"n":2}');
    expect(s.simplify(shape, { a: 5, n: 2 }).isErr()).toBe(true);
    expect(s.simplify(shape, { a: 1, n: 2 }, { defaults: false }).isErr()).toBe(true);
  });

  test('but with every other value that equals its default', () => {
    const shape = shapeOf({ ...schemas[0], properties: { b: { default: 2 }, ...properties } });
    const rich = valueOf(s.conform(shape, { b: 2, n: 3 }));
    expect(valueOf(s.stringify(shape, rich))).toBe('{"b":2,"n":3}');
  });

  test('also if the input has a Date', () => {
    const at = { type: 'string', format: 'date-time' };
    const shape = shapeOf({ type: 'object', properties: { at }, not: { required: ['at'] } });
    expect(s.conform(shape, { at: new Date(0) }).isErr()).toBe(true);
  });

  test('and a default does not meet it', () => {
    const shape = shapeOf({ type: 'object', properties, dependentRequired: { n: ['a'] } });
    expect([{ n: 2 }, { n: '2' }].map((each) => s.conform(shape, each).isErr())).toEqual([
      true,
      true,
    ]);
  });

  test('at any depth, and in a cell', async () => {
    const shape = shapeOf({
      type: 'object',
      properties: { inner: { type: 'object', properties } },
      not: { properties: { inner: { required: ['a'] } } },
    });
    expect(valueOf(s.conform(shape, { inner: { n: '2' } }))).toEqual({ inner: { a: 1, n: 2 } });
    const Row = shapeOf({ type: 'object', properties: { cell: schemas[0] } });
    const rows = [];
    for await (const row of readCsv(Row, 'cell\n"{""n"":2}"')) rows.push(valueOf(row));
    expect(rows).toEqual([{ cell: { a: 1, n: 2 } }]);
  });
});

describe('a pattern that is not valid in Unicode mode', () => {
  test.each([
    [String.raw`^\p{L}+\_$`, ['é_'], ['p{L}_']],
    [String.raw`^\u{1F600}\-$`, ['😀-'], ['u-']],
    [String.raw`^.\:$`, ['😀:'], ['ab:']],
    [String.raw`^[\w-.]+[a\-z]$`, ['a-.z'], ['a/z', 'ab']],
    [String.raw`^[\p{Lu}\@-\^]$`, ['É', '@', '\\'], ['p']],
    [String.raw`^{\d{2}}]$`, ['{12}]'], ['12']],
    [String.raw`^a{1\,2}$`, ['a{1,2}'], ['aa']],
    [String.raw`^[\000-\037]$`, ['\n'], ['0']],
    [String.raw`\Aab\z`, ['ab'], ['Aabz']],
  ])('%s keeps its meaning', (pattern, valid, invalid) => {
    expectVerdicts({ type: 'string', pattern }, valid, invalid);
    const keyed = (key) => ({ [key]: 1 });
    const schema = { patternProperties: { [pattern]: true }, additionalProperties: false };
    expectVerdicts(schema, valid.map(keyed), invalid.map(keyed));
  });

  test.each([
    String.raw`\p{Alnum}`,
    String.raw`\pL`,
    String.raw`\h`,
    '[[:alpha:]]',
    '[^]]',
    'a{,3}',
    '[a&&[^b]]',
  ])('%s is an Err', (pattern) => {
    expect(issueOf(fromJsonSchema({ pattern }))).toMatchObject({
      code: 'format',
      path: ['pattern'],
    });
  });
});

describe('unevaluatedProperties', () => {
  const $defs = { base: { properties: { a: integer }, patternProperties: { '^x': integer } } };

  test.each([
    [
      { $ref: '#/$defs/base', allOf: [{ properties: { b: true } }], unevaluatedProperties: false },
      [{ a: 1, b: 1, x1: 1 }, 1],
      [{ c: 1 }, { x1: '' }],
    ],
    [{ properties: { a: true }, unevaluatedProperties: integer }, [{ a: '', b: 1 }], [{ b: '' }]],
    [
      { allOf: [{ additionalProperties: integer }], unevaluatedProperties: false },
      [{ b: 1 }],
      [{ b: '' }],
    ],
    [{ allOf: [{ unevaluatedProperties: true }], unevaluatedProperties: false }, [{ b: 1 }], []],
    // It sees neither its parent's keys nor a sibling's.
    [
      {
        properties: { a: true },
        allOf: [{ properties: { b: true } }, { unevaluatedProperties: false }],
      },
      [{}],
      [{ a: 1 }, { b: 1 }],
    ],
    [
      { properties: { a: true }, oneOf: [{ required: ['a'] }], unevaluatedProperties: false },
      [{ a: 1 }],
      [{}, { a: 1, b: 1 }],
    ],
  ])('applies to the keys that allOf and $ref do not declare (%#)', (schema, valid, invalid) => {
    expectVerdicts({ ...schema, $defs }, valid, invalid);
  });

  test.each([
    { anyOf: [{ properties: { b: true } }] },
    { allOf: [{ if: true, then: { $ref: '#/$defs/base' } }] },
    { dependentSchemas: { a: { additionalProperties: true } } },
  ])('is an Err if the keys depend on the value (%#)', (schema) => {
    expect(
      issueOf(fromJsonSchema({ ...schema, $defs, unevaluatedProperties: false })),
    ).toMatchObject({
      path: ['unevaluatedProperties'],
      message: expect.stringContaining('only to some values'),
    });
  });
});

test('defaults that double at every level do not stop an import', () => {
  const levels = Array.from({ length: 30 }, (_, level) => {
    const part = { $ref: `#/$defs/${level + 1}`, default: {} };
    return { type: 'object', properties: { a: part, b: part } };
  });
  expect(shapeOf({ $ref: '#/$defs/0', $defs: { ...levels, 30: {} } }).keys).toEqual(['a', 'b']);
});
