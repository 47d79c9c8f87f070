import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { readRows } from 'structable/table';
import { read, saying, written } from '../csv/reading.js';
import { collect } from '../stream/sources.js';
import { errorOf, valueOf } from '../support/results.js';

const Pair = s.structDef(s.int('id'), s.str('name'));
const ANN = { id: 1, name: 'Ann' };
const NOTHING_SKIPPED = {
  titles: 0,
  afterHeader: 0,
  emptyRows: 0,
  comments: 0,
  repeatedHeaders: 0,
  footers: 0,
};

const byteByByte = (text) => Array.from(Buffer.from(text), (byte) => Uint8Array.of(byte));

async function headerOf(def, source, options?, reader = readCsv) {
  const calls = [];
  await collect(reader(def, source, { ...options, onHeader: (header) => calls.push(header) }));
  expect(calls).toHaveLength(1);
  return calls[0];
}

describe('onHeader', () => {
  test('it gets the columns, the notations and the skipped rows', async () => {
    const Def = s.structDef(
      s.date('day'),
      s.num('kg'),
      s.int('n'),
      s.str('note', { optional: true }),
    );
    const file =
      'Title\n\nday;kg;n;extra;\n;kg;;;\n# c\n31.01.2024;1,5;1;x;\n;;;;\n\nday;kg;n;extra;\nTotal;1,5;;;\n';
    const options = { skipRows: 1, skipFooter: 1, comment: '#', repeatedHeaders: 'skip' };
    expect(await headerOf(Def, file, options)).toEqual({
      line: 3,
      columns: ['day', 'kg', 'n', 'extra', ''],
      delimiter: ';',
      ignoredColumns: ['extra'],
      absentColumns: ['note'],
      dateOrder: { day: 'dmy' },
      decimal: { kg: ',' },
      skipped: {
        titles: 1,
        afterHeader: 1,
        emptyRows: 2,
        comments: 1,
        repeatedHeaders: 1,
        footers: 1,
      },
    });
  });

  test('readRows calls it too, and so does a table with no records or no header', async () => {
    const rows = [['Title'], [], ['id', 'name', 'x'], [1, 'Ann', 2], []];
    expect(await headerOf(Pair, rows, {}, readRows)).toMatchObject({
      ignoredColumns: ['x'],
      skipped: { ...NOTHING_SKIPPED, titles: 1, emptyRows: 1 },
    });
    expect((await headerOf(Pair, 'sep=,\nid,name\n')).skipped).toEqual(NOTHING_SKIPPED);
    expect((await headerOf(Pair, '# id,name\n1,A', { comment: '#' })).skipped).toEqual(
      NOTHING_SKIPPED,
    );
    expect(await headerOf(Pair, '1,Ann', { header: false })).toMatchObject({
      line: undefined,
      columns: ['id', 'name'],
    });
  });

  test('a column with no name is listed once it has had a value, however late', async () => {
    const file = `id,,name,,\n${'1,,Ann,,\n'.repeat(3000)}`;
    expect((await headerOf(Pair, file)).ignoredColumns).toEqual([]);
    expect((await headerOf(Pair, `${file}1,x,Ann,,\n1,,Ann,,y\n`)).ignoredColumns).toEqual([
      'column2',
      'column5',
    ]);
  });

  test('it comes before the first result, and may end the stream', async () => {
    const cause = new Error('drift');
    const onHeader = () => {
      throw cause;
    };
    const results = await collect(readCsv(Pair, 'id,name\n1,Ann\n', { onHeader }));
    expect(results.map(errorOf)).toMatchObject([
      { fatal: true, cause, message: 'onHeader threw; drift' },
    ]);
  });

  test('an async one is refused, since its verdict would come too late', async () => {
    const onHeader = () => Promise.reject(new Error('drift'));
    const results = await collect(readCsv(Pair, 'id,name\n1,Ann\n', { onHeader }));
    expect(results.map(errorOf)).toMatchObject([
      { fatal: true, message: expect.stringContaining('must be synchronous') },
    ]);
  });
});

describe('headerRow', () => {
  test.each(['\n', '\r\n', '\r'])('the lines above it need not be CSV (%j)', async (end) => {
    const file = ['"An open quote', '', '7,Bo', 'id,name', '1,Ann', 'x,Cy'].join(end);
    for (const source of [file, byteByByte(file)]) {
      expect(await read(Pair, source, { headerRow: 4 })).toEqual([ANN, saying('6: id')]);
    }
    expect((await headerOf(Pair, file, { headerRow: 4 })).skipped.titles).toBe(2);
  });

  test('it may be beyond the rows that are searched, and no later row replaces it', async () => {
    expect(await read(Pair, `${'title\n'.repeat(500)}id,name\n1,Ann`, { headerRow: 501 })).toEqual([
      ANN,
    ]);
    expect(await read(Pair, 'a,b\nid,name\n1,Ann', { headerRow: 1 })).toEqual([
      saying('are missing'),
    ]);
    const results = await collect(
      readRows(
        Pair,
        [
          [7, 'Bo'],
          ['id', 'name'],
          [1, 'Ann'],
        ],
        { headerRow: 2 },
      ),
    );
    expect(results.map(valueOf)).toEqual([ANN]);
  });

  test('a line that is no header is refused', async () => {
    expect(await read(Pair, 'a\n\nid,name\n1,Ann', { headerRow: 2 })).toEqual([
      saying('line 2', 'empty'),
    ]);
    expect(await read(Pair, 'id,name\n1,Ann', { headerRow: 9 })).toEqual([
      saying('line 9', 'nothing'),
    ]);
    expect(() => readCsv(Pair, '', { headerRow: 1, header: false })).toThrow('not both');
  });
});

describe('emptyRows', () => {
  const Nulls = s.structDef(s.str('a', { maybe: true }), s.int('b', { maybe: true }));
  const One = s.structDef(s.str('a', { maybe: true }));
  const keep = { emptyRows: 'keep' };

  test('with keep, empty cells are a record, but a blank line is one only in one column', async () => {
    const records = [
      { a: 'x', b: 1 },
      { a: null, b: null },
    ];
    expect(await read(Nulls, 'a,b\nx,1\n,\n\n', keep)).toEqual(records);
    expect(await read(One, 'a\r\nx\r\n\r\n;\r\n', keep)).toEqual([
      { a: 'x' },
      { a: null },
      { a: ';' },
    ]);
    expect((await collect(readRows(One, [['a'], [], [null]], keep))).map(valueOf)).toEqual([
      { a: null },
      { a: null },
    ]);
  });

  test('the writer adds no quotes under it', async () => {
    expect(await written(Nulls, [{ a: null, b: null }], keep)).toBe('a,b\n,\n');
    expect(await written(Nulls, [{ a: null, b: null }])).toBe('a,b\n,""\n');
    expect(await written(One, [{ a: null }, { a: '\\.' }], keep)).toBe('a\n\n"\\."\n');
  });
});

describe('repeatedHeaders', () => {
  const Texts = s.structDef(s.str('a'), s.str('b'));

  test('skip is for joined files, whose columns must stay in order', async () => {
    const skip = { repeatedHeaders: 'skip' };
    expect(await read(Pair, 'id,name\n1,Ann\n\ufeff"ID","Name"\n1,Ann\n', skip)).toEqual([
      ANN,
      ANN,
    ]);
    expect(await read(s.structDef(s.str('a')), 'a\nx\na\ny\n', skip)).toEqual([
      { a: 'x' },
      { a: 'y' },
    ]);
    expect(await read(Pair, 'id,name\n1,Ann\nname,id\nBo,2\n', skip)).toEqual([
      ANN,
      saying('another order'),
    ]);
  });

  test('record reads such a row as 0.1 wrote it', async () => {
    expect(await read(Texts, 'a,b\na,b\nB,A\n', { repeatedHeaders: 'record' })).toEqual([
      { a: 'a', b: 'b' },
      { a: 'B', b: 'A' },
    ]);
  });
});

describe('a repeated or blank name', () => {
  const FILE = 'date,amount,,amount,\n2024-01-31,1,x,2,\n';

  test('it is read by a name with its position', async () => {
    const Def = s.structDef(s.date('date'), s.int('amount'), s.str('column3'), s.int('amount_4'));
    expect(await read(s.strict(Def), FILE)).toEqual([
      { date: '2024-01-31', amount: 1, column3: 'x', amount_4: 2 },
    ]);
  });

  test('which of two columns a field means is not guessed', async () => {
    expect(await read(s.structDef(s.date('date'), s.int('amount')), FILE)).toEqual([
      saying('two columns match', "'amount_4'"),
    ]);
  });

  test('a loose struct keeps such columns, under names that no other has', async () => {
    expect(
      await read(s.loose(s.structDef(s.int('id'))), 'id,,column2,x,x,,\n1,a,b,c,d,,e\n'),
    ).toEqual([{ id: 1, column2_2: 'a', column2: 'b', x: 'c', x_5: 'd', column7: 'e' }]);
  });
});

test('an unknown column may be an optional one that has been renamed', async () => {
  const Def = s.structDef(s.int('id'), s.num('discount', { optional: true }));
  expect(await read(Def, 'id,rebate\n1,2\n', { unknownKeys: 'reject' })).toEqual([
    saying("'rebate'", "unknownKeys: 'strip'", "lacks 'discount'"),
  ]);
});

test('bom and lineEnd are for Excel', async () => {
  const file = await written(Pair, [{ id: 1, name: 'é\nb' }], { bom: true, lineEnd: '\r\n' });
  expect(file).toBe('\ufeffid,name\r\n1,"é\nb"\r\n');
  expect(await read(Pair, file)).toEqual([{ id: 1, name: 'é\nb' }]);
  expect(await written(Pair, [ANN], { bom: true, header: false })).toBe('\ufeff1,Ann\n');
  await expect(written(Pair, [], { lineEnd: 'crlf' })).rejects.toThrow('lineEnd must be');
});
