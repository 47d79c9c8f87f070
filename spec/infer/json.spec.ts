import { inferDefinition } from 'structable/infer';
import { readJsonArray } from 'structable/stream';
import { nest, valueOf } from '../support/results.js';
import { inferred, inferredFrom, times } from './inferred.js';

test.each([
  [['1', '2'], 'x: int()'],
  [['1', '2.5'], 'x: num()'],
  [['1', '9007199254740993'], 'x: bigint()'],
  [['0.12345678901234567890123'], 'x: rat()'],
  [['1', 'null'], 'x: int({ maybe: true })'],
  [['null'], 'x: json()'],
  [['"12"'], 'x: str()'],
  [['"true"'], 'x: str()'],
  [['""'], 'x: str()'],
  [['"2024-01-31"', '""'], 'x: str()'],
  [['"2024-01-31"'], 'x: date()'],
  [['"2024-01-31T08:00:00Z"'], 'x: datetime()'],
  [['"31.01.2024"'], "x: date({ accept: [datePattern('d.M.yyyy')] })"],
  [['"Jun 12 1998"'], "x: date({ accept: [datePattern('MMM d yyyy')] })"],
  [['"1/31/2024 1:05:09 PM"'], "x: datetime({ accept: [datePattern('M/d/yyyy h:mm:ss a')] })"],
  [['"01/02/2024"'], 'x: str()'],
  [['"744.517 %"'], 'x: str()'],
  [['"£7.50"'], "x: rat({ accept: [numberLocale('en-US', { currency: 'GBP' })] })"],
  [['1', '"a"', 'true'], 'x: union([str(), int(), bool()])'],
  [['9007199254740993', '"1"'], 'x: union([str({ exact: true }), bigint()])'],
  [['[]'], 'x: list(json())'],
  [['[1,2]', '[3]'], 'x: list(int())'],
  [['["a",1]', '["b",2]'], 'x: tuple([str(), int()])'],
  [times(10, (index) => `[${index},0.5]`), 'x: tuple([num(), num()])'],
  [['{}'], 'x: dict(json())'],
  [['{"2024-01-31":1,"2024-02-01":2}'], 'x: dict(int())'],
  [['{"u123":1}', '{"u456":2}'], 'x: dict(int())'],
  [['{"@a/b":"1","@a/c":"1","@a/d":"1","e":"1"}'], 'x: dict(str())'],
  [['{"ann":1}', '{"bo":1}', '{"cy":1}', '{"di":1}'], 'x: dict(int())'],
  [times(1100, (index) => `{"id":"a","k${index}x":1}`), 'x: dict(union([str(), int()]))'],
  [['{"a":1}', 'null'], 'x: nested(X, { maybe: true })'],
  [['[{"a":1},null]'], 'x: list(nested(XItem, { maybe: true }))'],
])('values give the narrowest kind that is safe (%#)', async (values, field) => {
  const { body } = await inferredFrom(values.map((value) => `{"x":${value}}`));
  expect(body).toContain(`Row = structDef({ ${field} });`);
});

test('a nullable struct in a list gets its option from nested', async () => {
  const record = { items: [{ a: 1 }, null] };
  const { body, values } = await inferredFrom([record]);
  expect(body).toBe(
    'const Item = structDef({ a: int() }); ' +
      'export const Row = structDef({ items: list(nested(Item, { maybe: true })) });',
  );
  expect(values).toEqual([record]);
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
  ).toContain('a: int(), b: int({ optional: true }), c: int()');
});

test('a tag that decides the other keys makes a discriminator', async () => {
  const { body } = await inferredFrom([
    { type: 'click', x: 1 },
    { type: 'key down', key: 'a' },
    { type: 'quit' },
  ]);
  expect(body).toBe(
    'const Click = structDef({ x: int() }); const KeyDown = structDef({ key: str() }); export const Row = ' +
      "discriminator('type', { click: Click, 'key down': KeyDown, quit: structDef() });",
  );
});

test('so does one that decides how deep an array is', async () => {
  const { body } = await inferredFrom([
    { type: 'Point', coordinates: [1, 2] },
    { type: 'Line', coordinates: [[1, 2]] },
  ]);
  expect(body).toContain('Line = structDef({ coordinates: list(tuple([int(), int()])) })');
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
  expect(body).toContain('structDef({ type: str(), x: int() })');
});

test('deep nesting ends in json', async () => {
  const { notes } = await inferredFrom([nest(40, (child) => ({ child }), 1)]);
  expect(notes).toContain('Nested too deeply');
});

test('a key that has a dot is in brackets in the path to the records', async () => {
  const text = JSON.stringify({ 'api.v1': { users: [{ id: 1 }] } });
  expect(valueOf(await inferDefinition(text)).notes[0]).toContain("use --at '[api.v1].users'");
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
