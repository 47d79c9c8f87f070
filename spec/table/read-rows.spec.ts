import { Readable } from 'node:stream';
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { datePattern, numberLocale } from 'structable/formats';
import { readRows } from 'structable/table';
import { saying } from '../csv/reading.js';
import { collect } from '../stream/sources.js';
import { valueOf } from '../support/results.js';

/** Each good record in its simple form, and each error as `line: message`. */
async function read(def, rows, options?) {
  return (await collect(readRows(def, rows, options))).map((result) =>
    result.match(
      (record) => valueOf(s.simplify(def, record, { unknownKeys: options?.unknownKeys })),
      ({ position, message, fatal }) => `${fatal ? 'fatal ' : ''}${position.line}: ${message}`,
    ),
  );
}

const Sale = s.structDef(s.int('id'), s.num('price', { maybe: true }), s.date('day'));
const HEADER = ['id', 'price', 'day'];
const Note = s.structDef(s.int('id'), s.str('note', { optional: true }));

describe('rows of text', () => {
  const table = [
    ['Sales of 2024'],
    [],
    ['Day', 'ID', 'Price', 'other'],
    ['', 'number', 'EUR', ''],
    ['02/03/2024', '1', '1.234', 'x'],
    ['', '', '', ''],
    ['31/01/2024', '2', '12,5', 'a "b"'],
    ['31/01/2024', 'three', 'NA', ''],
    ['31/01/2024', '4'],
    ['Total', '', '9', ''],
  ];
  const csv = table
    .map((row) => row.map((cell) => (/[,"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)))
    .join('\n');

  test.each([
    {},
    { skipRows: 1, skipFooter: 1, nulls: ['NA'], shortRows: 'fill' },
    { locale: 'en-US' },
    { decimal: '.', dateOrder: 'dmy', unknownKeys: 'keep' },
    { unknownKeys: 'reject' },
    { coerce: false },
  ])('give the Results of readCsv under %j', async (options) => {
    const seen = async (results) =>
      (await collect(results)).map((result) =>
        result.match(
          (value) => value,
          ({ issues, position, raw, fatal }) => [
            issues.map(({ code, path, expected, params }) => [code, path, expected, params]),
            { position, raw, fatal },
          ],
        ),
      );
    expect(await seen(readRows(Sale, table, options))).toEqual(
      await seen(readCsv(Sale, csv, options)),
    );
  });

  test('have their header found and their notations detected', async () => {
    expect(await read(Sale, table, { skipRows: 1, skipFooter: 1, nulls: ['NA'] })).toEqual([
      { id: 1, price: 1234, day: '2024-03-02' },
      { id: 2, price: 12.5, day: '2024-01-31' },
      saying('8: id: expected an integer'),
      "9: the row has 2 cells, not 4; use the option shortRows: 'fill' if the missing ones are empty",
    ]);
  });

  test('keep their spaces and apostrophes, unless formulas are to be unescaped', async () => {
    const rows = [
      ['id', 'note'],
      [' 1 ', ' a '],
      ['2', "'=b"],
      ['3', ','],
    ];
    expect(await read(Note, rows)).toEqual([
      { id: 1, note: ' a ' },
      { id: 2, note: "'=b" },
      { id: 3, note: ',' },
    ]);
    expect((await read(Note, rows, { escapeFormulas: true }))[1]).toEqual({ id: 2, note: '=b' });
    expect(await read(s.structDef(s.str('a')), [['a'], [';']])).toEqual([{ a: ';' }]);
  });

  test('may have an empty array as the row to skip', async () => {
    expect(await read(Note, [['id', 'note'], [], ['1', '']], { skipRows: 1 })).toEqual([{ id: 1 }]);
  });

  test('are not mistaken for records because of stray spaces', async () => {
    const rows = [
      ['id', 'note'],
      ['1', 'a', ' '],
      ['note', 'id '],
      ['b', '2'],
    ];
    expect(await read(Note, rows)).toEqual([
      { id: 1, note: 'a' },
      saying('fatal 3: ', 'another order'),
    ]);
    expect(
      await read(
        Note,
        [
          ['id', 'note'],
          [1, 'a'],
          [9, 'Total'],
          [' ', ''],
        ],
        { skipFooter: 1 },
      ),
    ).toEqual([{ id: 1, note: 'a' }]);
  });

  test('get no advice about quotes or delimiters', async () => {
    expect(
      await read(Note, [
        ['id', 'note'],
        ['1', 'a', 'b'],
        ['ID', 'Note'],
        ['#', ''],
      ]),
    ).toEqual([
      '2: the row has 3 cells, not 2; remove the extra cells, or add columns for them',
      "3: the row repeats the header; remove it, or if files have been joined, use the option repeatedHeaders: 'skip', or if it is a record, use the option repeatedHeaders: 'record'",
      '4: id: expected an integer, got "#"',
    ]);
    expect(await read(Note, [['1', 'a']])).toEqual([
      saying('fatal 1: ', 'or use the option header: false'),
    ]);
    expect(await read(Note, [['1', 'a']], { header: false })).toEqual([{ id: 1, note: 'a' }]);
  });
});

describe('a typed cell', () => {
  const day = new Date('2024-01-31');

  test('is not read in the notation of its column, and is no evidence of one', async () => {
    const rows = [HEADER, [1, 1.234, day], [2, '1,5', '31.01.2024'], [3n, 2.5, day], [4, 2.5, day]];
    const prices = async (options?) => (await read(Sale, rows, options)).map(({ price }) => price);
    expect(await prices()).toEqual([1.234, 1.5, 2.5, 2.5]);
    expect(await prices({ locale: 'de-DE' })).toEqual([1.234, 1.5, 2.5, 2.5]);
    expect(await read(Sale, [HEADER, [1, 2.5, day], [2, '1,234', day]])).toEqual([
      saying('ambiguous'),
    ]);
  });

  test('may be of any kind', async () => {
    const All = s.structDef(
      s.bool('flag'),
      s.bigint('big'),
      s.rat('amount', { format: numberLocale('de-DE') }),
      s.datetime('at', { accept: [datePattern('dd.MM.yyyy HH:mm')] }),
      s.bytes('data'),
      s.list('tags', s.int()),
      s.json('extra'),
      s.nested('inner', s.structDef(s.int('n')), { optional: true }),
    );
    const row = [false, 2n ** 64n, 1.5, day, Uint8Array.of(1), [1, 2], { a: null }, 0];
    expect(await read(All, [row], { header: false })).toEqual([
      {
        flag: false,
        big: '18446744073709551616',
        amount: '1,5',
        at: '2024-01-31T00:00:00.000Z',
        data: 'AQ==',
        tags: [1, 2],
        extra: { a: null },
        inner: { n: 0 },
      },
    ]);
  });

  test('that is null, undefined or a hole is empty, and one in nulls is too', async () => {
    const holed = Object.assign(Array(3), { 0: 3, 2: day });
    const rows = [
      HEADER,
      [1, null, day],
      [2, undefined, day],
      holed,
      [null, null, null],
      [4, -999, day],
    ];
    const records = await read(Sale, rows, { nulls: ['-999'] });
    expect(records).toEqual([1, 2, 3, 4].map((id) => ({ id, price: null, day: '2024-01-31' })));
  });

  test('that is null is an Err if its field needs a value', async () => {
    const Needy = s.structDef(s.int('id'), s.bool('flag'), s.str('text'));
    expect(await read(Needy, [[1, null, null]], { header: false })).toEqual([
      saying('flag: ', 'got null', 'text: ', 'got null'),
    ]);
  });

  test('is copied, as the source may reuse it', async () => {
    function* reusing() {
      const [at, data, extra] = [new Date(0), Buffer.alloc(1), { n: 0 }];
      for (const n of [1, 2]) {
        yield [n, (at.setTime(n), at), data.fill(n), Object.assign(extra, { n })];
      }
    }
    const Mutable = s.structDef(s.int('n'), s.datetime('at'), s.bytes('data'), s.json('extra'));
    expect(await read(Mutable, reusing(), { header: false })).toEqual([
      { n: 1, at: '1970-01-01T00:00:00.001Z', data: 'AQ==', extra: { n: 1 } },
      { n: 2, at: '1970-01-01T00:00:00.002Z', data: 'Ag==', extra: { n: 2 } },
    ]);
  });

  test('is not dropped for a nested struct', async () => {
    const withPlace = (place) =>
      s.structDef(s.int('id'), s.nested('place', place, { optional: true }));
    const Place = s.structDef(s.str('city'));
    const rows = [
      ['id', 'Place'],
      [1, { city: 'Oslo' }],
    ];
    expect(await read(withPlace(Place), rows)).toEqual([
      saying('fatal 1: ', "'place.city'", 'loose'),
    ]);
    expect(await read(withPlace(s.loose(Place)), rows)).toEqual([
      { id: 1, place: { city: 'Oslo' } },
    ]);
  });

  test('above the header is not dropped as a title', async () => {
    expect(
      await read(Note, [
        [1, 'a'],
        ['id', 'note'],
        [2, 'b'],
      ]),
    ).toEqual([saying('line 1 looks like a record')]);
  });

  test('may name a column', async () => {
    const Daily = s.structDef(s.int('n', { key: '2024-01-31' }));
    expect(await read(Daily, [[day], [1]])).toEqual([{ '2024-01-31': 1 }]);
    expect(
      await read(s.structDef(s.int('a'), s.int('n', { key: '2019' })), [
        [2019, 'a'],
        [1, 2],
      ]),
    ).toEqual([{ a: 2, 2019: 1 }]);
  });

  test('that its field rejects is an Err, whose raw can be read as CSV', async () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    const bad = [1.5, NaN, Symbol('a'), cyclic, new Date(NaN), { a: [1, 2] }];
    const results = await collect(
      readRows(
        Note,
        bad.map((id) => [id, 'a;b']),
        { header: false },
      ),
    );
    expect(results.map(({ error }) => [error.issues[0].path, error.fatal])).toEqual(
      bad.map(() => [['id'], undefined]),
    );
    expect(results.at(-1).error.raw).toBe('"{""a"":[1,2]}","a;b"');
  });
});

describe('the source', () => {
  const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id }));
  function* reused(count, failure?) {
    const row: unknown[] = ['id', 'note'];
    yield row;
    for (let id = 0; id < count; id++) yield Object.assign(row, [id, null]);
    if (failure) throw failure;
  }

  test('may be sync or async, and may reuse its array', async () => {
    async function* later() {
      yield* reused(1500);
    }
    expect(await read(Note, reused(1500))).toEqual(numbered(1500));
    expect(await read(Note, later())).toEqual(numbered(1500));
    expect(await read(Note, Readable.from([['id'], [0]]))).toEqual(numbered(1));
  });

  test('that fails gives its rows, and then a fatal Err with those held as the footer', async () => {
    const cause = new Error('connection lost');
    expect(await read(Note, reused(70, cause))).toEqual([
      ...numbered(70),
      saying('fatal 72: ', 'connection lost'),
    ]);
    const { error } = (await collect(readRows(Note, reused(3, cause), { skipFooter: 1 }))).at(-1);
    expect(error).toMatchObject({ cause, raw: '2,\n', position: { record: 3, line: 4 } });
  });

  test('is closed when the loop is left', async () => {
    const rows = reused(Infinity);
    for await (const result of readRows(Note, rows)) if (result.isOk()) break;
    expect(rows.next().done).toBe(true);
  });

  test('is not waited for once its rows are certain', async () => {
    const Names = s.structDef(s.str('a'), s.str('b'));
    async function* pausing() {
      yield* [
        ['a', 'b'],
        ['x', 'y'],
      ];
      await new Promise(() => undefined);
    }
    const { value } = await readRows(Names, pausing())[Symbol.asyncIterator]().next();
    expect(valueOf(value)).toEqual({ a: 'x', b: 'y' });
  });

  test.each([
    [[], 'the source is empty'],
    [[[], ['', null]], 'the source is empty'],
    [[{ id: 1 }], 'for objects, use conformAll'],
    ['id\n1', 'for CSV text, use readCsv'],
    [7, 'a stream or an iterable'],
  ])('%j is one fatal Err', async (rows, message) => {
    expect(await read(Note, rows)).toEqual([saying('fatal ', message)]);
  });

  test('may have a row of more cells than any table, which is an Err', async () => {
    expect(await read(Note, [['id'], Array(2 ** 30), [1]])).toEqual([
      saying('2: the row has more than'),
      { id: 1 },
    ]);
  });
});

test.each(['delimiter', 'quote', 'escape', 'comment', 'encoding', 'maxRecordBytes'])(
  '%s is no option',
  (name) => {
    expect(() => readRows(Note, [], { [name]: undefined })).toThrow(
      `readRows: unknown option '${name}'`,
    );
  },
);

test('a definition with no columns throws', () => {
  expect(() => readRows(s.int(), [])).toThrow(/^readRows: the columns must come from a structDef/);
});
