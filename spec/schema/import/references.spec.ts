import * as s from 'structable';
import { fromJsonSchema } from 'structable/schema';
import { issueOf, valueOf } from '../../support/results.js';

const DRAFT_04 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const integer = { type: 'integer' };
const string = { type: 'string' };

/** Which of some values a schema accepts. */
function accepted(schema, options, values = [1, 5, 'a']) {
  const shape = valueOf(fromJsonSchema(schema, options));
  return values.filter((value) => s.conform(shape, value, { coerce: false }).isOk());
}

describe('the option documents', () => {
  test.each([
    [{ $ref: 'https://a.test/n.json' }, { 'https://a.test/n.json#': integer }],
    [{ $ref: 'n.json#/$defs/n' }, { './n.json': { $defs: { n: integer } } }],
    [
      { $ref: 'n.json#n' },
      { 'n.json': { $id: 'https://a.test/moved', $defs: { n: { $anchor: 'n', ...integer } } } },
    ],
    [{ $ref: '../n.json' }, { '../n.json': integer, 'n.json': string }],
    [{ $ref: 'urn:a:n' }, { 'urn:a:n': integer }],
    [{ $id: 'https://a.test/x/root', $ref: 'n' }, { 'https://a.test/x/n': integer }],
    [
      { $ref: 'x/a.json' },
      { 'x/a.json': { $ref: 'n.json' }, 'x/n.json': integer, 'n.json': string },
    ],
    [
      { $ref: 'a.json', $defs: { n: string } },
      { 'a.json': { $ref: '#/$defs/n', $defs: { n: integer } } },
    ],
    [
      { $id: 'https://a.test/root', $ref: 'a', $defs: { n: integer } },
      { 'https://a.test/a': { $ref: 'root#/$defs/n' } },
    ],
  ])('resolves a reference (%#)', (schema, documents) => {
    expect(accepted(schema, { documents })).toEqual([1, 5]);
  });

  test('examines only the documents that are reached', () => {
    const documents = {
      'n.json': integer,
      'wrong.json': { $schema: 'unknown', type: 1n },
      get 'unread.json'() {
        throw new Error('it was read');
      },
    };
    const schema = { $ref: 'n.json', $defs: { unused: { $ref: 'unread.json' } } };
    expect(accepted(schema, { documents })).toEqual([1, 5]);
  });

  test('reads each document in its own dialect, or else in that of the one that refers to it', () => {
    const sibling = { $ref: '#/definitions/n', minimum: 2, definitions: { n: integer } };
    const documents = { 'old.json': { $schema: DRAFT_07, ...sibling }, 'any.json': sibling };
    const options = { documents, refSiblings: 'ignore' };
    expect(accepted({ $ref: 'old.json' }, options)).toEqual([1, 5]);
    expect(accepted({ $ref: 'any.json' }, options)).toEqual([5]);
    expect(accepted({ $schema: DRAFT_07, $ref: 'any.json' }, options)).toEqual([1, 5]);
  });

  test.each([
    [{}, ['$ref'], 'the option documents'],
    [{ 'a.json': { minimum: 'x' } }, ['a.json', 'minimum'], 'a number'],
    [{ 'a.json': { const: 1n } }, ['a.json', 'const'], 'JSON'],
    [{ 'a.json': { $ref: 'b.json' }, 'b.json': { $ref: 'a.json' } }, ['a.json'], 'back to itself'],
    [{ 'a.json': { openapi: '3.1.0' } }, ['a.json', 'openapi'], 'whole OpenAPI'],
  ])('an Err names the document (%#)', (documents, path, words) => {
    expect(issueOf(fromJsonSchema({ $ref: 'a.json' }, { documents }))).toMatchObject({
      path,
      message: expect.stringContaining(words),
    });
  });
});

test('the option refSiblings settles a keyword beside $ref before 2019-09', () => {
  const schema = { $ref: '#/definitions/n', allOf: [{ minimum: 2 }], definitions: { n: integer } };
  const old = { $schema: DRAFT_07, ...schema };
  expect(issueOf(fromJsonSchema(old)).message).toContain("refSiblings, 'apply' or 'ignore'");
  expect(accepted(old, { refSiblings: 'apply' })).toEqual([5]);
  expect(accepted(old, { refSiblings: 'ignore' })).toEqual([1, 5]);
  expect(accepted(schema, { refSiblings: 'ignore' })).toEqual([5]);
});

test('many references to the root with a type beside them share its shape', () => {
  const properties = Object.fromEntries(
    Array.from({ length: 500 }, (_, index) => [
      `p${index}`,
      { $ref: '#', type: 'object', items: string },
    ]),
  );
  const values = [{ p1: { p2: {} } }, { p1: { p2: 1 } }];
  expect(accepted({ type: 'object', properties }, undefined, values)).toEqual([values[0]]);
});

test('it may be passed to map, and throws for a wrong option', () => {
  expect([integer, string].map(fromJsonSchema).map((each) => valueOf(each).kind)).toEqual([
    'int',
    'str',
  ]);
  expect(() => fromJsonSchema({}, { refSiblings: true })).toThrow('refSiblings must be');
  expect(() => fromJsonSchema({}, { documents: new Map() })).toThrow('documents must be');
});

describe("draft 04's id", () => {
  const nested = {
    definitions: { x: string },
    allOf: [
      {
        id: 'https://a.test/inner',
        definitions: { x: integer },
        allOf: [{ $ref: '#/definitions/x' }],
      },
    ],
  };

  test('is an anchor or an address', () => {
    const definitions = { a: { id: '#foo', ...integer }, b: { id: 'b.json', ...integer } };
    for (const $ref of ['#foo', 'b.json', 'https://a.test/b.json']) {
      expect(
        accepted({ $schema: DRAFT_04, id: 'https://a.test/a.json#', $ref, definitions }),
      ).toEqual([1, 5]);
    }
  });

  test('starts a scope for pointers, only in that draft', () => {
    expect(accepted({ $schema: DRAFT_04, ...nested })).toEqual([1, 5]);
    expect(accepted({ $schema: DRAFT_07, ...nested })).toEqual(['a']);
  });

  test('is named when it hides a definition', () => {
    const schema = {
      ...nested,
      $schema: DRAFT_04,
      allOf: [{ ...nested.allOf[0], definitions: {} }],
    };
    expect(issueOf(fromJsonSchema(schema)).message).toContain('whose id is "https://a.test/inner"');
  });
});
