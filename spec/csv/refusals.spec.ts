import { ok } from 'neverthrow';
import {
  bigint,
  bool,
  choice,
  date,
  datetime,
  int,
  num,
  rat,
  str,
  strict,
  structDef,
  union,
} from 'structable';
import { readCsv } from 'structable/csv';
import { asFixed, datePattern, numberLocale } from 'structable/formats';
import { chunked, collect } from '../stream/sources.js';
import { errorOf } from '../support/results.js';
import { read, saying } from './reading.js';

const Pair = structDef(int('id'), str('name'));
const column = (field, cells, options?) =>
  read(structDef(field), ['x', ...cells].join('\n'), options);

describe('a Windows code page', () => {
  const bytes = Buffer.from('id,name\n1,Ann\n2,Zo\xeb \x80\n', 'latin1');

  test('names encoding', async () => {
    expect(await read(Pair, bytes)).toEqual([{ id: 1, name: 'Ann' }, saying('3: ', 'encoding')]);
  });

  test('reads rightly with it', async () => {
    expect((await read(Pair, bytes, { encoding: 'windows-1252' }))[1].name).toBe('Zoë €');
  });

  test('does not make an optional column seem absent', async () => {
    const Def = structDef(int('id'), int('größe', { optional: true }));
    expect(await read(Def, Buffer.from('id,größe\n1,2\n', 'latin1'))).toEqual([
      saying('1: ', 'encoding'),
    ]);
  });
});

describe('an ambiguous column', () => {
  test.each([
    [date, ['05/05/2024', '02/03/2024'], 'day first'],
    [datetime, ['05.05.2024 8:00', '02.03.2024 8:00'], 'month first'],
    [num, ['5', '1,234'], 'decimal comma'],
    [int, ['5', '1,000'], 'decimal point'],
  ])('is one Err for the file: %#', async (kind, cells, cause) => {
    expect(await column(kind('x'), cells)).toEqual([
      saying('3: ', "'x'", cells[1], cause, 'locale'),
    ]);
  });

  test('may be one of dots, where commas are likely', async () => {
    const Def = structDef(num('a'), num('b'));
    expect(await read(Def, 'a;b\n1.234;1\n')).toEqual([saying("'a'", 'locale')]);
  });

  test('may be one whose rows contradict each other', async () => {
    expect(
      await column(date('x'), ['13/02/2024', '14/02/2024', '02/13/2024', '02/03/2024']),
    ).toEqual([saying('5: ', 'locale')]);
  });

  test('is not settled by another separator, nor by a locale that writes the year first', async () => {
    const cells = ['13.02.2024', '02/03/2024', '02/04/2024'];
    expect(await column(date('x'), cells)).toEqual([saying('locale')]);
    expect(await column(date('x'), cells.slice(1), { locale: 'ja-JP' })).toEqual([
      saying('is ambiguous'),
    ]);
  });

  test('is not settled by a day that does not exist', async () => {
    expect(await column(date('x'), ['02/03/2024', '41/03/2024', '30/02/2024'])).toEqual([
      saying('is ambiguous'),
    ]);
  });

  test('may be one of dots, where integers or an unknown column speak against points', async () => {
    expect(await column(int('x'), ['1.000', '2.500'])).toEqual([saying('is ambiguous', 'locale')]);
    expect(await read(structDef(num('a')), 'a\tb\n1.234\t12,50 €\n')).toEqual([
      saying('is ambiguous'),
    ]);
  });

  test('is settled by the 1,000th row, and by no later one', async () => {
    const open = (count) => Array(count).fill('02/03/2024');
    expect((await column(date('x'), [...open(999), '13/03/2024']))[0]).toEqual({ x: '2024-03-02' });
    expect(await column(date('x'), [...open(1000), '13/03/2024'])).toEqual([saying('locale')]);
  });

  test('is settled by a format', async () => {
    const format = datePattern('MM/dd/yyyy');
    expect(await column(date('x', { format }), ['02/03/2024'])).toEqual([{ x: '02/03/2024' }]);
    const field = num('x', { format: numberLocale('de-DE') });
    expect(await column(field, ['1,234'], { locale: 'en-US' })).toEqual([{ x: '1,234' }]);
  });

  test('shows no secret', async () => {
    const [message] = await column(num('x', { secret: true }), ['7,654']);
    expect(message).toEqual(saying('locale'));
    expect(message).not.toContain('654');
  });
});

describe('a cell that does not fit its column', () => {
  test.each([
    [date, ['13/02/2024', '02/13/2024'], 'month first'],
    [date, ['13/02/2024', '2024-02-03'], 'year first'],
    [num, ['12,5', '12.5'], 'decimal point'],
    [num, ['12.5', '12,5'], 'decimal comma'],
  ])('is an Err for its row: %#', async (kind, cells, cause) => {
    const [first, second, third] = await column(kind('x'), [...cells, cells[0]]);
    expect([second, third]).toEqual([saying('3: x: ', cells[1], cause), first]);
  });

  test('is one under a locale too', async () => {
    expect(await column(num('x'), ['1.5'], { locale: 'de-DE' })).toEqual([saying('decimal comma')]);
    expect(await column(date('x'), ['1/31/2024'], { locale: 'de' })).toEqual([saying('day first')]);
  });

  test('is one that has two meanings, until a later cell settles them', async () => {
    const cells = [...Array(1000).fill('7'), '1,234', '0.5', '1,234'];
    expect((await column(num('x'), cells)).slice(1000)).toEqual([
      saying('1002: x: ', 'locale'),
      { x: 0.5 },
      { x: 1234 },
    ]);
  });

  test('is not one that first shows a decimal comma late', async () => {
    const cells = [...Array(1000).fill('7'), '12,5', '1.234,5'];
    expect((await column(num('x'), cells)).slice(1000)).toEqual([{ x: 12.5 }, { x: 1234.5 }]);
  });

  test.each([
    union('x', [num(), str()]),
    num('x', { exact: true }),
    num('x', { read: (cell) => ok(String(cell).replace('€', '')) }),
  ])(
    'may be one whose field reads it by itself, and would miss its thousands: %#',
    async (field) => {
      expect(await column(field, ['1.234', '1.2340'], { locale: 'de-DE' })).toEqual([
        saying('2: x: ', 'thousands'),
        { x: 1.234 },
      ]);
    },
  );

  test('may be a number among words', async () => {
    const field = union('x', [num(), choice(['unknown'])]);
    expect(await column(field, ['1.234', 'unknown', '0,5'])).toEqual([
      { x: 1234 },
      { x: 'unknown' },
      { x: 0.5 },
    ]);
  });
});

test.each([
  [date, '31/01/24', 'two-digit year'],
  [date, '31-Jan-24', 'firstYear'],
  [datetime, 'Jan 31, 24 08:15', 'two-digit year'],
  [date, '45322', 'serial date'],
  [date, '31/02/2024', 'no such day'],
  [date, '31/01/2024 8:15', 'got "31/01/2024 8:15"; for a time of day'],
  [datetime, '31/01/2024', 'no time of day'],
  [datetime, '31/01/2024 13:00 PM', 'datePattern'],
  [int, '1.23457E+15', 'a spreadsheet has rounded it'],
  [bigint, '1,23457E+15', 'as text'],
  [bigint, '1E+18', 'a spreadsheet has rounded it'],
  [num, '$12', 'currency'],
  [num, '12%', 'percent'],
  [num, '%12', 'percent'],
  [num, '(20)', 'negative amount'],
  [num, '20.50-', "numberLocale('en-US'"],
  [num, '12,5 €', 'plain'],
  [int, '12 kg', 'unit'],
  [num, '#DIV/0!', 'spreadsheet error value'],
  [num, '1.234 567', 'expected a number'],
  [num, '12,34,567', 'expected a number'],
  [num, '""', 'fill the cell'],
  [num, 'NA', "nulls: { 'x': ['NA'] }"],
  [date, 'n/a', "nulls: { 'x': ['n/a'] }"],
  [bool, 'NULL', "nulls: { 'x': ['NULL'] }"],
])('a bad cell names its cause: %#', async (kind, cell, cause) => {
  expect(await column(kind('x'), [cell])).toEqual([saying('2: x: ', cause)]);
});

test('a bad cell is an issue like any other', async () => {
  const Def = structDef(
    int('a'),
    int('b', { secret: true }),
    int('c', { message: 'No.' }),
    int('d', { secret: true }),
  );
  const [result] = await collect(readCsv(Def, 'd,c,b,a\nNA,1.2E+15,1.2E+15,x\n'));
  const { issues, message } = errorOf(result);
  expect(issues.map(({ path }) => path[0])).toEqual(['a', 'b', 'c', 'd']);
  expect(issues[2].message).toBe('No.');
  expect(message).not.toMatch(/1\.2|NA/);
});

describe('the header', () => {
  test.each([
    ['ID,nam,other\n1,Ann,x\n2,Bo,y\n', ["'name' is missing", "'ID', 'nam', 'other'"]],
    ['1;Ann\n2;Bo\n', ["'id', 'name' are missing", "'1', 'Ann'", 'header: false']],
    ['id,name,ID\n1,Ann,2\n', ["two columns match 'id'", "'id', 'name', 'ID'"]],
    ['{"id":1,"name":"Ann"}\n', ['missing', 'readNdjson']],
    ['"id,name\n1,Ann\n', ['never closed']],
  ])('of %j is one Err', async (text, parts) => {
    expect(await read(Pair, text)).toEqual([saying('1: ', ...parts)]);
  });

  const Person = structDef(str('name'), str('city', { optional: true }));

  test.each([
    ['name\nAnn\nname,city\nBo,Ulm\n', 'line 1 and line 3 could both be the header'],
    ['Ann,Ulm\nName,Rom\nBo,Ulm\n', 'line 2 may be the header, or a record'],
  ])('has no records above it, as in %j', async (text, complaint) => {
    expect(await read(Person, text)).toEqual([saying(complaint)]);
  });

  test.each(['Name', 'City'])('is not the title %s', async (title) => {
    for (const def of [Person, structDef(str('name'))]) {
      expect(await read(def, chunked(`${title}\n\nid;name\n1;Ann\n`, 3))).toEqual([
        { name: 'Ann' },
      ]);
    }
  });

  test('must name each filled column, if strict', async () => {
    expect(await read(strict(Pair), 'id,,name\n1,,A\n2,x,B\n')).toEqual([
      { id: 1, name: 'A' },
      saying('no name'),
    ]);
  });

  test('must tell two fields apart', async () => {
    const Def = structDef(int('ab'), int('a_b'));
    expect(await read(Def, 'a_b,ab\n1,2\n')).toEqual([{ ab: 2, a_b: 1 }]);
    expect(await read(Def, 'A B,ab\n1,2\n')).toEqual([saying("'A B' may be 'ab' or 'a_b'")]);
  });

  test('must name a column, even where all are optional', async () => {
    const Def = structDef(int('id', { optional: true }));
    expect(await read(Def, 'a,b\n1,2\n')).toEqual([saying("'id' is missing")]);
  });

  test('may have no unknown column, if strict', async () => {
    expect(await read(strict(Pair), 'id,name,x\n1,A,\n')).toEqual([saying("unknown columns: 'x'")]);
  });

  test('is not shown if it may be a record with a secret', async () => {
    const Def = structDef(str('user'), str('password', { secret: true }));
    for (const text of ['ann,hunter2', 'user,hunter2', 'user,user,hunter2']) {
      expect(await read(Def, text)).toEqual([expect.not.stringContaining('hunter2')]);
    }
  });
});

describe('a damaged row', () => {
  const text = 'id,name\n1\n2,B,x\n3,"C\r\nc"\n4,"D"d\n5,5" disk\n6,\u00a0"F\n7,G\n8,"H\n9,I\n';

  test.each([1, 5, 1000])('is one Err, in chunks of %d', async (size) => {
    expect(await read(Pair, chunked(text, size))).toEqual([
      saying('2: ', '1 cell, not 2'),
      saying('3: ', '3 cells, not 2', 'quotes'),
      { id: 3, name: 'C\r\nc' },
      saying('6: ', 'opens on line 6 closes inside a cell on line 6'),
      { id: 5, name: '5" disk' },
      saying('8: ', 'quote'),
      { id: 7, name: 'G' },
      saying('10: ', 'opens on line 10 is never closed'),
    ]);
  });

  test('has its place and its text', async () => {
    const errors = (await collect(readCsv(Pair, text))).filter((row) => row.isErr()).map(errorOf);
    expect(errors.map(({ position, raw }) => [position.record, raw])).toEqual([
      [1, '1'],
      [2, '2,B,x'],
      [4, '4,"D"d'],
      [6, '6,\u00a0"F'],
      [8, '8,"H\n9,I\n'],
    ]);
  });

  test('may have pushed an empty cell out', async () => {
    const Def = structDef(int('id'), num('price'), str('note', { optional: true }));
    expect(await read(Def, 'id,price,note\n1,12,5,\n2,3,\n')).toEqual([
      saying('2: ', '4 cells, not 3'),
      { id: 2, price: 3 },
    ]);
  });

  test('may be over the limit', async () => {
    const long = `id,name\n1,"${'a\n'.repeat(50)}"\n2,B\n3,"${'c'.repeat(50)}`;
    expect(await read(Pair, chunked(long, 9), { maxRecordBytes: 20 })).toEqual([
      saying('2: ', 'more than 20 bytes'),
      { id: 2, name: 'B' },
      saying('54: ', 'never closed'),
    ]);
  });

  test.each([1, 7, 1000])('is still seen beyond the limit, in chunks of %d', async (size) => {
    const cells = 'a,'.repeat(30);
    const long = `id,name\n${cells} "x\ny"\n2,B\n${cells}5" disk\n3,C\n`;
    expect(await read(Pair, chunked(long, size), { maxRecordBytes: 20 })).toEqual([
      saying('2: ', 'more than 20 bytes'),
      { id: 2, name: 'B' },
      saying('5: ', 'more than 20 bytes'),
      { id: 3, name: 'C' },
    ]);
  });
});

test.each([
  ['an .xlsx file', Buffer.from('PK\x03\x04\x14\x00', 'latin1'), 'use readXlsx'],
  ['an .xls file', Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
  ['a gzipped file', Buffer.from('1f8b0800', 'hex'), 'gzipped'],
  ['an empty file', '', 'empty'],
  ['a file of empty rows', '\ufeff\n,,\n', 'empty'],
])('%s is one Err', async (_, source, cause) => {
  expect(await read(Pair, source)).toEqual([saying(cause)]);
});

test.each([
  [{ delimiter: '"' }, 'delimiter must be'],
  [{ delimiter: ';;' }, 'delimiter must be'],
  [{ nulls: 'NA' }, 'nulls must be'],
  [{ locale: 'xx' }, 'locale must be'],
  [{ headers: false }, "unknown option 'headers'"],
])('the options %j are a TypeError', (options, complaint) => {
  expect(() => readCsv(Pair, '', options)).toThrow(complaint);
});

describe('asFixed in a file whose dot may separate thousands', () => {
  const Fixed = (places, options?) =>
    structDef(rat('x', { format: asFixed(places, options) }), str('y'));

  test.each([
    ['x,y\n1.200,a', { locale: 'de-DE' }],
    ['x,y\n-1.200,a', { decimal: ',' }],
    ['x;y\n1.200;a', {}],
  ])('does not guess at %j', async (text, options) => {
    for (const Def of [Fixed(2), Fixed(4), Fixed(0, { round: 'half-up' })]) {
      expect(await read(Def, text, options)).toEqual([
        saying('thousands separator', 'numberLocale'),
      ]);
    }
  });

  test('reads what it writes, and follows the option decimal', async () => {
    expect(await read(Fixed(3), 'x;y\n1.200;a')).toEqual([{ x: '1.200', y: 'a' }]);
    expect(await read(Fixed(2), 'x;y\n1.20;a')).toEqual([{ x: '1.20', y: 'a' }]);
    expect(await read(Fixed(2), 'x;y\n1.200;a', { decimal: '.' })).toEqual([{ x: '1.20', y: 'a' }]);
  });
});
