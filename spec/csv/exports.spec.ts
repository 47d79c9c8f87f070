// Files as programs really export them.
import * as s from 'structable';
import { datePattern, numberLocale } from 'structable/formats';
import { chunked } from '../stream/sources.js';
import { read, saying, written } from './reading.js';

const { date, int, num, rat, str, structDef } = s;
const Pair = structDef(int('id'), str('name'));
const Texts = structDef(str('name'), str('city'));

describe('a row that is shifted by a delimiter in a cell', () => {
  const Def = s.extend(Texts, str('note'));
  const rows = ['Ann,Rome,', 'Cy,Bern,'];

  test.each([0, 1, 2])('is an Err at place %d', async (place) => {
    const text = ['name,city,note', ...rows.toSpliced(place, 0, 'Lee, Bo,Oslo,')].join('\n');
    const good = [
      { name: 'Ann', city: 'Rome', note: '' },
      { name: 'Cy', city: 'Bern', note: '' },
    ];
    for (const source of [text, chunked(text, 1)]) {
      expect(await read(Def, source)).toEqual(good.toSpliced(place, 0, saying('4 cells, not 3')));
    }
  });

  test('is an Err after rows that show nothing', async () => {
    const text = `name,city,note\n${'a,b,c\n'.repeat(900)}Lee, Bo,Oslo,\n${'a,b,c\n'.repeat(50)}Ann,Rome,\n`;
    expect((await read(Def, text))[900]).toEqual(saying('902: ', '4 cells'));
  });
});

describe('dates with dots beside decimal points', () => {
  const Def = structDef(date('day'), num('x'));
  const text = 'day,x\n01.04.2011,7.11\n01.05.2011,3.125';
  const records = [
    { day: '2011-04-01', x: 7.11 },
    { day: '2011-05-01', x: 3.125 },
  ];

  test('need dateOrder, and no locale is advised', async () => {
    const [message] = await read(Def, text);
    expect(message).toContain('dateOrder');
    expect(message).not.toMatch(/en-US|de-DE/);
    expect(await read(Def, text, { dateOrder: 'dmy' })).toEqual(records);
  });

  test('are one Err under a locale that they contradict', async () => {
    expect(await read(Def, text, { locale: 'de-DE' })).toEqual([
      saying('2: ', "'x' contradicts", "decimal: '.'"),
    ]);
    const reversed = 'day,x\n01.05.2011,3.125\n01.04.2011,7.11';
    expect(await read(Def, reversed, { locale: 'de-DE' })).toEqual([saying('3: ', 'contradicts')]);
    const days = 'day,x\n02/03/2024,1\n31/01/2024,1';
    expect(await read(Def, days, { locale: 'en-US' })).toEqual([
      saying("'day'", "dateOrder: 'dmy'"),
    ]);
  });

  test('are read when an option wins over the locale', async () => {
    expect(await read(Def, text, { locale: 'de-DE', decimal: '.' })).toEqual(records);
    expect(await read(Def, text, { locale: 'en-US', dateOrder: 'dmy' })).toEqual(records);
    expect(await read(Def, text, { locale: 'ky', decimal: '.', dateOrder: 'dmy' })).toEqual(
      records,
    );
  });

  test('are an Err for their row if other cells support the locale', async () => {
    const Two = structDef(num('a'), num('b'));
    const under = (rows) => read(Two, `a;b\n${rows}`, { locale: 'de-DE' });
    expect(await under('7.11;1\n3.125;1\n0,5;1')).toEqual([
      saying('2: a: '),
      { a: 3125, b: 1 },
      { a: 0.5, b: 1 },
    ]);
    expect(await under('7.11;1\n3;0,5')).toEqual([saying('2: a: '), { a: 3, b: 0.5 }]);
    expect(await under('7.11;1\n3.125;0,5')).toEqual([saying('contradicts')]);
  });
});

test.each([
  ['1.200 €\n"9,10 €"', 'de-DE', { currency: 'EUR' }, [1200, 9.1]],
  ['"$1,200"\n$9.10', 'en-US', { currency: 'USD' }, [1200, 9.1]],
  ['1.200 %\n"9,1 %"', 'de-DE', { percent: true }, [12, 0.091]],
])('%j advises a numberLocale that reads it', async (rows, locale, options, values) => {
  const [[name, value]] = Object.entries(options);
  const advice = `numberLocale('${locale}', { ${name}: ${value === true ? value : `'${value}'`} })`;
  expect(await read(structDef(rat('x')), `x\n${rows}`)).toEqual([saying(advice), saying(advice)]);
  const Def = structDef(num('x', { accept: [numberLocale(locale, options)] }));
  expect((await read(Def, `x\n${rows}`)).map(({ x }) => x)).toEqual(values);
});

describe('accept', () => {
  const column = async (field, cells, options?) =>
    (await read(structDef(field), ['x', ...cells].join('\n'), options)).map((row) => row.x ?? row);
  const day = (pattern) => date('x', { accept: [datePattern(pattern, { firstYear: 1950 })] });

  test('adds to the detected format', async () => {
    expect(
      await column(day('dd.MM.yy'), ['02.03.2024', '31.01.2024', '31.01.24', '2024-01-31', 'no']),
    ).toEqual(['2024-03-02', '2024-01-31', '2024-01-31', '2024-01-31', saying('6: x: ')]);
    const amount = rat('x', { accept: [numberLocale('de-DE', { percent: true })] });
    expect(await column(amount, ['1.234', '12,5', '50 %'])).toEqual([1234, 12.5, 0.5]);
  });

  test('decides an ambiguous cell, unless the column shows another order', async () => {
    expect(await column(day('MM/dd/yyyy'), ['02/03/2024'])).toEqual(['2024-02-03']);
    expect(await column(day('MM/dd/yyyy'), ['02/03/2024', '31/01/2024'])).toEqual([
      saying('has one value in an accept format'),
      '2024-01-31',
    ]);
  });
});

describe('a column with no evidence of its own', () => {
  const three = (kind) =>
    structDef(...['a', 'b', 'c'].map((name) => kind(name, { optional: true })));

  test.each([
    [date, '31/01/2024,02/03/2024,', '2024-03-02'],
    [date, '01/31/2024,02/03/2024,2024-01-31', '2024-02-03'],
    [int, '"2,639,808","15,224",1', 15_224],
    [num, '"1,5",1.234,', 1234],
    [num, '7.11,"1,234",', 1234],
  ])('follows the others (%#)', async (kind, row, b) => {
    expect(await read(three(kind), `a,b,c\n${row}`)).toMatchObject([{ b }]);
  });

  test.each([
    [date, '31/01/2024,02/03/2024,01/31/2024'],
    [date, '31.01.2024,02/03/2024,'],
    [num, '7.11,"1,234","7,11"'],
    [num, '1.234,"1,234",'],
  ])('stays ambiguous unless they agree, and are written alike (%#)', async (kind, row) => {
    expect(await read(three(kind), `a,b,c\n${row}`)).toEqual([saying('is ambiguous')]);
  });

  test('follows them after the sample too, until it shows a format', async () => {
    const text = `a,b,c\n${'0.5,1,1\n'.repeat(1000)}0.5,"1,234","1,5"\n0.5,1,"1,234"\n`;
    expect((await read(three(num), text)).slice(1000)).toMatchObject([
      { b: 1234, c: 1.5 },
      { c: 1.234 },
    ]);
  });
});

test('a last column with no name is an unknown one', async () => {
  expect(await read(Pair, 'id,name,\n1,Ann,x\n2,Lee, Bo,')).toEqual([
    { id: 1, name: 'Ann' },
    saying('4 cells, not 3'),
  ]);
  expect(await read(s.strict(Pair), 'id,name,\n1,Ann,x\n2,Bo,')).toEqual([
    saying('no name'),
    { id: 2, name: 'Bo' },
  ]);
});

describe('the header again', () => {
  test.each(['name,city', '\ufeffname,city', 'Name,CITY'])(
    'as %p is an Err for its row',
    async (header) => {
      expect(await read(Texts, `name,city\nAnn,Ulm\n${header}\nname,Ulm`)).toEqual([
        { name: 'Ann', city: 'Ulm' },
        saying('3: ', 'repeats the header'),
        { name: 'name', city: 'Ulm' },
      ]);
    },
  );

  test('ends the file if its columns have moved', async () => {
    expect(await read(Texts, 'name,city\nAnn,Ulm\ncity,name\nRom,Bo')).toEqual([
      { name: 'Ann', city: 'Ulm' },
      saying('3: ', 'another order'),
    ]);
  });

  test('is one in quotes, and among numbers, too', async () => {
    expect(await read(Pair, '"id","name"\n"id","name"')).toEqual([saying('repeats the header')]);
  });

  test.each([
    [Texts, { name: 'name', city: 'city' }, 'name,city\n"name",city\n'],
    [Texts, { name: 'City', city: 'Name' }, 'name,city\n"City",Name\n'],
    [structDef(str('a,b'), int('7')), { 'a,b': 'a,b', 7: 7 }, '"a,b",7\n"a,b","7"\n'],
    [structDef(str('name')), { name: 'name' }, 'name\nname\n'],
  ])('is not what the writer writes (%#)', async (def, record, text) => {
    expect(await written(def, [record])).toBe(text);
    expect(await read(def, text)).toEqual([record]);
  });
});

test('an unquoted ="00123" is that text', async () => {
  expect(await read(Pair, 'id,name\n="007",="00123"\n2,"=""1"""\n3,=""')).toEqual([
    { id: 7, name: '00123' },
    { id: 2, name: '="1"' },
    { id: 3, name: '' },
  ]);
});

describe("PostgreSQL's arrays", () => {
  const cell = async (field, text) => {
    const [row] = await read(structDef(s.nested('x', field)), `x\n"${text.replaceAll('"', '""')}"`);
    return row.x ?? row;
  };

  test.each([
    [s.list(int()), '{1,2,3}', [1, 2, 3]],
    [s.list(int()), '{}', []],
    [
      s.list(str({ maybe: true })),
      String.raw`{a,"b c",NULL,"NULL","","\"\\,{}"}`,
      ['a', 'b c', null, 'NULL', '', '"\\,{}'],
    ],
    [s.list(s.list(s.bool())), '{{t,f},{ t }}', [[true, false], [true]]],
    [s.setOf(s.datetime()), '{"2024-01-31 08:00:00+01"}', ['2024-01-31T07:00:00.000Z']],
    [s.tuple([str(), num()]), '{007,1.5}', ['007', 1.5]],
    [
      s.list(structDef(s.bigint('a'))),
      String.raw`{"{\"a\": 12345678901234567890}"}`,
      [{ a: '12345678901234567890' }],
    ],
  ])('are read (%#)', async (field, text, simple) => {
    expect(await cell(field, text)).toEqual(simple);
  });

  test.each(['{1,2', '{1,,2}', '{1,}', '{"1"2}', '{"1}', '{1}}', '{"a":1}'])(
    '%s is not one',
    async (text) => {
      expect(await cell(s.list(int()), text)).toEqual(saying('2: x: '));
    },
  );

  test('have the issues of their items', async () => {
    expect(await cell(s.list(int()), '{1,a}')).toEqual(saying('x[1]: ', 'an integer'));
  });
});

test('a callback runs once for each row, and in declared order', async () => {
  const calls = [];
  const check = (value) => calls.push(value) > 0 && value !== 1003;
  const Def = structDef(int('a', { check }), str('b', { check }));
  const numbers = Array.from({ length: 1010 }, (_, n) => n);
  const rows = await read(Def, `b,a\n${numbers.map((n) => `x${n},${n}\n`).join('')}`, {
    locale: 'en',
  });
  expect(rows[1003]).toEqual(saying('1005: a: failed its check'));
  // `read` simplifies the good records afterwards.
  expect(calls.slice(0, 2020)).toEqual(numbers.flatMap((n) => [n, `x${n}`]));
});

test('an ISO day with any one character changed is read as under the interpreter', async () => {
  const Day = s.structDef(s.date('day'), s.int('n'));
  const cells = [...'2024-02-29'].flatMap((_, at) =>
    [...'0139-:=?@ x'].map((character) => [...'2024-02-29'].with(at, character).join('')),
  );
  const file = `day,n\n${'2024-01-31,1\n'.repeat(1000)}${cells.map((cell) => `${cell},1\n`).join('')}`;
  const records = await read(Day, file);
  s.setCodegen('never');
  expect(records).toEqual(await read(Day, file).finally(() => s.setCodegen(globalThis.CODEGEN)));
  expect(records).toContainEqual({ day: '2024-03-29', n: 1 });
});
