import { inferDefinition } from 'structable/infer';
import { errorOf, valueOf } from '../support/results.js';
import { inferred, times } from './inferred.js';

const table = (cells, name = 'x', delimiter = ',') =>
  [`n${delimiter}${name}`, ...cells.map((cell, index) => `${index}${delimiter}${cell}`)].join('\n');

const USD = "numberLocale('en-US', { currency: 'USD' })";

test.each([
  [['1', '-20'], 'x: int()'],
  [['1', ''], 'x: int({ optional: true })'],
  [['1', '9007199254740993'], 'x: bigint()'],
  [['1', '2.5', '1e-7'], 'x: num()'],
  [['"1,50"', '"2,25"'], 'x: num()'],
  [['"1,234,567"', '"1,234"'], 'x: int()'],
  [['45.123', '7.250'], 'x: num()'],
  [['0.12345678901234567890123'], 'x: rat()'],
  [['"$1,200.50"', '$7'], `x: rat({ accept: [${USD}] })`],
  [['"$1,200"'], `x: rat({ accept: [${USD}] })`],
  [['1.200 €', '"9,10 €"'], "x: rat({ accept: [numberLocale('de-DE', { currency: 'EUR' })] })"],
  [['12.5%', '7%'], "x: rat({ accept: [numberLocale('en-US', { percent: true })] })"],
  [['TRUE', 'false'], 'x: bool()'],
  [['yes', 'No'], 'x: bool()'],
  [['no', 'no'], 'x: str()'],
  [['12E3', '7'], 'x: str()'],
  [['2024-01-31'], 'x: date()'],
  [['2024-01-31', '2024-02-30'], 'x: str()'],
  [['01/02/2024', '31/01/2024'], 'x: date()'],
  [['3 Mar 2024'], 'x: date()'],
  [['2024-01-31T08:00:00+01:00'], 'x: datetime()'],
  [['"[1,2]"', '[]'], 'x: list(int())'],
  [['"{""a"":1}"'], 'x: union([X])'],
  [['[1', '[2]'], 'x: str()'],
  [times(100, (index) => ['red', 'blue'][index % 2]), "x: choice(['blue', 'red'])"],
  [times(99, (index) => ['red', 'blue'][index % 2]), 'x: str()'],
  [times(100, (index) => (index > 0 ? 'red' : 'blue')), 'x: str()'],
])('cells give the narrowest kind that is safe (%#)', async (cells, field) => {
  expect((await inferred(table(cells))).body).toContain(`structDef({ n: int(), ${field} });`);
});

test.each([
  [['00501', '10001'], 'leading zero'],
  [['+4712345678'], 'plus sign'],
  [['', ''], 'Always empty'],
  [['1 234', '12 345'], '--locale'],
  [['1.23457E+15', '4111111111111111'], 'A spreadsheet has rounded'],
  [['2024-01-31T08:00:00.123456Z'], 'only milliseconds'],
  [['31.01.2024 08:00:00.123000', '31.01.2024 08:00:00.123456'], 'only milliseconds'],
  [['31.12.2016 23:59:59', '31.12.2016 23:59:60'], 'only milliseconds'],
  [['31.01.2024 23:00', '31.01.2024 25:00'], 'the one on line 3 does not exist'],
  [['2024-01-31', '2024-01-31T08:00:00Z'], 'others have none'],
  [['02-01-24', '31-01-24'], 'two-digit years'],
  [['$5.00', '€6.00'], 'no single currency'],
  [['5', '(45)'], "numberLocale('en-US', { negative: 'parentheses' })"],
  [
    ['1', '2', 'oops', '4', 'x', '6', '7', '8'],
    'Numeric except for 2 cells, the first on line 4: "oops".',
  ],
  [['13.03.2024', '30.02.2024', '14.03.2024'], 'the one on line 3 does not exist'],
  [['2023-02-29', '2024-01-31'], 'the one on line 2 does not exist'],
  [['2024-01-31T08:00:00Z', '2024-01-31T25:00:00Z'], 'the one on line 3 does not exist'],
  [['13.03.2024', '2024-03-14'], 'or has another format: "2024-03-14"'],
  [['2024-01-31', 'soon', '2024-02-01'], 'Dates except for 1 cell, the first on line 3'],
])('a column that stays text says why (%#)', async (cells, reason) => {
  const { body, code, notes } = await inferred(table(cells));
  expect(body).toContain('x: str(');
  expect(notes).toContain(reason);
  expect(code.replace(/\n *\/\//g, '')).toContain(reason);
});

test.each([
  [['01/02/2024', '03/04/2024'], '--date-order', { dateOrder: 'dmy' }, new Date('2024-02-01')],
  [['01/02/2024', '03/04/2024'], '--date-order', { dateOrder: 'mdy' }, new Date('2024-01-02')],
  [['"1,234"'], '--decimal', { decimal: '.' }, 1234],
  [['"1,234"'], '--decimal', { decimal: ',' }, 1.234],
  [['2.500', '750'], '--decimal', { decimal: ',' }, 2500],
  [['3. März 2024'], '--locale', { locale: 'de-DE' }, new Date('2024-03-03')],
  [['1', 'N/A', 'N/A'], '--nulls x=N/A', { nulls: ['N/A'] }, 1],
  [['true', 'NULL', 'false'], '--nulls x=NULL', { nulls: { x: ['NULL'] } }, true],
  [['kg', '1', '2'], '--skip-rows 1', { skipRows: 1 }, 1],
  [['1', '2', 'all'], '--skip-footer 1', { skipFooter: 1 }, 1],
])(
  'an undecided column names the flag that decides it (%#)',
  async (cells, flag, options, first) => {
    const before = await inferred(table(cells));
    expect(before.body).toContain('x: str()');
    expect(before.notes).toContain(flag);
    const { x } = (await inferred(table(cells), options)).values[0];
    expect(x.valueOf()).toBe(first.valueOf());
  },
);

test('the name of a column tells money and versions from other decimals', async () => {
  const { body } = await inferred('price,version,size\n1.10,1.10,1.10');
  expect(body).toContain('price: rat(), version: str(), size: num()');
});

test('a column that shows no format follows the others', async () => {
  const { values } = await inferred('a;b;c;d\n31.01.2024;01.02.2024;1,5;1.200');
  expect([values[0].b.toISOString(), values[0].d]).toEqual(['2024-02-01T00:00:00.000Z', 1200]);
});

test.each([
  ['01/02/2024', '31/01/2024', ',', Date.UTC(2024, 1, 1)],
  ['"1,234"', '"1,234,567"', ',', 1234],
  ['1.200', '1,5', ';', 1200],
])(
  'evidence after the rows that the reader looks at counts: %s',
  async (early, late, delimiter, value) => {
    const { values } = await inferred(table([...times(1500, () => early), late], 'x', delimiter));
    expect(values[0].x.valueOf()).toBe(value);
  },
);

test.each([
  ['Report\n\nid;name\n1;Ann\n2;Bo', {}, 'id: int(), name: str()', 'Line 3 is read as the header'],
  ['Konto;123;\ntag;text;n\n1;Miete;2', {}, 'tag: int(), text: str(), n: int()', 'Line 2 is read'],
  ['a,b,\nx,Ann,y\nz,Bo,w', {}, "a: str(), b: str(), column3: str({ key: '' })", ''],
  ['a,b\n1,2;3\n4,5;6', {}, 'a: int(), b: str()', ''],
  [
    '1\t\\N\n2\ta',
    { header: false },
    'column1: int(), column2: str()',
    "--no-quote, --escape '\\' and",
  ],
  ['1,Ann\n2,Bo', { header: false }, 'column1: int(), column2: str()', ''],
  ['a:b:c\n1:2:3', {}, "aBC: str({ key: 'a:b:c' })", '--delimiter'],
  ['a:b:c\n1:2:3', { delimiter: ':' }, 'a: int(), b: int(), c: int()', ''],
  [',a\n0,x', {}, "column1: int({ key: '' }), a: str()", ''],
  ['# id,name\n1,Ann', { comment: '#' }, 'id: int(), name: str()', ''],
  ['x\n1,5\n2,5', {}, 'x: num()', 'read as a decimal mark'],
  ['item,n\nhat,1\nTotal,1', {}, 'item: str(), n: int()', '--skip-footer 1'],
  ['id,to.city,to.zip\n1,Oslo,7', {}, 'id: int(), to: To', ''],
])('the columns of %j are found', async (text, options, fields, note) => {
  const { body, notes } = await inferred(text, options);
  expect(body).toContain(`Row = structDef({ ${fields} });`);
  expect(notes).toEqual(note ? expect.stringContaining(note) : '');
});

test('a first row of data is read as the header, with a note', async () => {
  const { body, notes } = await inferred('1,Ann\n2,Bo');
  expect(body).toContain("Row = structDef(int('1'), str('ann', { key: 'Ann' }));");
  expect(notes).toContain('--no-header');
});

test('a column named 2019 gives the positional form, which keeps the order', async () => {
  const text = 'country,2019,to.city,to.zip\nNO,1.5,Oslo,7';
  expect((await inferred(text)).body).toBe(
    'const To = structDef({ city: str(), zip: int() }); ' +
      "export const Row = structDef(str('country'), num('2019'), nested('to', To));",
  );
  expect(valueOf(await inferDefinition(text)).shape.keys).toEqual(['country', '2019', 'to']);
});

test.each([';', '\t', '|'])(
  'balances around a %j table do not make commas its delimiter',
  async (mark) => {
    const lines = [
      'Umsätze;30 Tage;',
      'Neu;1.234,56 EUR;',
      '',
      'tag;text;n;',
      '31.01.2024;Miete;-1.100,00;',
      '15.01.2024;Lohn;2,50;',
      '',
      'Alt;339,56 EUR;',
    ];
    const text = lines.join('\n').replaceAll(';', mark);
    const { notes } = valueOf(await inferDefinition(text));
    expect(notes.join()).toMatch(/Line 4 is read as the header/);
    const { body, values } = await inferred(text, { skipFooter: 1 });
    expect(body).toContain('structDef({ tag: date(), text: str(), n: num() })');
    expect(values.map(({ n }) => n)).toEqual([-1100, 2.5]);
  },
);

test('a comma in the cells of a comma-separated file may separate the items of a list', async () => {
  const lists = 'x,n\n"1,3",1\n"2,10",2\n"2,1",3';
  expect((await inferred(lists)).notes).toContain("use --decimal ','");
  const texts = async (...input) => (await inferred(...input)).values.map(({ x }) => x);
  expect(await texts(lists)).toEqual(['1,3', '2,10', '2,1']);
  expect(await texts(lists, { decimal: '.' })).toEqual(['1,3', '2,10', '2,1']);
  expect(await texts(`${lists}.5`)).toEqual(['1,3', '2,10', '2,1']);
  const numbers = lists.replace('2,10', '2,15');
  expect(await texts(numbers, { decimal: ',' })).toEqual([1.3, 2.15, 2.1]);
  expect(await texts(`${numbers}.5`, { decimal: { x: ',' } })).toEqual([1.3, 2.15, 2.1]);
});

test('a malformed row is counted, and says nothing about the columns', async () => {
  const { code, notes } = valueOf(await inferDefinition('a,b\n1,2\nx,y,z\n3,4'));
  expect(code).toContain('structDef({ a: int(), b: int() })');
  expect(notes).toEqual([
    expect.stringMatching(/^Skipped 1 malformed record, the first on line 3/),
  ]);
});

test.each([
  ['a,b\n1,"2', {}, 'quote'],
  ['a,b\n1,2', { nulls: { c: ['NA'] } }, "'c'"],
  ['', {}, 'empty'],
  ['a,b\n', {}, 'there are no records'],
  ['a,b\n1,2', { skipRows: 1 }, 'there are no records'],
])('%j is an Err', async (text, options, cause) => {
  expect(errorOf(await inferDefinition(text, options)).message).toContain(cause);
});

test('a comment explains the union around an object in a cell', async () => {
  expect((await inferred(table(['"{""a"":1}"']))).notes).toContain('JSON in one cell');
});
