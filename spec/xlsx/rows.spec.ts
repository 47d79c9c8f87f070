import { err, ok } from 'neverthrow';
import * as s from 'structable';
import { datePattern, isoInZone, numberLocale, unixSeconds } from 'structable/formats';
import { readCsv } from 'structable/csv';
import { readXlsx } from 'structable/xlsx';
import { stored, workbook } from '../support/workbook.js';
import { read, refusalOf, resultsOf } from './reading.js';

const { date, datetime, int, list, num, str, structDef } = s;
const Item = structDef({ id: int(), name: str({ optional: true }) });

/** The records of a workbook, and what `onHeader` was told. */
async function readWithHeader(def, sheets, options?) {
  let header;
  const records = await read(def, workbook(sheets), {
    ...options,
    onHeader: (info) => (header = info),
  });
  return { records, header };
}

describe('the table in a sheet', () => {
  test('titles, gaps, units and totals are skipped and counted', async () => {
    const rows = [
      [],
      [null, 'Stock'],
      [],
      [null, 'Name', 'ID'],
      [],
      [null, 'a', 1],
      [],
      [' '],
      [null, null, 2],
      [null, 'Total', 3],
      [' '],
    ];
    const { records, header } = await readWithHeader(Item, rows, { skipRows: 1, skipFooter: 1 });
    expect(records).toEqual([{ id: 1, name: 'a' }, { id: 2 }]);
    expect(header).toMatchObject({
      line: 4,
      columns: ['', 'Name', 'ID'],
      sheet: { name: 'Data' },
      skipped: { titles: 1, afterHeader: 1, emptyRows: 3, footers: 1 },
    });
  });

  test('headerRow is the number of a row', async () => {
    const source = workbook([['id'], [], ['id', 'name'], [1, 'a']]);
    expect(await read(Item, source, { headerRow: 3 })).toEqual([{ id: 1, name: 'a' }]);
    expect((await refusalOf(Item, source, { headerRow: 2 })).message).toMatch(
      'line 2 is not a header',
    );
    expect((await refusalOf(Item, source, { headerRow: 9 })).message).toMatch(
      'nothing from there on',
    );
  });

  test("emptyRows: 'keep' makes a record of each gap inside the table", async () => {
    const Def = structDef({ a: int({ maybe: true }), b: int({ maybe: true }) });
    const gap = Array(2000).fill([]);
    const records = await read(Def, workbook([['a', 'b'], ...gap, [1], ['']]), {
      emptyRows: 'keep',
    });
    expect(records).toEqual([...gap.map(() => ({ a: null, b: null })), { a: 1, b: null }]);
  });

  test('with no header, a cell beyond the fields is an Err', async () => {
    expect(await read(Item, workbook([[1], [2, 'b', null, 'x']]), { header: false })).toEqual([
      { id: 1 },
      '2: D2: the row has 4 cells, not 2; empty the extra cells, or add fields for them',
    ]);
    expect(await read(Item, workbook([]), { header: false })).toEqual([]);
  });

  test.each([1, 200])('a note beside row %d is in a column with no name', async (count) => {
    const rows = [['id'], ...Array(count - 1).fill([1]), [2, null, 'note']];
    const { records, header } = await readWithHeader(Item, rows);
    expect([records.at(-1), header.ignoredColumns]).toEqual([{ id: 2 }, ['column3']]);
    expect((await read(s.strict(Item), workbook(rows))).at(-1)).toMatch(
      `C${count + 1}: a cell is in a column with no name`,
    );
  });

  test('a header may have numbers and dates, and lack the name of an index', async () => {
    const Def = structDef(
      int('row', { key: '' }),
      int('a', { key: '2024' }),
      int('b', { key: '2024-01-31' }),
    );
    expect(
      await read(
        Def,
        workbook([
          [null, 2024, stored(45322, 14)],
          [0, 1, 2],
        ]),
      ),
    ).toEqual([{ '': 0, 2024: 1, '2024-01-31': 2 }]);
  });

  test('a repeated header is an Err', async () => {
    const [, second] = await read(Item, workbook([['id', 'name'], [1], ['id', 'name']]));
    expect(second).toMatch('3: the row repeats the header');
  });

  test('a discriminator takes its tag from any cell', async () => {
    const Def = s.discriminator(
      'type',
      {
        1: structDef({ v: date() }),
        2: structDef({ v: num() }),
      },
      { tag: int() },
    );
    expect(
      await read(
        Def,
        workbook([
          ['type', 'v'],
          [1, stored(45322, 14)],
          [2, 1.5],
          [2, 'x'],
        ]),
      ),
    ).toEqual([
      { type: 1, v: '2024-01-31' },
      { type: 2, v: 1.5 },
      expect.stringContaining('4: v: B4: expected a number'),
    ]);
  });

  test('hidden rows are read and counted, and a merged range has only its first value', async () => {
    const Def = structDef({ a: int({ maybe: true }), b: int({ maybe: true }), c: int() });
    const rows = [
      ['a', 'b', 'c'],
      [1, 2, 3],
      [4, null, 6],
      [7, 8, 9],
      [10, 11, 12],
      [13, 14, 15],
    ];
    const sheet = { rows, hiddenRows: [3, 4], merged: ['B5:B4', '$A$2:$B$3', 'A9:C9'] };
    const { records, header } = await readWithHeader(Def, { Data: sheet });
    expect(records.map(Object.values)).toEqual([
      [1, null, 3],
      [null, null, 6],
      [7, 8, 9],
      [10, null, 12],
      [13, 14, 15],
    ]);
    expect(header.sheet).toEqual({ name: 'Data', hiddenRows: 2, coveredCells: 3 });
  });

  test('a row beyond maxRecordBytes is an Err, and the next is read', async () => {
    const inline = { type: 'inlineStr', inside: `<is><t>${'x'.repeat(200)}</t></is>` };
    const source = workbook([
      ['id', 'name'],
      [1, 'x'.repeat(200)],
      [2, inline],
      [3, '€'.repeat(40)],
      [4, 'é'.repeat(40)],
    ]);
    expect(await read(Item, source, { maxRecordBytes: 100 })).toEqual([
      ...[2, 3, 4].map(
        (line) => `${line}: the record has more than 100 bytes; raise maxRecordBytes`,
      ),
      { id: 4, name: 'é'.repeat(40) },
    ]);
  });

  test('rows with long shared strings come in small batches', async () => {
    const source = workbook([['id', 'name'], ...Array(1200).fill([1, 'x'.repeat(30_000)])]);
    const sizes = [];
    for await (const { length } of readXlsx(Item, source, { decimal: '.' }).batches()) {
      sizes.push(length);
    }
    expect(sizes.reduce((sum, size) => sum + size)).toBe(1200);
    expect(Math.max(...sizes)).toBeLessThan(50);
  });
});

describe('an Err', () => {
  test('has the row as its line, and the cell in each issue', async () => {
    const Def = structDef({
      id: int({ aliases: ['no'], message: 'Keine Zahl' }),
      place: structDef({ zip: int({ min: 10 }) }),
      tags: list(int()),
      name: str({ optional: true, minLength: 2 }),
    });
    const rows = [
      ['tags', 'place.zip', 'no', 'name'],
      ...Array(15).fill([]),
      ['[1,"x"]', 5, 'x', 'a'],
    ];
    const [{ error }] = await resultsOf(Def, workbook(rows));
    expect([error.position, error.raw]).toEqual([{ record: 1, line: 17 }, '"[1,""x""]",5,x,a']);
    expect(error.issues.map(({ params }) => params.cell)).toEqual(['C17', 'B17', 'A17', 'D17']);
    expect(error.message).toMatch(/^no: C17: Keine Zahl\nplace.zip: B17: expected at least 10/);
  });

  test('names the cell of an async check, and hides what that threw from a client', async () => {
    const Def = structDef({
      id: int({
        checkAsync: (id) =>
          id > 1 ? Promise.reject(new Error('db.local')) : Promise.resolve(true),
      }),
    });
    const [first, { error }] = await resultsOf(Def, workbook([['id'], [1], [2], [3]]), {
      onThrow: 'fatal',
    });
    expect([first.value, error.fatal, error.position.line, error.raw]).toEqual([
      { id: 1 },
      true,
      3,
      '2',
    ]);
    expect(error.message).toMatch(/^id: A3: .*db.local/);
    expect(error.byPath()).toEqual({ id: [expect.not.stringContaining('db.local')] });
  });

  test('of a stage has a raw that readCsv reads as the same values', async () => {
    const Def = structDef({
      kg: num(),
      code: int(),
      at: datetime(),
      local: datetime({ accept: [isoInZone('Europe/Berlin')] }),
      name: str(),
      day: date({ format: datePattern('yyyy-dd-MM') }),
      unix: datetime({ format: unixSeconds }),
      german: s.rat({ format: numberLocale('de-DE') }),
    });
    const header = Def.keys;
    const row = [
      1.234,
      stored(7, '"No. "00'),
      stored(45322, 14),
      stored(45322.5, 22),
      1.234,
      stored(45293, 14),
      stored(45293, 14),
      1.234,
    ];
    for (const decimal of ['.', ',']) {
      const [{ value }] = await resultsOf(Def, workbook([header, row]), { decimal });
      const failing = readXlsx(Def, workbook([header, row]), { decimal }).andThen(() => err('no'));
      for await (const { error } of failing) {
        const again = await readCsv(Def, `${header.join()}\n${error.raw}`, { decimal }).collect();
        expect(again).toEqual(ok({ values: [value], errors: [] }));
      }
    }
    expect.assertions(2);
  });
});
