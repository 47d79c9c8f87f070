// A scanner learns the layout of its input, which must change no result.
import {
  choice,
  discriminator,
  int,
  list,
  num,
  parse,
  setCodegen,
  str,
  structDef,
  transform,
} from 'structable';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { chunked, collect, outcomes } from '../sources.js';

const newRow = () =>
  structDef(
    int('id'),
    str('name', { maybe: true }),
    num('price', { optional: true }),
    choice('size', ['S', 'XL']),
    list('codes', int()),
  );
const rowOf = (id) => ({
  id: id * 1_000_003,
  name: id % 3 === 0 ? null : `${'é😀'.repeat(id % 2)}name ${id}`,
  ...(id % 4 > 0 && { price: -id / 8 }),
  size: id % 5 === 0 ? 'S' : 'XL',
  codes: [id, 0].slice(id % 3),
});
const rows = (count) => Array.from({ length: count }, (_, id) => rowOf(id));

const WRITERS = [
  (row) => JSON.stringify(row),
  (row) => JSON.stringify(row).replace(/[:,]/g, '$& ').replace('é', '\\u00e9'),
  (row) => JSON.stringify(row, Object.keys(row).sort()),
  (row) => JSON.stringify({ ...row, extra: [{ a: row.id }] }),
  (row) => JSON.stringify(row).replace('"size":', `$&${' '.repeat(300)}`),
  (row) => JSON.stringify(row).replace('{', '{"id":-1,'),
  (row) => JSON.stringify({ [`first${row.id}`]: 0, ...row }),
  (row) => JSON.stringify({ ...row, [`last${row.id}`]: 0 }),
];

test('records stay on the fast path while their layout keeps changing', async () => {
  setCodegen('always');
  const records = rows(700);
  const text = WRITERS.flatMap((write) => records.map(write)).join('\n');
  const parseJson = jest.spyOn(JSON, 'parse');
  const read = await outcomes(readNdjson(newRow(), text));
  const plainReads = parseJson.mock.calls.length;
  parseJson.mockRestore();
  expect([read, plainReads]).toEqual([WRITERS.flatMap(() => records), 0]);
});

test('a transform of the whole record is scanned too, and runs once', () => {
  setCodegen('always');
  const conform = jest.fn(({ id }) => new Set([id]));
  const Ids = transform(structDef(int('id')), { conform, simplify: ([id]) => ({ id }) });
  const parseJson = jest.spyOn(JSON, 'parse');
  const { value } = parse(Ids, Buffer.from('{"id":"7","more":{}}'));
  const plainReads = parseJson.mock.calls.length;
  parseJson.mockRestore();
  expect([value, conform.mock.calls, plainReads]).toEqual([new Set([7]), [[{ id: 7 }]], 0]);
});

test.each(['01', '1.', '-', '1.5.2', '1e', '1e400', '0.1234567890123456789', '1E2', '-0', '"2"'])(
  'a learnt layout reads the number %s as a new shape does',
  async (number) => {
    const last = `{"id":1,"name":"a","price":${number},"size":"S","codes":[${number}]}`;
    const text = [...rows(40).map(WRITERS[0]), last].join('\n');
    const result = (await collect(readNdjson(newRow(), text))).at(-1);
    const gist = ({ value, error }) => value ?? error.issues.map(({ code, path }) => [code, path]);
    expect(gist(result)).toEqual(gist(parse(newRow(), last)));
  },
);

test('lines are counted through records in a learnt layout', async () => {
  const Event = discriminator('type', { row: newRow() });
  const good = rows(40).map((row) => JSON.stringify({ ...row, type: 'row' }, null, 2));
  const line = good.join('\n').split('\n').length + 1;
  const sequence = await outcomes(readJsonSequence(Event, [...good, '{}'].join('\n')));
  const array = await outcomes(readJsonArray(Event, `[${[...good, '{}'].join(',\n')}]`));
  expect([sequence.at(-1), array.at(-1)]).toEqual(Array(2).fill(`missing on line ${line}`));
});

test('a layout that spans lines is not taken for NDJSON', async () => {
  const Def = structDef(int('a'), int('b'));
  const record = '{"a":1,\n"b":2}\n';
  await collect(readJsonSequence(Def, record.repeat(40)));
  expect(await outcomes(readNdjson(Def, `{"a":1,"b":2}\n${record}`))).toEqual([
    { a: 1, b: 2 },
    'syntax on line 2',
    'syntax on line 3',
  ]);
});

test('a learnt layout still has the options of each reader', async () => {
  const Def = structDef(int('a'));
  const text = '{"a":"1","b":2}\n'.repeat(40);
  const last = async (options) => (await outcomes(readNdjson(Def, text, options))).at(-1);
  expect(await last({})).toEqual({ a: 1 });
  expect(await last({ unknownKeys: 'keep' })).toEqual({ a: 1, b: 2 });
  expect(await last({ unknownKeys: 'reject' })).toBe('unknown_key on line 40');
  expect(await last({ coerce: false })).toBe('type on line 40');
  expect(await last({ maxValues: 1 })).toBe('limit on line 40');
});

test('a host with no Buffer gets the same strings', async () => {
  const texts = [
    ...rows(100).map(({ name }) => `${name}`),
    `${'я'.repeat(3000)}\n${'a'.repeat(3000)}`,
  ];
  const bytes = new TextEncoder().encode(JSON.stringify(texts));
  const { Buffer } = globalThis;
  globalThis.Buffer = undefined;
  // The library looks for Buffer once, so it is loaded again.
  await jest
    .isolateModulesAsync(async () => {
      const fresh = await import('structable');
      fresh.setCodegen('always');
      expect(fresh.parse(fresh.list(fresh.str()), bytes).value).toEqual(texts);
    })
    .finally(() => (globalThis.Buffer = Buffer));
});

test('a learnt layout reads a record that is longer than any chunk', async () => {
  const records = [...rows(40), { ...rowOf(1), name: 'long '.repeat(60_000) }, ...rows(3)];
  expect(await outcomes(readNdjson(newRow(), records.map(WRITERS[0]).join('\n')))).toEqual(records);
});

test('readers that take turns, and a check that parses, do not disturb each other', async () => {
  const Words = list(str());
  const check = (id) => parse(Words, Buffer.from(`["word ${id}"]`)).value[0] === `word ${id}`;
  const Def = structDef(int('id', { check }), str('name', { maybe: true }));
  const records = rows(50).map(({ id, name }) => ({ id, name }));
  const lines = records.map(WRITERS[0]);
  const read = await Promise.all([
    outcomes(readNdjson(Def, chunked(lines.join('\n'), 200))),
    outcomes(readJsonArray(Def, chunked(`[${lines.join(',\n')}]`, 300))),
  ]);
  expect(read).toEqual([records, records]);
});

test('parse reads bytes that have changed since its last call, also from inside a check', () => {
  const inner = Buffer.from('["one"]');
  const Words = list(str());
  const seen = [];
  const check = () => seen.push(parse(Words, inner).value) > 0;
  const Def = structDef(str('a', { check }), str('b'));
  const outer = Buffer.from(JSON.stringify({ a: 'x', b: 'y'.repeat(300_000) }));
  expect(parse(Def, outer).value.b).toHaveLength(300_000);
  inner.write('["two"]');
  expect([...seen, parse(Words, inner).value]).toEqual([['one'], ['two']]);
});

describe('iterating over results one by one', () => {
  const iterate = () => readNdjson(int(), ['1\n2\n', '3\n4\n5\n'])[Symbol.asyncIterator]();
  const valueOf = ({ value }) => value?.value;

  test('keeps the order for calls that do not wait for each other', async () => {
    const iterator = iterate();
    const first = await iterator.next();
    const rest = await Promise.all(Array.from({ length: 5 }, () => iterator.next()));
    expect([first, ...rest].map(valueOf)).toEqual([1, 2, 3, 4, 5, undefined]);
  });

  test('gives nothing more once it has been ended', async () => {
    const iterator = iterate();
    const steps = await Promise.all([iterator.next(), iterator.return(), iterator.next()]);
    expect([steps[2], await iterator.next()]).toEqual(Array(2).fill({ done: true }));
    const started = iterate();
    await started.next();
    await started.return();
    expect(await started.next()).toEqual({ done: true });
  });
});
