/* global expect, test */
const { conform, datetime, int, rat, simplify, str, structDef } = require('structable');
const { readNdjson } = require('structable/stream');
const { matchers } = require('structable/testing');
const { ENTRY_POINTS } = require('../../packed/entry-points.cjs');

const Reading = structDef(int('id'), rat('level'), datetime('at'));

test.each(ENTRY_POINTS)('%s loads', (name) => {
  expect(require.resolve(name)).toContain('/node_modules/structable/dist/');
  expect(Object.keys(require(name))).not.toEqual([]);
});

test("a Date of jest's realm conforms and simplifies", () => {
  const result = conform(Reading, { id: '3', level: '1/3', at: new Date(0) });
  expect(result.andThen((reading) => simplify(Reading, reading)).value).toStrictEqual({
    id: 3,
    level: '1/3',
    at: '1970-01-01T00:00:00.000Z',
  });
});

test("a Buffer of Node's realm is read, by definitions from another entry point", async () => {
  const bytes = Buffer.from('{"id":1,"level":2,"at":"1970-01-01T00:00:00Z"}\n{"id":2,"level":2}');
  const rows = [];
  for await (const row of readNdjson(Reading, bytes)) rows.push(row);
  expect(rows[0].value.at).toStrictEqual(new Date(0));
  expect(rows[1].error.issues).toMatchObject([{ code: 'missing', path: ['at'] }]);
});

test('a legacy encoding is read, though its decoder is published as ESM only', async () => {
  const bytes = Buffer.from('"\x8c\x63"', 'latin1');
  const rows = [];
  for await (const row of readNdjson(str(), bytes, { encoding: 'euc-kr' })) rows.push(row.value);
  expect(rows).toEqual(['똠']);
});

test('toConform passes and fails', () => {
  expect.extend(matchers);
  expect({ id: 3, level: 0.5, at: '1970-01-01T00:00:00Z' }).toConform(Reading);
  expect(() => expect({ id: '3' }).toConform(Reading)).toThrow('id: expected an integer');
});
