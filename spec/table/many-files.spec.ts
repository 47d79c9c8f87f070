// What is kept from one file for the next must never show in a result.
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { collect } from '../stream/sources.js';
import { valueOf } from '../support/results.js';
import { read, saying } from '../csv/reading.js';

const Item = s.structDef(s.int('id'), s.int('qty', { default: 1 }));

test("each call has its own options, whatever the definition's last call had", async () => {
  const file = 'id,note\n1,x\n';
  expect(await read(Item, file)).toEqual([{ id: 1, qty: 1 }]);
  expect(await read(Item, file, { defaults: false })).toEqual([saying("'qty' is missing")]);
  expect(await read(Item, file, { unknownKeys: 'reject' })).toEqual([saying('unknown columns')]);
  expect(await read(Item, 'id\n"1,000,000"\n')).toEqual([{ id: 1_000_000, qty: 1 }]);
  expect(await read(Item, 'id\n"1,000,000"\n', { coerce: false })).toEqual([saying('2: ', 'id')]);
});

test('a header that has been read before is read by the options and the rows of each call', async () => {
  const Note = s.structDef(s.str('=a'), s.num('b', { maybe: true }));
  const file = (cell) => `'=a,b\nx,7\nx,${cell}\n`;
  const lastOf = async (...call) => (await read(Note, ...call)).at(-1);
  expect(await lastOf(file('1.5'))).toEqual({ '=a': 'x', b: 1.5 });
  expect(await lastOf(file('"1,5"'))).toEqual({ '=a': 'x', b: 1.5 });
  expect(await lastOf(file('"1,234"'))).toEqual(saying('ambiguous'));
  expect(await lastOf(file('1.5'), { escapeFormulas: false })).toEqual(saying('is missing'));
  expect(await lastOf(file('1.5'), { delimiter: ';' })).toEqual(saying('are missing'));
  const nulls = ['-1'];
  expect(await lastOf(file('-1'), { nulls })).toEqual({ '=a': 'x', b: null });
  nulls[0] = 'NA';
  expect(await lastOf(file('-1'), { nulls })).toEqual({ '=a': 'x', b: -1 });
});

test('invalid bytes in a header are an error, even if its text has been read before', async () => {
  expect(await read(Item, 'id,qty,\ufffd\n1,2,3\n')).toEqual([{ id: 1, qty: 2 }]);
  const file = Buffer.from('id,qty,\xff\n1,2,3\n', 'latin1');
  expect(await read(Item, file)).toEqual([saying('1: ', 'not valid utf-8')]);
});

test('files that are read at the same time keep their own first lines', async () => {
  async function* slowly(...chunks) {
    for (const chunk of chunks) yield await Promise.resolve(chunk);
  }
  await read(Item, 'id,qty\n9,9\n');
  const files = [slowly('Stock\n', 'id,q', 'ty\n1,2\n'), slowly('Sales\n', 'qty;', 'id\n3;4\n')];
  expect(await Promise.all(files.map((file) => read(Item, file)))).toEqual([
    [{ id: 1, qty: 2 }],
    [{ id: 4, qty: 3 }],
  ]);
});

test('records are plain objects', async () => {
  const records = (await collect(readCsv(Item, `id,qty\n${'1,2\n'.repeat(99)}`))).map(valueOf);
  expect(records.at(-1)).toStrictEqual({ id: 1, qty: 2 });
  expect(Object.getPrototypeOf(records.at(-1))).toBe(Object.prototype);
});
