import { ok } from 'neverthrow';
import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { z } from 'zod';
import { collect } from '../stream/sources.js';
import { errorOf, valueOf } from '../support/results.js';
import { read, saying, written } from '../csv/reading.js';

const Address = s.structDef(s.str('city'), s.int('zip', { optional: true }));
const Person = s.structDef(
  s.int('userId', { key: 'user_id' }),
  s.nested('address', Address, { optional: true }),
  s.list('tags', s.str(), { default: [] }),
  s.str('2019', { optional: true }),
);
const Pair = s.structDef(s.int('id'), s.str('name'));

test('columns are the wire keys in declared order, with collections as JSON', async () => {
  const records = [
    { userId: 1, address: { city: 'Ulm', zip: 89073 }, tags: ['a', 'b'], 2019: 'x' },
    { userId: 2, tags: [] },
  ];
  const text = await written(Person, records);
  expect(text).toBe(
    'user_id,address.city,address.zip,tags,2019\n1,Ulm,89073,"[""a"",""b""]",x\n2,,,[],\n',
  );
  expect((await collect(readCsv(Person, text))).map(valueOf)).toEqual(records);
});

test('a struct that is optional may be left out as a whole, but not in part', async () => {
  expect(await read(Person, 'User ID\n1\n')).toEqual([{ user_id: 1, tags: [] }]);
  expect(await read(Person, 'user_id,Address City\n1,Ulm\n')).toEqual([
    { user_id: 1, address: { city: 'Ulm' }, tags: [] },
  ]);
  expect(await read(Person, 'user_id,address.zip\n1,2\n')).toEqual([saying("'address.city' is")]);
});

test('an issue has the path of its part', async () => {
  expect(
    await read(Person, 'user_id,address.city,address.zip,tags\n1,U,x,[1.5]\n2,U,1,a\n'),
  ).toEqual([saying('address.zip: ', 'tags[0]: '), saying('tags: ', 'must contain JSON')]);
});

test.each([
  [s.str('x'), '', ''],
  [s.str('x', { optional: true }), undefined, ''],
  [s.str('x', { maybe: true }), null, ''],
  [s.str('x', { default: 'd' }), 'd', ''],
  [s.int('x', { optional: true }), undefined, undefined],
  [s.int('x', { maybe: true, default: 1 }), null, null],
  [s.date('x', { maybe: true, exact: true }), null, null],
  [s.bool('x'), false, false],
  [s.json('x', { optional: true }), undefined, undefined],
])('an empty cell, and one in quotes, follow the blank rule: %#', async (field, bare, quoted) => {
  const records = await read(s.structDef(s.str('a'), field), 'a,x\n"a,""b""",\n"a,""b""", "" \n');
  expect(records).toEqual([
    { a: 'a,"b"', x: bare },
    { a: 'a,"b"', x: quoted },
  ]);
});

test('a word of nulls is an empty cell, but never empty text or false', async () => {
  const Def = s.structDef(s.int('a', { maybe: true }), s.str('b'), s.bool('c'));
  const options = { nulls: ['NA'] };
  expect(await read(Def, 'a,b,c\n"NA","NA",1\nNA,NA,NA\n', options)).toEqual([
    { a: null, b: 'NA', c: true },
    saying('3: b: ', 'c: '),
  ]);
  expect(await written(Def, [{ a: null, b: 'NA', c: true }], options)).toBe(
    'a,b,c\nNA,"NA",true\n',
  );
});

test('a field that may take JSON or text loses nothing of either', async () => {
  const Def = s.structDef(s.union('x', [s.int(), s.str(), s.list(s.bigint())]));
  const text = 'x\n7\n"7"\n007\n1e3\n[9007199254740993]\n[a]\n';
  expect((await read(Def, text)).map(({ x }) => x)).toEqual([
    7,
    '7',
    '007',
    '1e3',
    ['9007199254740993'],
    '[a]',
  ]);
});

test('hooks and foreign schemas get text where they need it', async () => {
  const Def = s.structDef(
    s.list('ids', s.int(), { read: (text) => ok(text.split(' ')) }),
    s.fromStandard('zip', z.string()),
    s.dynamic('value', (_, { parent }) => (parent.zip === '1' ? s.bool() : s.str())),
  );
  expect(await read(Def, 'ids,zip,value\n1,1,true\n1 2,10115,true\n')).toEqual([
    { ids: [1], zip: '1', value: true },
    { ids: [1, 2], zip: '10115', value: 'true' },
  ]);
});

test('with no coercion, only what is written exactly is read', async () => {
  const Def = s.structDef(s.int('a'), s.bool('b'), s.date('c'));
  const text = 'a,b,c\n"1",true,2024-01-31\n01,yes,31.01.2024\n';
  expect(await read(Def, text, { coerce: false })).toEqual([
    { a: 1, b: true, c: '2024-01-31' },
    saying('a: ', 'b: ', 'c: '),
  ]);
});

test('transforms, rules and checks that wait all run', async () => {
  const Checked = s.refine(
    s.extend(Pair, s.str('name', { checkAsync: async (name) => name !== 'B' || 'taken' })),
    ({ id }) => id < 3 || 'too late',
  );
  const Def = s.transform(Checked, {
    conform: Object.values,
    simplify: ([id, name]) => ({ id, name }),
  });
  const rows = await collect(readCsv(Def, 'id,name\n1,A\n2,B\n3,C\n'));
  expect(
    rows.map((row) =>
      row.match(
        (value) => value,
        ({ message }) => message,
      ),
    ),
  ).toEqual([[1, 'A'], 'name: taken', 'too late']);
  expect(await written(Def, [[1, 'A']])).toBe('id,name\n1,A\n');
});

test('unknown columns are kept as text, where keys are kept', async () => {
  const Def = s.loose(Pair);
  expect(await read(Def, 'id,name,x,y\n1,A,007,\n')).toEqual([{ id: 1, name: 'A', x: '007' }]);
  expect(
    (await read(Person, 'user_id,address.city,address.x\n1,U,2\n', { unknownKeys: 'keep' }))[0],
  ).toHaveProperty(['address.x'], '2');
  expect(await read(Def, 'id,name,x,x\n1,A,2,3\n')).toEqual([
    { id: 1, name: 'A', x: '2', x_4: '3' },
  ]);
});

test('with no header, columns stand in declared order', async () => {
  const options = { header: false };
  expect(await read(Pair, 'sep=|\n1|a,b\n', options)).toEqual([{ id: 1, name: 'a,b' }]);
  expect(await read(Pair, '1;a,b\n2;c\n', options)).toHaveLength(2);
  expect(await read(Pair, '1;a,b\n', options)).toEqual([saying('delimiter')]);
  expect(await read(Pair, '', options)).toEqual([]);
  const Text = s.structDef(s.str('a'));
  expect(await read(Text, await written(Text, [{ a: 'sep=;' }], options), options)).toEqual([
    { a: 'sep=;' },
  ]);
  expect(await written(Pair, [{ id: 1, name: 'a;b' }], options)).toBe('1,"a;b"\n');
});

test('a header with no rows is a file with no records', async () => {
  expect(await read(Pair, await written(Pair, []))).toEqual([]);
});

test('rows that were held back come out before the Err of a failing source', async () => {
  function* source(start) {
    yield `${start}id,name\n1,A\n2,`;
    throw new Error('unplugged');
  }
  expect(await read(Pair, source(''))).toEqual([{ id: 1, name: 'A' }, saying('3: ', 'unplugged')]);
  expect(await read(Pair, source('T\n'))).toEqual([
    { id: 1, name: 'A' },
    saying('4: ', 'unplugged'),
  ]);
});

test('under a locale no row waits for the next, and leaving the loop closes the source', async () => {
  const log = [];
  function* source() {
    try {
      yield 'id,name\n1,A\n';
      log.push('asked for more');
    } finally {
      log.push('closed');
    }
  }
  for await (const row of readCsv(Pair, source(), { locale: 'en-US' })) {
    log.push(valueOf(row).name);
    break;
  }
  expect(log).toEqual(['A', 'closed']);
});

describe('writing', () => {
  const Text = s.structDef(s.str('=x'), s.rat('n'));

  test.each([
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-1', "'-1"],
    ['@a', "'@a"],
    ['\ta', `"'\ta"`],
    [' =1', "' =1"],
    ["'=1", "''=1"],
    ["'a", "'a"],
    ['a;=1', `"\ta;'=1"`],
  ])('keeps %j as text', async (text, cell) => {
    const file = await written(Text, [{ '=x': text, n: -1.5 }]);
    expect(file).toBe(`'=x,n\n${cell},-1.5\n`);
    expect(await read(Text, file)).toEqual([{ '=x': text, n: -1.5 }]);
  });

  test('leaves formulas alone if told to', async () => {
    const options = { escapeFormulas: false };
    expect(await written(Text, [{ '=x': '=1', n: 1 }], options)).toBe('=x,n\n=1,1\n');
    expect(await read(Text, "=x,n\n'=1,1\n", options)).toEqual([{ '=x': "'=1", n: 1 }]);
  });

  test('spells numbers so that they read back', async () => {
    const row = async (options) =>
      written(Text, [{ '=x': 'a', n: 1.234 }], { header: false, ...options });
    expect(await row({ delimiter: ';' })).toBe('a;1.2340\n');
    expect(await row({ delimiter: ';', locale: 'de-DE' })).toBe('a;1,234\n');
    expect(await row({ locale: 'de-DE' })).toBe('a,"1,234"\n');
  });

  test('does not let an empty record pass for an empty row', async () => {
    const Def = s.partial(Pair);
    expect(await read(Def, await written(Def, [{}]))).toEqual([{}]);
  });

  test('gives an absent key and null the same cell', async () => {
    const Def = s.extend(Pair, s.str('name', { optional: true, maybe: true }));
    expect(await read(Def, await written(Def, [{ id: 1 }]))).toEqual([{ id: 1, name: null }]);
  });

  const Note = s.structDef(s.str('text', { optional: true }));
  test.each([
    [Pair, { id: 1.5, name: 'A' }, 'id: expected an integer'],
    [Pair, { id: 1, name: '\ud83d' }, 'name: contains half'],
    [s.loose(Pair), { id: 1, name: 'A', x: 1 }, 'x: unknown key; it has no column'],
    [Note, {}, 'has only empty cells'],
    [
      s.extend(Pair, s.nested('n', Note, { maybe: true })),
      { id: 1, name: '', n: {} },
      'n: has only',
    ],
    [Pair, { id: -999, name: 'A' }, 'id: matches a value in nulls'],
  ])('refuses what would not read back: %#', async (def, record, message) => {
    const [, row] = await collect(writeCsv(def, [record], { nulls: ['-999'] }));
    expect(errorOf(row)).toMatchObject({ message: saying(message), position: { record: 1 } });
  });
});

test.each([
  [s.int(), 'structDef'],
  [s.structDef(), 'structDef with fields'],
  [s.extend(Person, s.str('address.city')), "two fields map to the column 'address.city'"],
])('a shape that makes no table is a TypeError: %#', (shape, complaint) => {
  expect(() => readCsv(shape, '')).toThrow(complaint);
  expect(() => writeCsv(shape, [])).toThrow(complaint);
});
