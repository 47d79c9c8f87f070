import { inferDefinition } from 'structable/infer';
import { readJsonArray } from 'structable/stream';
import { nest, valueOf } from '../support/results.js';
import { inferred, inferredFrom, times } from './inferred.js';

test.each([
  [['1', '2'], "int('x')"],
  [['1', '2.5'], "num('x')"],
  [['1', '9007199254740993'], "bigint('x')"],
  [['0.12345678901234567890123'], "rat('x')"],
  [['1', 'null'], "int('x', { maybe: true })"],
  [['null'], "json('x')"],
  [['"12"'], "str('x')"],
  [['"true"'], "str('x')"],
  [['""'], "str('x')"],
  [['"2024-01-31"', '""'], "str('x')"],
  [['"2024-01-31"'], "date('x')"],
  [['"2024-01-31T08:00:00Z"'], "datetime('x')"],
  [['"31.01.2024"'], "date('x', { accept: [datePattern('d.M.yyyy')] })"],
  [['"Jun 12 1998"'], "date('x', { accept: [datePattern('MMM d yyyy')] })"],
  [['"1/31/2024 1:05:09 PM"'], "datetime('x', { accept: [datePattern('M/d/yyyy h:mm:ss a')] })"],
  [['"01/02/2024"'], "str('x')"],
  [['"744.517 %"'], "str('x')"],
  [['"£7.50"'], "rat('x', { accept: [numberLocale('en-US', { currency: 'GBP' })] })"],
  [['1', '"a"', 'true'], "union('x', [str(), int(), bool()])"],
  [['9007199254740993', '"1"'], "union('x', [str({ exact: true }), bigint()])"],
  [['[]'], "list('x', json())"],
  [['[1,2]', '[3]'], "list('x', int())"],
  [['["a",1]', '["b",2]'], "tuple('x', [str(), int()])"],
  [times(10, (index) => `[${index},0.5]`), "tuple('x', [num(), num()])"],
  [['{}'], "dict('x', json())"],
  [['{"2024-01-31":1,"2024-02-01":2}'], "dict('x', int())"],
  [['{"u123":1}', '{"u456":2}'], "dict('x', int())"],
  [['{"@a/b":"1","@a/c":"1","@a/d":"1","e":"1"}'], "dict('x', str())"],
  [['{"ann":1}', '{"bo":1}', '{"cy":1}', '{"di":1}'], "dict('x', int())"],
  [times(1100, (index) => `{"id":"a","k${index}x":1}`), "dict('x', union([str(), int()]))"],
  [['{"a":1}', 'null'], "nested('x', X, { maybe: true })"],
  [['[{"a":1},null]'], "list('x', union([XItem], { maybe: true }))"],
])('values give the narrowest kind that is safe (%#)', async (values, field) => {
  const { body } = await inferredFrom(values.map((value) => `{"x":${value}}`));
  expect(body).toContain(`Row = structDef(${field});`);
});

test('fields keep the order of the input, also if they come late or are numbers', async () => {
  const { body } = await inferredFrom(['{"b":1,"2020":1,"7":1}', '{"b":1,"a":1,"2020":1,"7":1}']);
  expect(body).toMatch(/'b'.*'2020'.*'7'/);
  expect(
    (
      await inferredFrom([
        { a: 1, c: 1 },
        { a: 1, b: 1, c: 1 },
      ])
    ).body,
  ).toContain("int('a'), int('b', { optional: true }), int('c')");
});

test('a tag that decides the other keys makes a discriminator', async () => {
  const { body } = await inferredFrom([
    { type: 'click', x: 1 },
    { type: 'key down', key: 'a' },
    { type: 'quit' },
  ]);
  expect(body).toBe(
    "const Click = structDef(int('x')); const KeyDown = structDef(str('key')); export const Row = " +
      "discriminator('type', { click: Click, 'key down': KeyDown, quit: structDef() });",
  );
});

test('so does one that decides how deep an array is', async () => {
  const { body } = await inferredFrom([
    { type: 'Point', coordinates: [1, 2] },
    { type: 'Line', coordinates: [[1, 2]] },
  ]);
  expect(body).toContain("Line = structDef(list('coordinates', tuple([int(), int()])))");
});

test('a key with no telling name is a tag only on more evidence', async () => {
  const make = (index) => ({
    id: `id${index}`,
    ...(index % 2 ? { via: 'card', pan: 1 } : { via: 'cash' }),
  });
  expect((await inferredFrom(times(4, make))).body).not.toContain('discriminator');
  expect((await inferredFrom(times(200, make))).body).toContain("discriminator('via'");
});

test('a tag that decides nothing is a field', async () => {
  const { body } = await inferredFrom([
    { type: 'a', x: 1 },
    { type: 'b', x: 2 },
  ]);
  expect(body).toContain("structDef(str('type'), int('x'))");
});

test('deep nesting ends in json', async () => {
  const { notes } = await inferredFrom([nest(40, (child) => ({ child }), 1)]);
  expect(notes).toContain('Nested too deeply');
});

test('a document names the path to its records', async () => {
  const text = JSON.stringify({ meta: {}, data: { users: [{ id: 1 }] } });
  expect(valueOf(await inferDefinition(text)).notes[0]).toContain("use --at 'data.users'");
  const { values } = await inferred(text, { at: ['data', 'users'] }, readJsonArray);
  expect(values).toEqual([{ id: 1 }]);
});

test.each([
  ['{"t":1,"x":1}\n{"t":1,"y":2}', 'txy'],
  ['{"a":1,"z":1}\n{"a":1,"m":1,"z":1}\n{"a":1,"n":1,"z":1}', 'amnz'],
  ['{"b":1}\n{"a":1,"b":1}\n{"c":1}', 'abc'],
])('a key that appears late keeps its place in %j', async (text, order) => {
  const { shape } = valueOf(await inferDefinition(text));
  expect(shape.fields.map(({ name }) => name).join('')).toBe(order);
});

test('an oversized first object may contain the records', async () => {
  const text = `{"features":[${'{"id":1},'.repeat(50)}{"id":1}]}`;
  const result = await inferDefinition(text, { maxRecordBytes: 100 });
  expect(result.error.message).toContain('if it contains the records, use readJsonArray with at');
  expect((await inferDefinition(text, { maxRecordBytes: 100, at: ['features'] })).isOk()).toBe(
    true,
  );
});
