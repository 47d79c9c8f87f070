import Fraction from 'fraction.js';
import { bigint, datetime, int, rat, str, structDef } from 'structable';
import { readCsv } from 'structable/csv';
import { conformAll, readNdjson } from 'structable/stream';
import { boom, errorOf, valueOf } from '../../support/results.js';
import { summaries, upTo } from '../sources.js';

const withKeys = (keys, options?) =>
  conformAll(int(), upTo(keys.length)).unique((n) => keys[n - 1], options);

class Sku {
  constructor(readonly code) {}
}

class Hidden {
  readonly #code;
  constructor(code) {
    this.#code = code;
  }
  toString() {
    return this.#code;
  }
}

test("a duplicate names the first record's line, and no value", async () => {
  const Def = structDef(str('shop', { secret: true }), int('id'));
  const { values, errors } = valueOf(
    await readCsv(Def, 'shop,id\n\na,1\nb,1\na,x\na,1\na,1\n').unique(['shop', 'id']).collect(),
  );
  expect(values).toHaveLength(2);
  expect(errors.slice(1).map(({ issues, raw }) => [issues, raw])).toEqual(
    Array(2).fill([
      [
        {
          code: 'constraint',
          path: [],
          message: "has the same 'shop', 'id' as line 3",
          rule: 'unique',
          params: { unique: true, line: 3 },
        },
      ],
      'a,1',
    ]),
  );
});

test('one field is a key too, and the other fields do not count', async () => {
  const records = [
    { id: 1, n: 1 },
    { id: 2, n: 1 },
    { id: 1, n: 3 },
  ];
  const pipeline = conformAll(structDef(int('id'), int('n')), records).unique(['id']);
  expect(await summaries(pipeline)).toEqual([records[0], records[1], 'constraint at 3']);
});

test('fields compare by value, however they were written', async () => {
  const Def = structDef(datetime('at'), rat('price'), bigint('id'));
  const file = [
    '{"at":"2024-05-01T10:00:00Z","price":0.5,"id":9007199254740993}',
    '{"at":"2024-05-01T12:00:00+02:00","price":"0.50","id":"9007199254740993"}',
    '{"at":"2024-05-01T10:00:00Z","price":0.5,"id":9007199254740992}',
  ].join('\n');
  const results = await summaries(
    readNdjson(Def, file)
      .unique(['at', 'price', 'id'])
      .map(() => 0),
  );
  expect(results).toEqual([0, 'constraint at 2', 0]);
});

test('different keys are never duplicates, and equal ones always are', async () => {
  const long = 'x'.repeat(20_000);
  const keys = () => [
    ...[1, '1', 1n, '1n', new Fraction(1), new Fraction(-1), new Date(1), '@1', true, 'true'],
    ...[
      null,
      undefined,
      'null',
      NaN,
      '',
      [],
      {},
      [[]],
      [undefined],
      [null],
      `${long}a`,
      `${long}b`,
    ],
    ...[
      ['a,b'],
      ['a', 'b'],
      [1, [2]],
      [[1], 2],
      [12],
      [1, 2],
      Uint8Array.of(1, 2),
      '\ud800',
      '\ud801',
    ],
    ...[
      new Date(2),
      new Fraction(2),
      new Fraction(3),
      new Fraction(1, 2),
      Uint8Array.of(2, 1),
      [1],
      [1n],
      ['1'],
    ],
    ...[' true', '"', '"true'],
    ...[
      'a"',
      new (class {
        toJSON = () => 'a';
      })(),
    ],
    ...[{ code: 1 }, new Sku(1), new Sku(2), new Set([1, 2]), new Map([[1, 2]]), new Map([[2, 1]])],
    ...[
      new URL('https://a.example'),
      new URL('https://b.example'),
      { a: { b: 1 } },
      { a: 1, b: 1 },
    ],
  ];
  const count = keys().length;
  expect(await summaries(withKeys([...keys(), ...keys()]))).toEqual([
    ...upTo(count),
    ...upTo(count).map((n) => `constraint at ${count + n}`),
  ]);
});

test.each([
  [0, -0],
  [
    { a: 1, b: 2, c: undefined },
    { b: 2, a: 1 },
  ],
  [new Set([1, 2]), new Set([2, 1])],
])('%p equals %p', async (...keys) => {
  expect(await summaries(withKeys(keys))).toEqual([1, 'constraint at 2']);
});

test('absent keys are equal, and the message says so', async () => {
  const { errors } = valueOf(await withKeys([undefined, undefined]).collect());
  expect(errors[0].message).toBe('has the same key as record 1; it is absent or null in both');
});

test.each([
  [null, true],
  [[null, undefined], true],
  [[null, 1], false],
])('whether the message calls the key %j absent: %p', async (key, isAbsent) => {
  const { errors } = valueOf(await withKeys([key, key]).collect());
  expect(errors[0].message.includes('absent or null')).toBe(isAbsent);
});

test.each([
  [new Hidden('a'), 'an instance of Hidden'],
  [Object.assign(new Hidden('a'), { kind: 'sku' }), 'an instance of Hidden'],
  [new Sku(undefined), 'an instance of Sku'],
  [[Symbol('a')], 'a symbol'],
  [boom, 'a function'],
  [new WeakMap(), 'an instance of WeakMap'],
  [/a/, 'an instance of RegExp'],
])('a key that cannot be compared is fatal: %p', async (key, what) => {
  expect(errorOf(await withKeys([key]).collect()).message).toBe(
    `unique cannot compare ${what} by value; pass a key function that returns text or numbers`,
  );
});

test('an instance is compared even if a prototype has no constructor', async () => {
  const key = () => Object.assign(Object.create(Object.create(Sku.prototype)), { code: 1 });
  expect(await summaries(withKeys([key(), key()]))).toEqual([1, 'constraint at 2']);
});

test('a key function that throws is an outage', async () => {
  const error = errorOf(await conformAll(int(), [1]).unique(boom).collect());
  expect(error.message).toBe('the callback of unique threw; boom');
});

test('past maxKeys, a new key is fatal, and a long key counts as several', async () => {
  expect(await summaries(withKeys([1, 2, 1, 3, 4], { maxKeys: 2 }))).toEqual([
    1,
    2,
    'constraint at 3',
    'fatal limit at 4',
  ]);
  expect(await summaries(withKeys(['x'.repeat(64), ''], { maxKeys: 2 }))).toEqual([1, 2]);
  const error = errorOf(await withKeys(['x'.repeat(200)], { maxKeys: 3 }).collect());
  expect(error.issues[0]).toMatchObject({ rule: 'maxKeys', params: { maxKeys: 3 } });
  expect(error.message).toBe(
    'unique cannot remember more than 3 keys of 64 characters; raise maxKeys, use a shorter key, or let a database find the duplicates',
  );
  expect(await summaries(withKeys([1], { maxKeys: 2 ** 24 }))).toEqual([1]);
});
