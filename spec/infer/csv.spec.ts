import { inferDefinition } from 'structable/infer';
import { errorOf, valueOf } from '../support/results.js';
import { inferred, times } from './inferred.js';

const table = (cells, name = 'x', delimiter = ',') =>
  [`n${delimiter}${name}`, ...cells.map((cell, index) => `${index}${delimiter}${cell}`)].join('\n');

const USD = "numberLocale('en-US', { currency: 'USD' })";

test.each([
  [['1', '-20'], "int('x')"],
  [['1', ''], "int('x', { optional: true })"],
  [['1', '9007199254740993'], "bigint('x')"],
  [['1', '2.5', '1e-7'], "num('x')"],
  [['"1,50"', '"2,25"'], "num('x')"],
  [['"1,234,567"', '"1,234"'], "int('x')"],
  [['45.123', '7.250'], "num('x')"],
  [['0.12345678901234567890123'], "rat('x')"],
  [['"$1,200.50"', '$7'], `rat('x', { accept: [${USD}] })`],
  [['"$1,200"'], `rat('x', { accept: [${USD}] })`],
  [['1.200 €', '"9,10 €"'], "rat('x', { accept: [numberLocale('de-DE', { currency: 'EUR' })] })"],
  [['12.5%', '7%'], "rat('x', { accept: [numberLocale('en-US', { percent: true })] })"],
  [['TRUE', 'false'], "bool('x')"],
  [['yes', 'No'], "bool('x')"],
  [['no', 'no'], "str('x')"],
  [['12E3', '7'], "str('x')"],
  [['2024-01-31'], "date('x')"],
  [['2024-01-31', '2024-02-30'], "str('x')"],
  [['01/02/2024', '31/01/2024'], "date('x')"],
  [['3 Mar 2024'], "date('x')"],
  [['2024-01-31T08:00:00+01:00'], "datetime('x')"],
  [['"[1,2]"', '[]'], "list('x', int())"],
  [['"{""a"":1}"'], "union('x', [X])"],
  [['[1', '[2]'], "str('x')"],
  [times(100, (index) => ['red', 'blue'][index % 2]), "choice('x', ['blue', 'red'])"],
  [times(99, (index) => ['red', 'blue'][index % 2]), "str('x')"],
  [times(100, (index) => (index > 0 ? 'red' : 'blue')), "str('x')"],
])('cells give the narrowest kind that is safe (%#)', async (cells, field) => {
  expect((await inferred(table(cells))).body).toContain(`structDef(int('n'), ${field});`);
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
  expect(body).toContain("str('x'");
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
    expect(before.body).toContain("str('x')");
    expect(before.notes).toContain(flag);
    const { x } = (await inferred(table(cells), options)).values[0];
    expect(x.valueOf()).toBe(first.valueOf());
  },
);

test('the name of a column tells money and versions from other decimals', async () => {
  const { body } = await inferred('price,version,size\n1.10,1.10,1.10');
  expect(body).toContain("rat('price'), str('version'), num('size')");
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
  ['Report\n\nid;name\n1;Ann\n2;Bo', {}, "int('id'), str('name')", 'Line 3 is read as the header'],
  ['Konto;123;\ntag;text;n\n1;Miete;2', {}, "int('tag'), str('text'), int('n')", 'Line 2 is read'],
  ['a,b,\nx,Ann,y\nz,Bo,w', {}, "str('a'), str('b'), str('column3', { key: '' })", ''],
  ['a,b\n1,2;3\n4,5;6', {}, "int('a'), str('b')", ''],
  ['1\t\\N\n2\ta', { header: false }, "int('column1'), str('column2')", '--no-quote --escape'],
  ['1,Ann\n2,Bo', {}, "int('1'), str('ann', { key: 'Ann' })", '--no-header'],
  ['1,Ann\n2,Bo', { header: false }, "int('column1'), str('column2')", ''],
  ['a:b:c\n1:2:3', {}, "str('aBC', { key: 'a:b:c' })", '--delimiter'],
  ['a:b:c\n1:2:3', { delimiter: ':' }, "int('a'), int('b'), int('c')", ''],
  [',a\n0,x', {}, "int('column1', { key: '' }), str('a')", ''],
  ['# id,name\n1,Ann', { comment: '#' }, "int('id'), str('name')", ''],
  ['x\n1,5\n2,5', {}, "num('x')", 'read as a decimal mark'],
  ['item,n\nhat,1\nTotal,1', {}, "str('item'), int('n')", '--skip-footer 1'],
  ['id,to.city,to.zip\n1,Oslo,7', {}, "int('id'), nested('to', To)", ''],
])('the columns of %j are found', async (text, options, fields, note) => {
  const { body, notes } = await inferred(text, options);
  expect(body).toContain(`Row = structDef(${fields});`);
  expect(notes).toEqual(note ? expect.stringContaining(note) : '');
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
    expect(body).toContain("structDef(date('tag'), str('text'), num('n'))");
    expect(values.map(({ n }) => n)).toEqual([-1100, 2.5]);
  },
);

test('a comma in the cells of a comma-separated file may separate the items of a list', async () => {
  const lists = 'x,n\n"1,3",1\n"2,10",2\n"2,1",3';
  expect((await inferred(lists)).notes).toContain('use --decimal ,');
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
  expect(code).toContain("structDef(int('a'), int('b'))");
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
