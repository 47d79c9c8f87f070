import * as s from 'structable';
import { datePattern, isoInZone } from 'structable/formats';
import { fromJsonSchema } from 'structable/schema';
import { writeNdjson } from 'structable/stream';
import { read, written } from '../csv/reading.js';
import { collect } from '../stream/sources.js';
import { foreign, issueOf, valueOf } from '../support/results.js';

class Account {
  #iban = 'DE02';
  get iban() {
    return this.#iban;
  }
}

const counts = new WeakMap();
class Counter {
  name = 'visits';
  constructor() {
    counts.set(this, 7);
  }
  get count() {
    return counts.get(this) ?? 0;
  }
}

test('an imported rule sees the text of an instance', () => {
  const href = 'https://a.example/';
  const shape = valueOf(fromJsonSchema({ type: 'string', not: { const: href } }));
  expect(issueOf(s.conform(shape, new URL(href))).code).toBe(issueOf(s.conform(shape, href)).code);
});

describe('a dict', () => {
  const Texts = s.dict(s.str());

  test.each([
    ['only getters', new Account()],
    ['a getter of a private field', Object.assign(new Account(), { id: '1' })],
    ['a getter that has a fallback', new Counter()],
    ['a URL', new URL('https://example.com')],
    ['an Error', new Error('x')],
    ['an Error with a code', Object.assign(foreign('new Error("x")'), { code: 'E' })],
    ['a RegExp', /x/],
    ['inherited data', Object.assign(Object.create({ a: 'x' }), { b: 'y' })],
  ])('rejects an object with %s', (_, value) => {
    for (const operation of [s.conform, s.simplify, s.stringify]) {
      expect(issueOf(operation(Texts, value))).toMatchObject({
        code: 'type',
        message: expect.stringContaining('copy the data to a plain object'),
      });
    }
  });

  test('takes an instance with ordinary own properties', () => {
    class Bag {
      describe() {
        return 'a bag';
      }
    }
    class Person extends Bag {
      first = 'Ann';
      get initial() {
        return this.first[0];
      }
    }
    expect(valueOf(s.simplify(Texts, new Bag()))).toEqual({});
    expect(valueOf(s.simplify(Texts, new Person()))).toEqual({ first: 'Ann' });
  });
});

test('an imported schema with a shape for other keys reads a declared getter', () => {
  const schema = {
    type: 'object',
    properties: { iban: {} },
    additionalProperties: { type: 'integer' },
  };
  expect(valueOf(s.simplify(valueOf(fromJsonSchema(schema)), new Account()))).toEqual({
    iban: 'DE02',
  });
});

describe('-0', () => {
  const Def = s.structDef(
    s.num('a'),
    s.num('b', { maybe: true, exact: true }),
    s.list('c', s.num()),
    s.json('d'),
    s.dict('2019', s.union([s.num(), s.str()])),
  );
  const record = { a: -0, b: -0, c: [0, -0, 10], d: { '-0': ['0', -0] }, 2019: { x: -0 } };
  const text = '{"a":-0,"b":-0,"c":[0,-0,10],"d":{"-0":["0",-0]},"2019":{"x":-0}}';

  test('keeps its sign in JSON', async () => {
    expect(valueOf(s.stringify(s.num(), -0))).toBe('-0');
    expect(valueOf(s.stringify(Def, record))).toBe(text);
    expect(JSON.parse(valueOf(s.stringify(Def, record, { space: 2 })))).toEqual(JSON.parse(text));
    expect((await collect(writeNdjson(Def, [record]))).map(valueOf)).toEqual([`${text}\n`]);
  });

  test('keeps its sign in CSV', async () => {
    expect(await read(Def, await written(Def, [record]))).toEqual([record]);
  });

  test('is 0 as an integer, and in a cell that may be text', async () => {
    expect(valueOf(s.stringify(s.list(s.int()), [-0]))).toBe('[0]');
    const Either = s.structDef(s.union('x', [s.num(), s.str()]));
    expect(await read(Either, await written(Either, [{ x: -0 }, { x: '-0' }]))).toEqual([
      { x: 0 },
      { x: '-0' },
    ]);
  });
});

describe('the abbreviation of a zone', () => {
  test.each(['BST', 'bst', 'AST', 'ART', 'NST', 'SST', 'ECT', 'ACT', 'MIT'])(
    'is refused if it would mean another zone: %s',
    (zone) => {
      expect(() => isoInZone(zone)).toThrow(TypeError);
      expect(() => datePattern('yyyy-MM-dd HH:mm', { zone })).toThrow('IANA name');
    },
  );

  test.each([
    ['UTC', '12:00'],
    ['CET', '10:00'],
    ['EST', '17:00'],
    ['PST', '19:00'],
    ['JST', '03:00'],
    ['IST', '06:30'],
  ])('works if it means what people expect: %s', (zone, utc) => {
    const noon = valueOf(s.conform(s.datetime({ format: isoInZone(zone) }), '2024-07-01T12:00:00'));
    expect(noon.toISOString()).toBe(`2024-07-01T${utc}:00.000Z`);
  });
});

test('a PostgreSQL array is trimmed only as PostgreSQL trims it', async () => {
  const cell = '{a\u00a0,\u3000b\u2003 ,\t c d\n,e\\ ,\\NULL, null }';
  expect(await read(s.structDef(s.list('x', s.str({ maybe: true }))), `x\n"${cell}"`)).toEqual([
    { x: ['a\u00a0', '\u3000b\u2003', 'c d', 'e ', 'NULL', null] },
  ]);
});
