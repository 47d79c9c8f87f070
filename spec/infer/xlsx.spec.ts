import { simplify } from 'structable';
import { inferDefinition } from 'structable/infer';
import { readXlsx } from 'structable/xlsx';
import { errorOf, valueOf } from '../support/results.js';
import { errorCell, stored, workbook, zip } from '../support/workbook.js';

/** What is inferred from a workbook, and its records by that definition. */
async function inferFrom(sheets, options?) {
  const source = workbook(sheets);
  const inferred = valueOf(await inferDefinition(source, options));
  const { shape, readOptions } = inferred;
  const { values: records, errors } = valueOf(await readXlsx(shape, source, readOptions).collect());
  expect(errors).toEqual([]);
  return { ...inferred, records: records.map((record) => valueOf(simplify(shape, record))) };
}

const day = stored(45322, 14);
const noon = stored(45322.5, 22);

test.each([
  ['v', [1, 2], 'int()', [1, 2]],
  ['v', [stored('7.0000000000000007E-2'), 1.234], 'num()', [0.07, 1.234]],
  ['v', [1e21, 1e-7], 'num()', [1e21, 1e-7]],
  ['price', [12.5, 3], 'rat()', [12.5, 3]],
  ['v', [stored('9007199254740993'), 1], 'bigint()', ['9007199254740993', '1']],
  ['v', [stored('0.1234567890123456789')], 'rat()', ['0.1234567890123456789']],
  ['v', [stored('1.23456789012345E+17')], 'replaces the digits', ['123456789012345000']],
  ['v', [stored('1.234567890123457e+18'), 1], 'replaces the digits', ['1234567890123457000', 1]],
  ['v', [stored('4111111111111110')], 'replaces the digits', [4111111111111110]],
  ['v', [stored(12345, '00000'), 7], 'leading zeros', ['12345', '7']],
  ['v', [stored(501, '00000'), 'K1A 0B1'], 'str()', ['00501', 'K1A 0B1']],
  ['v', [true, false, 'true'], 'bool()', [true, false, true]],
  ['v', [day, '01.02.2024', '13.02.2024'], 'date()', ['2024-01-31', '2024-02-01', '2024-02-13']],
  ['v', [day, noon], 'read as UTC', ['2024-01-31T00:00:00.000Z', '2024-01-31T12:00:00.000Z']],
  [
    'v',
    [day, '2024-02-01 08:00'],
    'datetime()',
    ['2024-01-31T00:00:00.000Z', '2024-02-01T08:00:00.000Z'],
  ],
  ['v', [noon, '2024-02-01'], 'str()', ['2024-01-31T12:00:00', '2024-02-01']],
  ['v', [stored(0.5, 20)], 'times with no day', ['12:00:00']],
  ['v', [day, 7], 'different types', ['2024-01-31', '7']],
  ['v', [1.234, '2,5', '1.234,5'], 'num()', [1.234, 2.5, 1234.5]],
  ['v', [1.5, '9007199254740993'], 'rat()', [1.5, '9007199254740993']],
  ['v', [1.234, '$5.00'], 'numberLocale', [1.234, 5]],
  ['v', [1, '007'], 'leading zero', ['1', '007']],
  ['v', [1, 2, 'NA'], '--nulls v=NA', ['1', '2', 'NA']],
  ['v', [1, '[1]'], 'different types', ['1', '[1]']],
  ['v', [1, null], 'int({ optional: true })', [1, undefined]],
])('case %#: a column %s is inferred', async (key, cells, inCode, values) => {
  const { code, records } = await inferFrom([['id', key], ...cells.map((cell) => ['a', cell])]);
  expect(code).toContain(inCode);
  expect(records.map((record) => record[key])).toEqual(values);
});

test('the first visible sheet with data is read, and recorded', async () => {
  const sheets = {
    Old: { rows: [['x'], [1]], state: 'hidden' },
    Empty: [],
    Cover: [['Report']],
    March: [['Sales'], [], ['a', 'b', null], [1, 2, 3]],
    April: [['c'], [4]],
  };
  const { readOptions, notes, records } = await inferFrom(sheets);
  expect(readOptions).toEqual({ sheet: 'March', unknownKeys: 'reject', lossless: true });
  expect(records).toEqual([{ a: 1, b: 2, '': 3 }]);
  expect(notes).toEqual([
    "The sheet 'March' is read, and not 'Old' (hidden), 'Empty', 'Cover', 'April'. For another, use --sheet.",
    expect.stringContaining('Line 3 is read as the header'),
  ]);
  expect(await inferFrom(sheets, { sheet: 5 })).toMatchObject({
    readOptions: { sheet: 'April' },
    notes: [],
    records: [{ c: 4 }],
  });
});

test('the options of a table apply', async () => {
  expect((await inferFrom([[1], [2, 'a']], { header: false })).records).toEqual([
    { column1: 1 },
    { column1: 2, column2: 'a' },
  ]);
  const rows = [
    ['a', 'b'],
    ['c', 'd'],
    [1, errorCell('#N/A')],
    [2, 3],
  ];
  expect((await inferFrom(rows, { headerRow: 2, nulls: ['#N/A'] })).records).toEqual([
    { c: 1 },
    { c: 2, d: 3 },
  ]);
});

test('a row with an error value is left out, with a note', async () => {
  const { notes } = valueOf(await inferDefinition(workbook([['a'], [errorCell('#N/A')], [2]])));
  expect(notes).toEqual([expect.stringMatching(/Skipped 1 .* line 2: a: A2: .*#N\/A/)]);
});

test.each([
  [workbook({ A: [] }), 'no visible sheet has data'],
  [workbook([['a']]), 'there are no records'],
  [zip({ 'a.csv': 'a\n1' }), 'a zip archive, but not a workbook'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an .xls workbook'],
])('case %#: a file with no table is an Err', async (source, message) => {
  expect(errorOf(await inferDefinition(source)).message).toContain(message);
});
