// The cells of real exports, and the options that an inferred module carries to the next file.
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import * as formats from 'structable/formats';
import { inferDefinition } from 'structable/infer';
import { readJsonArray, readNdjson } from 'structable/stream';
import { read, saying } from '../csv/reading.js';
import { collect } from '../stream/sources.js';
import { defaultExportOf, exportsOf } from '../support/modules.js';
import { errorOf, valueOf } from '../support/results.js';
import { inferred, inferredFrom, times } from './inferred.js';

const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
const tableOf = (name, cells) =>
  `n,${name}\n${cells.map((cell, n) => `${n},${quoted(cell)}\n`).join('')}`;

/** The simple values of one column, and the notes. */
async function column(name, cells, options?) {
  const file = tableOf(name, cells);
  const { code, notes, readOptions } = await inferred(file, options);
  const values = (await read(defaultExportOf(code), file, readOptions)).map(
    (record) => record[name],
  );
  return { values, notes };
}

test.each([
  ['x', ['250.10', '7.5', '250.1'], ['250.10', '7.5', '250.1'], '250.10 and 250.1'],
  ['x', ['250', '250.0'], ['250', '250.0'], 'the same number'],
  ['x', ['0', '0.0', '1.50', '2.5'], [0, 0, 1.5, 2.5], ''],
  ['price', ['1.5', '1.50'], [1.5, 1.5], ''],
  ['x', ['7,8', '44', '1,2'], ['7,8', '44', '1,2'], "--decimal ','"],
  ['x', ['$1,200.50', '-$7'], [1200.5, -7], 'USD'],
  ['x', [' -12,50 €', '1.234 €'], [-12.5, 1234], ''],
  ['x', ['₹1,23,456.50'], [123456.5], ''],
  ['x', ['12,34,567', '12'], [1234567, 12], ''],
  ['x', ['(120.50)', '3.00'], [-120.5, 3], 'option negative'],
  ['x', ['1.120,50-', '3,00'], [-1120.5, 3], 'option negative'],
  ['x', ['120.50 DR', '7.00 CR'], [-120.5, 7], "option negative to 'CR'"],
  ['x', ['$120.50 Dr', '$7.00 Cr'], [-120.5, 7], 'option negative'],
  ['x', ['120.50 CR', '7.00'], [-120.5, 7], "option negative to 'DR'"],
  ['x', ['₹5 Cr', '₹7 Cr'], ['₹5 Cr', '₹7 Cr'], ''],
  ['x', ['1.234', '9,10 €'], ['1.234,00\u00a0€', '9,10\u00a0€'], 'written as text'],
  ['booking_date', ['20230105', '20231231'], ['2023-01-05', '2023-12-31'], ''],
  ['createdAt', ['20230105123000'], ['2023-01-05T12:30:00.000Z'], 'UTC'],
  ['order', ['20230105'], [20230105], ''],
  ['date_id', ['20230105'], [20230105], ''],
  ['date', ['20230105', '20231345'], [20230105, 20231345], ''],
  ['x', ['28.02.24', '01.03.99'], ['2024-02-28', '1999-03-01'], '1950 to 2049'],
  ['x', ['1/2/24', '12/31/2024'], ['2024-01-02', '2024-12-31'], '1950 to 2049'],
  ['x', ['28-FEB-24'], ['2024-02-28'], '1950 to 2049'],
  ['x', ['28.02.24 10:00'], ['2024-02-28T10:00:00.000Z'], '1950 to 2049'],
  ['x', ['01.02.24'], ['01.02.24'], '--date-order'],
  ['x', ['10.15.17'], ['10.15.17'], '--date-order'],
  ['x', ['24/01/30', '24/01/31'], ['24/01/30', '24/01/31'], 'If it comes first'],
  ['x', ['31/12/55', '31/12/99'], ['1955-12-31', '1999-12-31'], '1950 to 2049'],
  ['x', ['192.168.100.200'], ['192.168.100.200'], 'IP addresses'],
  ['x', ['101,102,103', '400'], [101102103, 400], 'If these are lists'],
  ['x', ['{first, last}'], ['{first, last}'], ''],
  ['x', ['Y', 'n'], [true, false], ''],
  ['x', ['t', 'f'], [true, false], ''],
  ['x', ['N', 'N'], ['N', 'N'], ''],
  ['x', ['{1,2}', '{}', '{NULL}'], [[1, 2], [], [null]], ''],
  ['x', ['{{1.5},{2}}'], [[[1.5], [2]]], ''],
  ['x', ['{a,"b c"}', '{007}'], [['a', 'b c'], ['007']], ''],
  ['x', ['{t,f}'], [[true, false]], ''],
  ['x', ['{1}', '{{1}}'], ['{1}', '{{1}}'], ''],
  ['x', ['{name}'], ['{name}'], ''],
  [
    'x',
    ['2024-03-01T00:00:00Z', '2024-03-01T23:30:00-08:00'],
    ['2024-03-01T00:00:00.000Z', '2024-03-02T07:30:00.000Z'],
    'isoWithOffset',
  ],
  ['time', ['10:00 CET'], ['10:00 CET'], 'join each to its date'],
])('%s: %j', async (name, cells, values, note) => {
  expect(await column(name, cells)).toEqual({ values, notes: note ? saying(note) : '' });
});

describe('the fix in a note works', () => {
  const evaluate = (code) =>
    new Function(...Object.keys({ ...s, ...formats }), `return ${code}`)(
      ...Object.values({ ...s, ...formats }),
    );
  const fieldIn = (notes) => {
    const [, kind, accept] = /use (\w+) with .*?(accept: \[.*\])/.exec(notes) ?? [];
    return evaluate(
      kind ? `${kind}('x', { ${accept} })` : /transform\(.*\)/.exec(notes)[0].replace('…', "'x'"),
    );
  };

  test.each([
    ['date', '45292', '2024-01-01T00:00:00Z'],
    ['date', '45292.5', '2024-01-01T12:00:00Z'],
    ['created', '1704067200', '2024-01-01T00:00:00Z'],
    ['ts', '1704067200001', '2024-01-01T00:00:00.001Z'],
    ['time_us', '1704067200001999', '2024-01-01T00:00:00.001Z'],
    ['timestamp', '1704067200001999999', '2024-01-01T00:00:00.001Z'],
    ['x', '2024-03-01 10:00 CET', '2024-03-01T09:00:00Z'],
    ['x', '2024-03-01T10:00:00 JST', '2024-03-01T01:00:00Z'],
    ['x', '7/31/2024 1:00 PM PDT', '2024-07-31T20:00:00Z'],
  ])('%s: %s', async (name, cell, iso) => {
    const fromCsv = s.structDef(fieldIn((await column(name, [cell])).notes));
    const value = /\D{2}|:/.test(cell) ? quoted(cell) : cell;
    const fromJson = s.structDef(fieldIn((await inferredFrom([`{"${name}":${value}}`])).notes));
    const results = [
      ...(await collect(readCsv(fromCsv, `x\n${cell}`))),
      s.parse(fromJson, `{"x":${value}}`),
    ];
    expect(results.map((result) => valueOf(result).x.getTime())).toEqual([
      Date.parse(iso),
      Date.parse(iso),
    ]);
  });

  test('nulls are advised for one column', async () => {
    const file = 'country,GDP 2020\nNA,1.5\nDE,NA\nFR,2\n';
    expect((await inferred(file)).notes).toContain("--nulls 'GDP 2020=NA'");
    expect((await inferred(file, { nulls: { 'GDP 2020': ['NA'] } })).values).toEqual([
      { country: 'NA', gdp2020: 1.5 },
      { country: 'DE' },
      { country: 'FR', gdp2020: 2 },
    ]);
    // A list for all columns cannot be mixed with one for a column.
    expect((await inferred(file, { nulls: ['-'] })).notes).toContain('--nulls NA.');
  });

  test.each([
    ['name,n\nA,1\nB,2\nTotal (all),3\n', 1],
    ['n,name\n1,A\n2,B\n3,Grand total\n', 1],
    ['name,n\nA,1\nB,2\nC,4.5\nWorld,7.5\n', 1],
    ['name,n\nA,1\nB,2\nTOTAL,3\nSource: us,\n', 2],
  ])('totals under text: %j', async (file, count) => {
    expect((await inferred(file)).notes).toContain(`--skip-footer ${count}`);
    expect((await inferred(file, { skipFooter: count })).notes).toBe('');
  });
});

test('a repeated or blank name gets its position', async () => {
  const { values, notes } = await inferred('date,amount,,amount,\n2024-01-31,1,x,2,\n');
  expect(values).toEqual([{ date: new Date('2024-01-31'), amount: 1, column3: 'x', amount4: 2 }]);
  expect(notes).toContain("'amount_4'");
  const late = await inferred(`a,,b,\n${'1,,2,\n'.repeat(200)}1,,2,x\n`);
  expect(late.body).toContain(
    'structDef({ a: int(), b: int(), column4: str({ optional: true }) })',
  );
});

test('headerRow names the header', async () => {
  expect((await inferred('a,b,c\n"x\nid,n\n1,2\n', { headerRow: 3 })).values).toEqual([
    { id: 1, n: 2 },
  ]);
});

test.each([
  ['PAR1\x15\x04', 'Parquet'],
  ['Obj\x01\x04', 'Avro'],
  ['SQLite format 3\0', 'SQLite'],
  ['%PDF-1.7\n', 'PDF'],
  ['\x28\xb5\x2f\xfd\0', 'zstd'],
  ['BZh91AY&SY', 'bzip2'],
  ['\xfd7zXZ\0', 'xz'],
])('%j is named as %s', async (start, name) => {
  const bytes = Array.from(start, (character) => Uint8Array.of(character.charCodeAt(0)));
  expect(errorOf(await inferDefinition(bytes)).message).toContain(name);
  expect(errorOf((await collect(readNdjson(s.json(), bytes)))[0]).message).toContain(name);
});

test('a header may start as a signature does', async () => {
  expect((await inferred(Buffer.from('PAR1,PAR2\n1,2\n'))).values).toEqual([{ par1: 1, par2: 2 }]);
});

describe('readOptions', () => {
  const SAFE = { unknownKeys: 'reject', lossless: true };

  test.each([
    ['a\n1\n', {}, {}],
    ['a;b;c\n28.02.2024;1,5;7\n', {}, { dateOrder: 'dmy', decimal: ',' }],
    ['a,b\n28/02/2024,02/28/2024\n', {}, { dateOrder: { a: 'dmy', b: 'mdy' } }],
    ['a,b\n28.02.2024,01/01/2024\n', {}, { dateOrder: { a: 'dmy' } }],
    ['a.x;a.y\n1.5;2,5\n', {}, { decimal: { 'a.x': '.', 'a.y': ',' } }],
    ['a;b\n1,234;2.5\n', { decimal: { a: ',' } }, { decimal: { a: ',', b: '.' } }],
    [
      'a;b\n1,5;01.02.2024\n',
      { locale: 'de-DE', nulls: ['NA'], sample: 5 },
      { locale: 'de-DE', nulls: ['NA'] },
    ],
    ['{"a":1}', { nulls: ['NA'], encoding: 'latin1' }, { encoding: 'latin1' }],
  ])('%j with %j', async (file, options, expected) => {
    const { readOptions, code } = valueOf(await inferDefinition(file, options));
    expect(readOptions).toEqual({ ...expected, ...SAFE });
    expect(exportsOf(code).readOptions).toEqual(readOptions);
  });

  test('they suit the reader of a JSON array', async () => {
    const file = '{"pages":[{"rows":[{"a":1}]}]}';
    const { shape, readOptions } = valueOf(
      await inferDefinition(file, { at: ['pages', 0, 'rows'] }),
    );
    expect((await collect(readJsonArray(shape, file, readOptions))).map(valueOf)).toEqual([
      { a: 1 },
    ]);
  });

  test('a column may be called __proto__', async () => {
    const { code } = valueOf(await inferDefinition('__proto__;b\n1,5;2.5\n'));
    expect(Object.keys(exportsOf(code).readOptions.decimal)).toEqual(['__proto__', 'b']);
  });

  test.each([
    ['id,discount\n1,\n2,5\n', 'id,rebate\n1,5\n', saying("unknown columns: 'rebate'")],
    ['plz\n10115\n80331\n', 'plz\n01067\n', saying('leading zero', 'str')],
    ['rate\n0.5\n1.25\n', 'rate\n0.12345678901234567891\n', saying('use rat')],
    ['day\n31/01/24\n', 'day\n02/01/24\n02/13/24\n', saying('contradicts', 'accept')],
    ['a;b\n1;1.200,50 €\n', 'a;b\n1;1,200 €\n2;7.50 €\n', saying('contradicts')],
    ['a,b\n1,"1,200,000"\n', 'a,b\n1,3.000\n', saying('separates thousands')],
    ['day\n28/02/2024\n', 'day\n01/03/2024\n', { day: '2024-03-01' }],
  ])('after %j, %j', async (first, second, expected) => {
    const { shape, readOptions } = valueOf(await inferDefinition(first));
    expect(await read(shape, second, readOptions)).toEqual([expected]);
  });

  test('a row is not shifted into an optional last column', async () => {
    const { shape, readOptions } = valueOf(await inferDefinition('n,note\n1.5,\n2.5,x\n'));
    expect(await read(shape, 'n,note\n1,200.50,\n5,rent\n', readOptions)).toEqual([
      saying('3 cells'),
      { n: 5, note: 'rent' },
    ]);
    expect(await read(shape, 'n,note\n5,rent,\n', readOptions)).toEqual([{ n: 5, note: 'rent' }]);
  });

  test('a remembered encoding does not garble UTF-8', async () => {
    const file = 'name\nJürg\n';
    const { shape, readOptions } = valueOf(
      await inferDefinition(Buffer.from(file, 'latin1'), { encoding: 'latin1' }),
    );
    for (const bytes of [Buffer.from(file, 'latin1'), Buffer.from(`\ufeff${file}`)]) {
      expect(await read(shape, bytes, readOptions)).toEqual([{ name: 'Jürg' }]);
    }
    expect(await read(shape, Buffer.from(file), readOptions)).toEqual([
      saying("encoding: 'utf-8'"),
    ]);
  });

  test('an order that JSON has not shown is not guessed later', async () => {
    const { shape } = valueOf(await inferDefinition('{"day":"01/01/2024"}'));
    expect(
      times(2, (index) => s.conform(shape, { day: ['03/04/2024', '28/04/2024'][index] }).isOk()),
    ).toEqual([false, true]);
  });
});
