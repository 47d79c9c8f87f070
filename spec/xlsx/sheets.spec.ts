import { int, str, structDef } from 'structable';
import { readXlsx } from 'structable/xlsx';
import { partsOf, workbook, zip } from '../support/workbook.js';
import { read, refusalOf } from './reading.js';

const Item = structDef({ id: int(), name: str() });
const table = (id) => [
  ['id', 'name'],
  [id, 'a'],
];
const record = (id) => [{ id, name: 'a' }];
const hidden = (rows, state = 'hidden') => ({ rows, state });
const NOTES = [['Read me']];

test.each([
  ['März', 3],
  ['mÄrz', 3],
  ['Old & 1', 1],
  [1, 1],
  [2, 2],
  ['1 ', 2],
])('sheet: %j chooses by name, or by number among all sheets', async (sheet, id) => {
  const source = workbook({ 'Old & 1': hidden(table(1)), '1 ': table(2), März: table(3) });
  expect(await read(Item, source, { sheet })).toEqual(record(id));
});

test.each([
  ['May', "'May'"],
  [3, '3'],
  ['2', "'2'"],
])('sheet: %j is missing, so the Err lists the sheets', async (sheet, shown) => {
  const error = await refusalOf(Item, workbook({ A: table(1), B: hidden([]) }), { sheet });
  expect(error.message).toBe(
    `the workbook has no sheet ${shown}; use the option sheet to choose among 'A', 'B' (hidden)`,
  );
  expect(error.issues[0].params).toEqual({ sheets: ['A', 'B'] });
});

test.each([0, 1.5, '', true])('sheet: %j is a TypeError', (sheet) => {
  expect(() => readXlsx(Item, workbook([]), { sheet })).toThrow(
    'the name of a sheet, or its number',
  );
});

test('by default, the one visible sheet that fits is read', async () => {
  const sheets = {
    NOTES,
    Empty: [],
    Part: [['id'], [1]],
    Old: hidden(table(2), 'veryHidden'),
    New: [['Title'], ...table(3)],
  };
  expect(await read(Item, workbook(sheets))).toEqual(record(3));
});

test.each([
  [
    { A: table(1), NOTES, B: table(2) },
    {},
    "several sheets fit the definition; use the option sheet to choose among 'A', 'B'",
  ],
  [{ A: table(1), B: [[7, 'x'], ...table(2)] }, {}, 'several sheets fit'],
  [{ A: table(1), B: [['id', 'name', 'x']] }, { unknownKeys: 'reject' }, 'several sheets fit'],
  [{ A: [[1, 'a']], NOTES }, { header: false }, 'several sheets fit'],
  [
    { NOTES, A: [['id', 'title']] },
    {},
    "'A' lacks 'name', so rename or add columns, or use the option sheet",
  ],
  [
    { NOTES, A: hidden(table(1)) },
    {},
    "no visible sheet has the columns of the definition; use the option sheet to choose among 'NOTES', 'A' (hidden)",
  ],
  [
    { A: [['id', 'title']], B: [] },
    {},
    "the column 'name' is missing; the columns found are 'id', 'title'",
  ],
  [{ A: [], B: hidden(table(1)) }, {}, 'no visible sheet has data'],
  [{ A: [] }, {}, "the sheet 'A' is empty"],
  [{}, {}, 'no visible sheet has data'],
])('case %#: no sheet is chosen by a guess', async (sheets, options, message) => {
  expect((await refusalOf(Item, workbook(sheets), options)).message).toContain(message);
});

test('a chart counts as a sheet, but is never read', async () => {
  const parts = partsOf({ Chart: [], Data: table(1) });
  const name = 'xl/_rels/workbook.xml.rels';
  const source = zip({ ...parts, [name]: parts[name].replace('/worksheet"', '/chartsheet"') });
  expect(await read(Item, source)).toEqual(record(1));
  expect(await read(Item, source, { sheet: 2 })).toEqual(record(1));
  expect((await refusalOf(Item, source, { sheet: 1 })).message).toMatch("'Chart' has no cells");
});
