// The results for input that is large in some way. `npm run limits` measures its time and memory.
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { inferDefinition } from 'structable/infer';
import { fromJsonSchema } from 'structable/schema';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { read, written } from '../csv/reading.js';
import { collect, outcomes } from '../stream/sources.js';
import { faultsOf, issueOf, nest, valueOf } from '../support/results.js';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const Row = s.structDef(s.int('id'), s.str('name'));

describe.each([
  ['good', (id) => id, 2048],
  ['bad', () => 'x', 1024],
])('a chunk of short %s records', (_, idOf, most) => {
  const Id = s.structDef(s.int('id'));
  const ids = times(4000, idOf);
  const objects = ids.map((id) => JSON.stringify({ id }));

  test.each([
    ['readNdjson', () => readNdjson(Id, objects.join('\n'))],
    ['readJsonArray', () => readJsonArray(Id, `[${objects.join()}]`)],
    ['readJsonSequence', () => readJsonSequence(Id, objects.join(''))],
    ['readCsv', () => readCsv(Id, `id\n${ids.join('\n')}`)],
  ])('comes in bounded batches from %s', async (_, open) => {
    const batches = await collect(open().batches());
    expect(Math.max(...batches.map(({ length }) => length))).toBeLessThanOrEqual(most);
    expect(
      batches.flat().map((result) =>
        result.match(
          ({ id }) => id + 1,
          ({ position }) => position.record,
        ),
      ),
    ).toEqual(times(4000, (index) => index + 1));
  });
});

test('readers that pause inside a chunk can take turns', async () => {
  const rowsOf = (name) => times(2500, (id) => ({ id, name }));
  const jsonOf = (name) => rowsOf(name).map((row) => JSON.stringify(row));
  const csvOf = (name) => `id,name\n${times(2500, (id) => `${id},${name}\n`).join('')}`;
  const readers = Object.entries({
    a: readNdjson(Row, jsonOf('a').join('\n')),
    bb: readJsonArray(Row, `[${jsonOf('bb').join()}]`),
    c: readJsonSequence(Row, jsonOf('c').join('')),
    d: readCsv(Row, csvOf('d')),
    ee: readCsv(Row, csvOf('ee')),
  });
  const results = await Promise.all(readers.map(([, reader]) => collect(reader)));
  expect(results.map((each) => each.map(valueOf))).toEqual(readers.map(([name]) => rowsOf(name)));
});

test('the rows that a quote has run on into come in bounded batches', async () => {
  const file = `id,name\n0,"tv 32\\""\n${times(5000, (id) => `${id},a\n`).join('')}`;
  const batches = await collect(readCsv(Row, file).batches());
  expect(Math.max(...batches.map(({ length }) => length))).toBeLessThanOrEqual(2048);
  expect(batches.flat().filter((result) => result.isOk())).toHaveLength(5000);
});

describe('CSV that is padded to the width of a sheet', () => {
  const padded = (...rows) => rows.map((row) => `${row}${','.repeat(16_382)}\n`).join('');

  test('is read, with formats from all its rows', async () => {
    const Def = s.structDef(s.int('id'), s.date('day'));
    const file = padded('id,day', ...times(140, (id) => `${id},01/02/2024`), '140,13/02/2024');
    const records = await read(Def, file);
    expect([records.length, records[0]]).toEqual([141, { id: 0, day: '2024-02-01' }]);
  });

  test('has no single unnamed column', async () => {
    const Def = s.structDef(s.int('index', { key: '' }), s.str('name'));
    expect(await read(Def, padded(',name', '0,Ann'))).toEqual([
      expect.stringContaining("the column '' is missing"),
    ]);
  });
});

test('a row of over a million cells is one Err', async () => {
  const file = `id,name\n${','.repeat(2 ** 20)}"a\nb"\n1,Ann\nx,Bo\n`;
  expect(await outcomes(readCsv(Row, file))).toEqual([
    'limit on line 2',
    { id: 1, name: 'Ann' },
    'type on line 5',
  ]);
});

describe('a line of very deep JSON', () => {
  const open = '['.repeat(600_000);
  const deep = open + ']'.repeat(600_000);
  const next = '\n{"id":1,"name":"Ann"}';

  test('is one Err', async () => {
    expect(await outcomes(readNdjson(Row, open + next))).toEqual([
      'syntax on line 1',
      { id: 1, name: 'Ann' },
    ]);
    expect(issueOf(s.parse(s.json(), deep)).rule).toBe('maxDepth');
  });

  test('is still checked and skipped under an unknown key', () => {
    const around = (value) => `{"id":1,"x":${value},"name":"]\\"\\\\"}`;
    expect(valueOf(s.parse(Row, around(deep)))).toEqual({ id: 1, name: ']"\\' });
    expect(issueOf(s.parse(Row, around(deep.replace('[]', '[}')))).code).toBe('syntax');
  });
});

test('column names with thousands of dots are inferred', async () => {
  const prefix = 'a.'.repeat(5000);
  const file = `${prefix}x,${prefix}y\n1,2\n`;
  const { shape } = valueOf(await inferDefinition(file));
  const rest = 'a.'.repeat(5000 - 32);
  expect(await read(shape, file)).toEqual([
    nest(32, (a) => ({ a }), { [`${rest}x`]: 1, [`${rest}y`]: 2 }),
  ]);
});

describe('long strings with a common prefix', () => {
  const texts = times(20, (index) => 'x'.repeat(17_000) + String(index).padStart(2, '0'));
  const Imported = valueOf(fromJsonSchema({ type: 'array', prefixItems: [{}], uniqueItems: true }));

  test.each([s.list(s.str(), { unique: true }), s.setOf(s.str()), Imported])(
    'are compared in full: case %#',
    (shape) => {
      expect([...valueOf(s.conform(shape, texts))]).toEqual(texts);
      expect(issueOf(s.conform(shape, [...texts, texts[7]])).rule).toBe('unique');
    },
  );
});

test('keys that a Set cannot tell apart by their hash have a limit', () => {
  const numbers = times(50_000, (index) => BigInt(index) << 64n);
  expect(issueOf(s.conform(s.setOf(s.bigint()), numbers)).rule).toBe('maxCollisions');
  expect(valueOf(s.conform(s.setOf(s.bigint()), numbers.slice(0, 500))).size).toBe(500);
  expect(valueOf(s.conform(s.list(s.bigint(), { unique: true }), numbers))).toHaveLength(50_000);
});

describe('shared references', () => {
  const Tree = s.structDef(
    s.list(
      'kids',
      s.lazy(() => Tree),
    ),
  );
  const doubling = (levels) => nest(levels, (kid) => ({ kids: [kid, kid] }), { kids: [] });

  test.each([Tree, s.json()])(
    'are copied while they fit, and are then a limit: case %#',
    (shape) => {
      const { kids } = valueOf(s.conform(shape, doubling(18)));
      expect(kids[1].kids[0]).not.toBe(kids[1].kids[1]);
      expect(issueOf(s.conform(shape, doubling(40))).rule).toBe('maxValues');
    },
  );
});

test('a key must meet every pattern that it matches', () => {
  const patterns = times(20, (bit) => [`^.{${bit}}1`, { type: 'integer', minimum: bit }]);
  const shape = valueOf(
    fromJsonSchema({ type: 'object', patternProperties: Object.fromEntries(patterns) }),
  );
  expect(valueOf(s.conform(shape, { 1001: '3', '0': 'any' }))).toEqual({ 1001: 3, 0: 'any' });
  expect(faultsOf(s.conform(shape, { 1001: 2, 11: 2 }))).toEqual(['constraint at 1001']);
});

test('an allOf of many parts has the fields of them all', () => {
  const allOf = times(400, (index) => ({
    type: 'object',
    properties: { [`k${index}`]: { type: 'integer' } },
  }));
  const shape = valueOf(
    fromJsonSchema({ allOf: [...allOf, { properties: { k7: { minimum: 1 } } }] }),
  );
  expect(faultsOf(s.conform(shape, { k0: '1', k7: 0, k399: 'x' }))).toEqual([
    'constraint at k7',
    'type at k399',
  ]);
});

describe('a long value', () => {
  test.each([
    ['quotes', 'a"', {}],
    ['escapes', 'a"\\\n', { escape: '\\' }],
    ['escapes and no quotes', 'a,\\\nb', { escape: '\\', quote: false }],
    ['formulas', "a;=1;'=", {}],
  ])('with many %s reads back from CSV', async (_, unit, options) => {
    const Def = s.structDef(s.str('name'), s.json('more'));
    const name = unit.repeat(20_000);
    const records = [{ name, more: [name, ...times(20_000, (n) => (n % 2 ? 0 : -0))] }];
    expect(await read(Def, await written(Def, records, options), options)).toEqual(records);
  });

  test('in base64url is decoded', () => {
    const bytes = new Uint8Array(times(60_000, (n) => 250 + (n % 6)));
    const text = Buffer.from(bytes).toString('base64url');
    expect(valueOf(s.conform(s.bytes(), text))).toEqual(bytes);
  });

  test('that is a key is shortened in the message', () => {
    const { error } = s.conform(s.strict(s.structDef()), { [`a${'é😀'.repeat(4e6)}z`]: 1 });
    expect(error.message).toMatch(/^a.{79,85}….{79,85}z: unknown key$/);
  });
});

test('a lazy that creates new shapes validates every path of a wide tree', () => {
  const pair = () =>
    s.structDef(s.int('n'), ...['a', 'b'].map((name) => s.lazy(name, pair, { optional: true })));
  const Tree = pair();
  const tree = nest(11, (half) => ({ n: 1, a: half, b: half }), { n: 2 });
  expect(valueOf(s.conform(Tree, tree))).toEqual(tree);
  expect(
    issueOf(
      s.conform(
        Tree,
        nest(11, (b) => ({ n: 1, b }), { n: 'x' }),
      ),
    ),
  ).toMatchObject({
    code: 'type',
    path: [...times(11, () => 'b'), 'n'],
  });
});

test('an imported if and then that both recurse take linear work', () => {
  const next = { $ref: '#' };
  const shape = valueOf(
    fromJsonSchema({
      type: 'object',
      if: { properties: { next } },
      then: { properties: { next } },
      else: false,
    }),
  );
  const conformChain = (end) =>
    s.conform(
      shape,
      nest(50, (inner) => ({ next: inner }), end),
      { maxValues: 10_000 },
    );
  expect(conformChain({}).isOk()).toBe(true);
  expect(issueOf(conformChain(1)).code).not.toBe('limit');
});
