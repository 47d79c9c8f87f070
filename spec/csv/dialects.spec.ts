import { int, json, list, nested, num, str, structDef, union } from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { chunked, collect } from '../stream/sources.js';
import { errorOf } from '../support/results.js';
import { read, saying, written } from './reading.js';

const Pair = structDef(int('id'), str('name'));
const Loose = structDef(int('id', { optional: true }), str('name', { optional: true }));
const BACKSLASH = '\\';

/** Expects these names, from the whole file and from single bytes. */
async function expectNames(text, options, names) {
  for (const source of [text, chunked(text, 1)]) {
    expect((await read(Pair, source, options)).map((row) => row.name ?? row)).toEqual(names);
  }
}

describe('quote', () => {
  test('may be another character', () =>
    expectNames(`id,'name'\n'1','a,''b"\nc'\n2,"d"`, { quote: "'" }, [`a,'b"\nc`, '"d"']));

  test('false makes quotes text', () =>
    expectNames('id\tname\n1\t"a\n2\t"b" c\n3\t="1"', { quote: false }, ['"a', '"b" c', '="1"']));

  test.each([
    ["id,'name'\n1,'Ann'", `quote: "'"`, { quote: "'" }],
    ['# id,name\n1,Ann', "comment: '#'", { comment: '#' }],
    ['#id,name\n1,Ann', "comment: '#'", { comment: '#' }],
  ])('the header of %j names its option, and drops no column', async (text, advice, options) => {
    expect(await read(Loose, text)).toEqual([saying('1: ', advice)]);
    expect(await read(Loose, text, options)).toEqual([{ id: 1, name: 'Ann' }]);
  });
});

describe('escape', () => {
  const MYSQL = String.raw`id,name
1,"tv 32\""
2,"a \"b\" c"
3,"C:\\"
4,plain
5,"5\""
6,last`;

  test('stands before a quote or itself', () =>
    expectNames(MYSQL, { escape: BACKSLASH }, [
      'tv 32"',
      'a "b" c',
      'C:\\',
      'plain',
      '5"',
      'last',
    ]));

  test('is text before any other character, and outside quotes', () =>
    expectNames('id,name\n1,"C:\\temp ""x"""\n2,a\\\\b', { escape: BACKSLASH }, [
      'C:\\temp "x"',
      'a\\\\b',
    ]));

  test('protects the delimiter and line ends in a file without quotes', () =>
    expectNames('id,name\n1,a\\,b\\\nc\\\\\n2,d', { escape: BACKSLASH, quote: false }, [
      'a,b\nc\\',
      'd',
    ]));

  test('reads the text dump of a database', async () => {
    const Def = structDef(str('a', { maybe: true }), list('b', str()));
    const dump = [String.raw`\N {}`, String.raw`\\N {"x\ny"}`, String.raw`a\tb\\n\n {"\\""}`];
    const options = { header: false, quote: false, escape: BACKSLASH, nulls: ['\\N'] };
    expect(await read(Def, dump.join('\n').replaceAll(' ', '\t'), options)).toEqual([
      { a: null, b: [] },
      { a: '\\N', b: ['x\ny'] },
      { a: 'a\tb\\n\n', b: ['"'] },
    ]);
  });

  test('is named for a file that needs it, and no row is swallowed', () => {
    const bad = (line) => saying(`${line}: `, 'the option escape');
    return expectNames(MYSQL, undefined, [bad(2), bad(3), 'C:\\\\', 'plain', bad(6), 'last']);
  });

  test.each([undefined, 20])(
    'is named where the quote never closes, with a limit of %p',
    (maxRecordBytes) =>
      expectNames('id,name\n1,"a\\""\n2,Bo\n3,Cy\n4,Di\n5,Ed', { maxRecordBytes }, [
        saying('2: ', 'escape'),
        'Bo',
        'Cy',
        'Di',
        'Ed',
      ]),
  );

  test('is not assumed in a valid file', () =>
    expectNames('id,name\n1,"a\\""\nb"\n2,c', undefined, ['a\\"\nb', 'c']));
});

describe('comment', () => {
  test('skips the lines that start with it, and no other text', () =>
    expectNames(`// it's "x\nid,name\n//\n1,"a\n// b"\n/,x\n2,c // d\n// end`, { comment: '//' }, [
      'a\n// b',
      saying('6: id: '),
      'c // d',
    ]));

  test("may hold the header, as in NumPy's files", () =>
    expectNames('# id name\n1 Ann', { comment: '#', delimiter: ' ' }, ['Ann']));

  test('may fill any number of lines above the header, and may name the columns', () =>
    expectNames(`${'# id,name\n'.repeat(300)}name,id\nAnn,1`, { comment: '#' }, ['Ann']));
});

describe('skipRows and skipFooter', () => {
  const text = 'id,name\n\nnumber,text\nWho?\n1,Ann\n2,Bo\n,\n"1,5",Total\n(2 rows)\n\n';

  test('skip rows that are not empty, which say nothing of any format', () =>
    expectNames(text, { skipRows: 2, skipFooter: 2 }, ['Ann', 'Bo']));

  test('count a row of units that is empty', () =>
    expectNames('id,name\n,\n1,Ann', { skipRows: 1 }, ['Ann']));

  test('may skip every row', () => expectNames(text, { skipRows: 3, skipFooter: 9 }, []));

  test('count from the first row if there is no header', () =>
    expectNames('a,b\n1,Ann', { header: false, skipRows: 1 }, ['Ann']));

  test('never skip a row in which a quote has swallowed others', async () => {
    await expectNames('id,name\n1,Ann\n2,"Bo\n3,"Cy', { skipFooter: 1 }, [
      'Ann',
      saying('3: ', 'quote'),
    ]);
    await expectNames('id,name\n1,Ann\n2,"Bo\n3,Cy', { skipFooter: 1 }, [
      'Ann',
      saying('never closed'),
    ]);
  });

  test('give back the last rows of a source that fails', async () => {
    function* source() {
      yield 'id,name\n1,Ann\n2,Bo\n3,C';
      throw new Error('unplugged');
    }
    const [, last] = await collect(readCsv(Pair, source(), { skipFooter: 1 }));
    expect(errorOf(last)).toMatchObject({ raw: '2,Bo\n3,C', position: { line: 3 } });
  });
});

test("shortRows: 'fill' takes cells that are left off as empty", async () => {
  const Def = structDef(int('a'), int('b'), str('c', { maybe: true }), int('d', { default: 0 }));
  for (const header of [true, false]) {
    const text = `${header ? 'a;b;c;d\n' : ''}1;2\n1;2;x\n1\n`;
    expect(await read(Def, text, { shortRows: 'fill', header })).toEqual([
      { a: 1, b: 2, c: null, d: 0 },
      { a: 1, b: 2, c: 'x', d: 0 },
      saying('b: ', 'fill the cell'),
    ]);
  }
});

describe('nulls by column', () => {
  const Def = structDef(
    str('country', { maybe: true }),
    num('rate', { key: 'r', maybe: true }),
    nested('at', structDef(int('depth', { maybe: true }))),
  );
  const nulls = { rate: ['NA'], 'at.depth': ['-999'] };
  const record = { country: 'NA', rate: null, at: { depth: null } };

  test('apply to just that column, in both directions', async () => {
    const text = await written(Def, [record], { nulls });
    expect(text).toBe('country,r,at.depth\nNA,NA,-999\n');
    expect(await read(Def, text, { nulls })).toEqual([
      { country: 'NA', r: null, at: { depth: null } },
    ]);
  });

  test('throw for a column that the definition lacks, unless unknown ones are kept', async () => {
    expect(() => readCsv(Def, '', { nulls: { rat: ['NA'] } })).toThrow(
      "nulls has the column 'rat'",
    );
    const options = { nulls: { x: ['NA'] }, unknownKeys: 'keep' };
    expect(await read(Pair, 'id,name,x\n1,NA,NA', options)).toEqual([{ id: 1, name: 'NA' }]);
  });
});

describe('writing', () => {
  const named = (...names) => names.map((name, id) => ({ id, name }));

  test.each([
    [{ quote: "'" }, ["it's", '"a"', 'a,b'], `0,'it''s'\n1,"a"\n2,'a,b'\n`],
    [{ escape: BACKSLASH }, ['32"', 'C:\\'], '0,"32\\""\n1,"C:\\\\"\n'],
    [{ quote: false }, ['"a"', 'a;b', ''], '0,"a"\n1,a;b\n2,\n'],
    [{ quote: false, escape: BACKSLASH }, ['a,b\nc\\'], '0,a\\,b\\\nc\\\\\n'],
    [{ comment: '1' }, ['a', 'b'], '0,a\n"1",b\n'],
  ])('with %j reads back', async (options, names, rows) => {
    const text = await written(Pair, named(...names), options);
    expect(text).toBe(`id,name\n${rows}`);
    expect(await read(Pair, text, options)).toEqual(named(...names));
  });

  test.each([
    [Pair, { id: 1, name: 'a,b' }, 'the option escape'],
    [Pair, { id: 1, name: ' a' }, 'without quotes'],
    [Loose, { id: 1, name: '' }, 'without quotes'],
    [structDef(str('a')), { a: ';' }, 'without quotes'],
    [structDef(str('a')), { a: 'b;a' }, 'without quotes'],
    [structDef(str('a'), str('b')), { a: 'a', b: 'b' }, 'as the header'],
    [structDef(str('a')), { a: '#1' }, 'as a comment'],
  ])('without quotes refuses what would read back changed (%#)', async (def, record, words) => {
    const [, row] = await collect(writeCsv(def, [record], { quote: false, comment: '#' }));
    expect(errorOf(row).message).toContain(words);
  });

  test('refuses a null whose word would start a comment', async () => {
    const options = { nulls: ['#N/A'], comment: '#' };
    const [, row] = await collect(
      writeCsv(structDef(str('a', { maybe: true })), [{ a: null }], options),
    );
    expect(errorOf(row).message).toContain('as a comment');
  });

  test('without quotes keeps text apart from JSON', async () => {
    const Def = structDef(union('a', [int(), str()]), json('b'));
    const records = [
      { a: '7', b: 'x' },
      { a: 7, b: [1] },
    ];
    expect(
      await read(Def, await written(Def, records, { quote: false }), { quote: false }),
    ).toEqual(records);
  });

  test('uses the decimal mark, which wins over the locale', async () => {
    const options = { decimal: ',', locale: 'en-US', dateOrder: 'mdy' };
    expect(await written(structDef(num('a')), [{ a: 1.234 }], options)).toBe('a\n"1,234"\n');
  });

  test('throws if the header needs quotes that there are not', () => {
    const options = { quote: false, comment: '#' };
    expect(() => writeCsv(structDef(int('a,b')), [], options)).toThrow(
      "the column 'a,b' needs quotes",
    );
    expect(() => writeCsv(structDef(int('#')), [], options)).toThrow(
      'the header would be a comment',
    );
  });
});

test.each([
  [{ quote: true }, 'quote must be'],
  [{ quote: '""' }, 'quote must be'],
  [{ escape: '' }, 'escape must be'],
  [{ comment: '' }, 'comment must be'],
  [{ comment: '"a' }, 'comment must not start with the quote'],
  [{ quote: ';', delimiter: ';' }, 'delimiter must be different'],
  [{ skipRows: -1 }, 'skipRows must be'],
  [{ skipFooter: Infinity }, 'skipFooter must be'],
  [{ shortRows: true }, 'shortRows must be'],
  [{ dateOrder: 'ymd' }, 'dateOrder must be'],
  [{ nulls: { id: 'NA' } }, 'nulls must be'],
])('the options %j are a TypeError', (options, complaint) => {
  expect(() => readCsv(Pair, '', options)).toThrow(complaint);
});
