// Formats are detected from the first 1,000 rows, wherever among them the evidence is.
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { asFixed } from 'structable/formats';
import { collect, reusing } from '../stream/sources.js';
import { read, saying } from '../csv/reading.js';

const Pair = s.structDef(s.num('a'), s.num('b', { optional: true }));
const times = (count, row) => `${row}\n`.repeat(count);

test('a late decimal comma makes the dots in earlier rows ambiguous', async () => {
  const rows = `a,b\n${times(50, '1.234,')}`;
  expect(await read(Pair, rows)).toEqual(Array(50).fill({ a: 1.234 }));
  expect(await read(Pair, `${rows}1.234,"1,5"\n`)).toEqual([
    ...Array(50).fill({ a: 1234 }),
    { a: 1234, b: 1.5 },
  ]);
  const Fixed = s.structDef(s.rat('a', { format: asFixed(2) }), s.num('b'));
  const [first, second] = await read(Fixed, `a,b\n${times(2, '1.200,7')}1.20,"1,5"\n`);
  expect([first, second]).toEqual([saying('2: ', 'thousands'), saying('3: ', 'thousands')]);
});

test('a late 2.500 among integers makes an earlier 1.000 ambiguous', async () => {
  const Counted = s.structDef(s.int('a', { check: (count) => count > 0 }), s.int('b'));
  expect(await read(Counted, `a,b\n${times(9, '1.000,7')}2.500,7\n`)).toEqual([
    saying('ambiguous'),
  ]);
});

test('the format of most cells wins', async () => {
  const results = await read(Pair, `a;b\n1,5;\n${times(9, '2,5;')}${times(3, '3.5;')}`);
  expect(results.slice(0, 10)).toEqual([{ a: 1.5 }, ...Array(9).fill({ a: 2.5 })]);
  expect(results.slice(10)).toEqual([12, 13, 14].map((line) => saying(`${line}: `, 'comma')));
});

test('a late cell that shows the decimal mark decides other columns after the sample', async () => {
  const rest = `${times(1000, '1.125,7')}1.125,"1,234"\n`;
  const lastOf = async (middle) =>
    (await read(Pair, `a,b\n${times(9, '1.125,7')}${middle}\n${rest}`)).at(-1);
  expect(await lastOf('1.125,7')).toEqual(saying('1012: ', 'decimal point', 'decimal comma'));
  expect(await lastOf('1.5,7')).toEqual({ a: 1.125, b: 1234 });
});

test('a late cell that supports the locale makes a contradiction an error of its row alone', async () => {
  const file = (late) => `a;b\n${times(9, '7;')}${late};\n7.11;\n`;
  const options = { locale: 'de-DE' };
  expect((await read(Pair, file('7'), options)).at(-1)).toEqual(saying('contradicts the locale'));
  expect((await read(Pair, file('7,5'), options)).slice(-2)).toEqual([
    { a: 7.5 },
    saying('12: ', 'a decimal comma, like the rest'),
  ]);
});

test('errors have their lines, and checks run once and in order', async () => {
  const seen: number[] = [];
  const check = (id) => seen.push(id) && id !== 3;
  const Noted = s.structDef(
    s.int('id', { check }),
    s.str('note', { optional: true }),
    s.num('x', { optional: true }),
  );
  const file = 'id,note,x\r\n1,a,1.5\r\n2,"b\r\nc",.5\r\n\r\n3,d\r\nx,e,2\r\n4,f,-.25\r\n';
  for (const size of [7, 30, 100]) {
    seen.length = 0;
    expect(await read(Noted, reusing(Buffer.from(file), size), { shortRows: 'fill' })).toEqual([
      { id: 1, note: 'a', x: 1.5 },
      { id: 2, note: 'b\r\nc', x: 0.5 },
      saying('6: ', 'id'),
      saying('7: ', 'id'),
      { id: 4, note: 'f', x: -0.25 },
    ]);
    // `read` simplifies the good records afterwards, which checks them again.
    expect(seen).toEqual([1, 2, 3, 4, 1, 2, 4]);
  }
});

test('a source that reuses its buffer loses no row that must be read again', async () => {
  const file = Buffer.from(`a,b\n${times(200, '1.234,')}1,"1,5"\n`);
  expect(await read(Pair, reusing(file, 64))).toEqual([
    ...Array(200).fill({ a: 1234 }),
    { a: 1, b: 1.5 },
  ]);
});

test('the sample is released at its last row, even if the source then pauses', async () => {
  async function* pausing() {
    yield `a,b\n${times(600, '1.5,')}`;
    yield times(400, '2.5,');
    await new Promise(() => undefined);
  }
  const batches = readCsv(Pair, pausing()).batches()[Symbol.asyncIterator]();
  expect((await batches.next()).value).toHaveLength(1000);
});

test('the rows so far are released when the source fails', async () => {
  function* failing() {
    yield `a,b\n${times(3, '1.5,')}2.`;
    throw new Error('cut off');
  }
  expect(await read(Pair, failing())).toEqual([
    ...Array(3).fill({ a: 1.5 }),
    saying('5: ', 'cut off'),
  ]);
});

test.each([
  ['a column that is unknown', 'a,b,other', '1.234,7,', '1.234,7,"1,5"', saying('ambiguous')],
  ['a column of integers so far', 'a,b', '1.5,7', '1.5,"1,5"', { a: 1.5, b: 1.5 }],
  [
    'a column that then changes',
    'a,b',
    '1.5,7',
    '"1,5",7',
    saying('a decimal point, like the rest'),
  ],
])(
  'evidence in the last row of the sample counts, in %s',
  async (_, header, row, last, expected) => {
    const file = Buffer.from(`${header}\n${times(999, row)}${last}\n`);
    for (const source of [file, reusing(file, 1000), reusing(file, 10)]) {
      const results = await read(Pair, source);
      expect(results.at(-1)).toEqual(expected);
    }
  },
);

test('a column of only 1.125 so far can still show its decimal mark to the others', async () => {
  const file = `a,b\n${times(99, '1.125,7')}1.5,7\n${times(900, '1.125,7')}1.125,"1,234"\n`;
  expect((await read(Pair, file)).at(-1)).toEqual({ a: 1.125, b: 1234 });
});

describe.each([
  ['a date order', s.date(), '12/12/2024', '1/31/2024', '02/03/2024', '2024-02-03'],
  ['a decimal mark', s.num(), '7', '1,5', '1,234', 1.234],
])('a cell after the sample that shows %s', (_, field, neutral, evidence, ambiguous, value) => {
  const Def = s.structDef({ a: field, b: s.str() });
  const lastOf = async (rest) => {
    const file = `a\tb\n${times(1100, `${neutral}\tx`)}${evidence}${rest}\n${ambiguous}\tx\n`;
    return (await read(Def, Buffer.from(file, 'latin1'), { maxRecordBytes: 60 })).at(-1);
  };

  test('decides its column', async () => {
    expect(await lastOf('\tx')).toEqual({ a: value, b: 'x' });
  });

  test.each([
    ['an extra cell', '\tx\ty'],
    ['too few cells', ''],
    ['too many bytes', `\t${'x'.repeat(60)}`],
    ['invalid text', '\t\xff'],
  ])('decides nothing in a row with %s', async (_flaw, rest) => {
    expect(await lastOf(rest)).toEqual(saying('1103: ', 'may be written with'));
  });
});

test('a long sample loses no row, however its source ends', async () => {
  const rows = `a,b\n${times(200, '1.5,7')}`;
  const records = Array(200).fill({ a: 1.5, b: 7 });
  function* failing() {
    yield* reusing(Buffer.from(`${rows}2.`), 500);
    throw new Error('cut');
  }
  expect(await read(Pair, reusing(Buffer.from(rows), 500))).toEqual(records);
  expect(await read(Pair, rows.trimEnd())).toEqual(records);
  expect(await read(Pair, failing())).toEqual([...records, saying('202: the source failed')]);
  expect(await read(Pair, rows.replace('\n', '\n1.5,"7\\""\n'))).toEqual([
    saying('2: '),
    ...records,
  ]);
});

test('ambiguous rows before a failure of the source are in its Err', async () => {
  function* failing() {
    yield `a,b\n${times(3, '"1,234",7')}8,`;
    throw new Error('cut');
  }
  const [{ error }, ...others] = await collect(readCsv(Pair, failing()));
  expect(others).toEqual([]);
  expect(error).toMatchObject({ fatal: true, position: { record: 1, line: 2 } });
  expect(error.raw).toBe(`${times(3, '"1,234",7')}8,`);
});

test('rows after a reordered header are no evidence for those before it', async () => {
  const Days = s.structDef(s.date('from'), s.str('to'));
  expect(await read(Days, 'from,to\n01/02/2024,x\nto,from\n31/01/2024,2024-01-01\n')).toEqual([
    saying('2: ', 'ambiguous'),
  ]);
});

test('a row that is too long says nothing about the width of the others', async () => {
  const Noted = s.structDef(s.num('a'), s.str('b'), s.str('c', { optional: true }));
  const file = `a,b,c\n${times(30, '1.5,x,y')}1.5,${'x'.repeat(50)},\n1.5,x,y,\n`;
  expect((await read(Noted, file, { maxRecordBytes: 40 })).slice(-2)).toEqual([
    saying('more than 40 bytes'),
    { a: 1.5, b: 'x', c: 'y' },
  ]);
});

test('a long row that has swallowed others is not skipped', async () => {
  const file = `a,b\n1,"${'x'.repeat(2000)}\n2,3\n4,5"\n6,7\n`;
  expect(await read(Pair, file, { skipRows: 1, maxRecordBytes: 1500 })).toEqual([
    saying('2: ', 'more than 1500 bytes'),
    { a: 6, b: 7 },
  ]);
});

describe('rows above the header', () => {
  const Stock = s.structDef(s.str('name'), s.int('qty'), s.date('day'));
  const below = 'name,qty,day\nc,3,2024-01-03\n';

  test.each([
    ['name,qyt,day\na,,\n', 'line 1 and line 3 could both be the header'],
    ['Stock\na,1,31.01.2024\n', 'line 2 looks like a record'],
  ])('are not dropped if they may be records: %j', async (above, message) => {
    expect(await read(Stock, above + below)).toEqual([saying('3: ', message)]);
  });

  test('are titles otherwise', async () => {
    const titles = 'Export,2024-01-31,12:00\nAccount,123\nYear,2024,\n';
    expect(await read(Stock, titles + below)).toEqual([{ name: 'c', qty: 3, day: '2024-01-03' }]);
    const Narrow = s.pick(Stock, ['name', 'qty']);
    expect(await read(Narrow, 'Account,123\nYear,2024\nname,qty\nc,3\n')).toEqual([
      { name: 'c', qty: 3 },
    ]);
    expect(await read(Narrow, `${times(5, 'a,1')}name,qty\nc,3\n`)).toEqual([
      saying('like a record'),
    ]);
  });
});

test('a late decimal comma in an unknown column makes a dot after the sample ambiguous', async () => {
  const lastOf = async (other) =>
    (await read(Pair, `a,b,other\n${times(999, '1.5,7,')}1.5,7,${other}\n1.5,1.234,\n`)).at(-1);
  expect(await lastOf('x')).toEqual({ a: 1.5, b: 1.234 });
  expect(await lastOf('"1,5"')).toEqual(saying('1002: ', 'decimal point', 'decimal comma'));
});
