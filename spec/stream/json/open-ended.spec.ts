// Each file is long enough for the scanner to learn its keys and to generate their functions.
import {
  bigint,
  bool,
  conform,
  datetime,
  dict,
  int,
  json,
  lazy,
  list,
  loose,
  num,
  omit,
  parse,
  refine,
  setCodegen,
  str,
  structDef,
  tuple,
  union,
} from 'structable';
import { readNdjson } from 'structable/stream';
import { faultsOf, valueOf } from '../../support/results.js';
import { collect, outcomes, upTo } from '../sources.js';

const fileOf = (lines, times = 60) => `${lines.join('\n')}\n`.repeat(times);

const Tree = structDef({ id: int(), children: list(lazy(() => Tree)) });
const wide = (options) => structDef(...upTo(300).map((n) => int(`f${n}`, options)));
const wideLine = (keeps) =>
  JSON.stringify(
    Object.fromEntries(
      upTo(300)
        .filter(keeps)
        .map((n) => [`f${n}`, n]),
    ),
  );

afterEach(() => jest.restoreAllMocks());

test.each([
  ['json', json(), ['{"a":[1,{"b":null}],"c":-0,"d":"é\\n"}', '[]', '{ "a" : 1, "a" : 2 }']],
  ['a dict', dict(datetime()), ['{"a":"2024-01-01T00:00:00Z"}', '{}', '[]']],
  ['a dict of lists', dict(list(int())), ['{"b":["1"],"2":[]}', '{"2":[],"b":[3]}']],
  ['kept keys', loose(structDef({ id: int() })), ['{"x":{"y":1},"id":"1","3":true}', '{"id":2}']],
  [
    'a loose struct with absent fields',
    loose(structDef({ a: int({ optional: true }), b: int({ default: 7, aliases: ['c'] }) })),
    ['{"a":null,"x":1}', '{"c":1,"a":2}', '{}'],
  ],
  [
    'an omitted key',
    loose(omit(structDef({ a: int(), b: int() }), ['b'])),
    ['{"a":1,"b":2,"c":3}'],
  ],
  ['a rule', refine(loose(structDef({ a: dict(int()) })), () => true), ['{"z":0,"a":{"b":"1"}}']],
  ['a tuple', tuple([int(), str({ default: 'x' })], { rest: num() }), ['["1"]', '[1,"a",2,3.5]']],
  ['a tuple that drops items', tuple([int()], { extra: 'drop' }), ['[1,{"a":[]},2]']],
  ['a union', list(union([str(), list(int()), Tree])), ['["a",["1"],{"id":1,"children":[]}]']],
  ['a truthy bool in a union', union([bool({ truthy: true }), list(int())]), ['["1"]', '[1]']],
  ['a recursive shape', Tree, ['{"id":1,"children":[{"id":"2","children":[],"x":0}]}']],
  ['300 fields', wide({}), [wideLine(() => true)]],
  [
    '300 optional fields',
    wide({ optional: true }),
    [2, 9].map((step) => wideLine((n) => n % step)),
  ],
])('scans %s from bytes, and gives what conform gives', async (_, shape, lines) => {
  setCodegen('never');
  const expected = lines.map((line) => valueOf(conform(shape, JSON.parse(line))));
  setCodegen('always');
  const parseJson = jest.spyOn(JSON, 'parse');
  const records = await outcomes(readNdjson(shape, fileOf(lines)));
  expect(parseJson).not.toHaveBeenCalled();
  expect(records).toEqual(upTo(60).flatMap(() => expected));
  expect(JSON.stringify(records.slice(-lines.length))).toBe(JSON.stringify(expected));
});

test.each([
  ['json', json(), {}],
  ['a dict', dict(json()), {}],
  ['a loose struct', loose(structDef()), {}],
  ['unknownKeys', structDef(), { unknownKeys: 'keep' as const }],
])('%s keeps any key as an own property', async (_, shape, options) => {
  const keys = ['__proto__', 'constructor', '', '"});throw 1;({"', '${x}`\u2028', 'k'.repeat(300)];
  for (const key of keys) {
    const line = `{${JSON.stringify(key)}:{"isAdmin":true}}`;
    for (const record of await outcomes(readNdjson(shape, fileOf([line], 20), options))) {
      expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
      expect(JSON.stringify(record)).toBe(line);
    }
  }
});

test('reads keys that never repeat, also after it has forgotten what it learnt', async () => {
  setCodegen('always');
  const count = 2 ** 18 + 1000;
  const text = upTo(count).reduce((lines, n) => `${lines}{"a":0,"k${n}":${n}}\n`, '');
  let right = 0;
  for await (const batch of readNdjson(dict(int()), text).batches()) {
    for (const { value } of batch) right += Number(value[`k${right + 1}`] === right + 1);
  }
  expect(right).toBe(count);
});

test('loses no digit of a long number', async () => {
  const Def = structDef({ exact: union([bigint(), Tree]), any: json() });
  const lines = [
    '{"exact":12345678901234567891,"any":1}',
    '{"exact":1,"any":[12345678901234567891]}',
  ];
  const [good, bad] = (await collect(readNdjson(Def, fileOf(lines)))).slice(-2);
  expect(valueOf(good)).toEqual({ exact: 12345678901234567891n, any: 1 });
  expect(faultsOf(bad)).toEqual(['type at any.0']);
});

test.each([
  [{ maxDepth: 3 }, '{"a":[{}]}', '{"a":[{"b":[]}]}'],
  [{ maxValues: 4 }, '{"a":[1,2]}', '{"a":[1,2,3]}'],
])('applies %p to open-ended values', async (options, within, beyond) => {
  for (const shape of [json(), dict(json()), loose(structDef())]) {
    const all = await outcomes(readNdjson(shape, fileOf([within, beyond]), options));
    expect(all.slice(-2)).toEqual([JSON.parse(within), 'limit on line 120']);
  }
});

test('a default of -0 keeps its sign', () => {
  const Def = structDef({ n: num({ default: -0 }) });
  expect([conform(Def, {}), parse(Def, Buffer.from('{}'))].map(valueOf)).toEqual([
    { n: -0 },
    { n: -0 },
  ]);
});
