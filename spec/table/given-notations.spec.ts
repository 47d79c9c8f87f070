import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { datePattern } from 'structable/formats';
import { read, saying, written } from '../csv/reading.js';

const Days = s.structDef(s.date('a', { optional: true }), s.date('b', { optional: true }));
const Numbers = s.structDef(s.num('a'), s.num('b'));
const MDY = { dateOrder: 'mdy' };

describe('a sample that contradicts an option', () => {
  test.each([
    'a,b\n03/04/2024,\n28/04/2024,\n',
    'a,b\n28/04/2024,\n03/04/2024,\n',
    'a,b\n03/04/2024,\n,28/04/2024\n',
    'a,b\n03/04/2024,04/28/2024\n28/04/2024,04/28/2024\n',
    `a,b\n${'03/04/2024,\n'.repeat(900)}28/04/2024,\n`,
  ])('it is fatal if a cell would be misread (%#)', async (file) => {
    const results = await read(Days, file, MDY);
    expect(results.at(-1)).toEqual(saying("contradicts dateOrder 'mdy'", "dateOrder: 'dmy'"));
    expect(results.filter((each) => typeof each !== 'string')).toEqual([]);
  });

  test('so it is for a decimal mark, and for a field with accept', async () => {
    expect(await read(Numbers, 'a;b\n1.234;1\n1,5;1\n', { decimal: '.' })).toEqual([
      saying("contradicts decimal '.'"),
    ]);
    const Accepting = s.structDef(s.date('a', { accept: [datePattern('M/d/yyyy')] }));
    expect(await read(Accepting, 'a\n03/04/2024\n28/04/2024\n', MDY)).toEqual([
      saying('contradicts'),
    ]);
  });

  test('only the odd row is an Err if no cell could be misread, or one supports the option', async () => {
    expect(await read(Days, 'a,b\n2024-01-31,\n28/04/2024,\n', MDY)).toEqual([
      { a: '2024-01-31' },
      saying('3: a'),
    ]);
    expect(await read(Days, 'a,b\n03/04/2024,\n28/04/2024,\n04/28/2024,\n', MDY)).toEqual([
      { a: '2024-03-04' },
      saying('3: a'),
      { a: '2024-04-28' },
    ]);
  });

  test('a value of nulls is no evidence', async () => {
    expect(
      await read(Days, 'a,b\n03/04/2024,\n31/12/9999,\n', { ...MDY, nulls: ['31/12/9999'] }),
    ).toEqual([{ a: '2024-03-04' }, {}]);
  });
});

describe('options by column', () => {
  test('each column has its own, and one that is not named is detected', async () => {
    const file = 'a,b\n03/04/2024,03/04/2024\n';
    expect(await read(Days, file, { dateOrder: { a: 'dmy', B: 'mdy' } })).toEqual([
      { a: '2024-04-03', b: '2024-03-04' },
    ]);
    expect(await read(Days, file, { dateOrder: { a: 'dmy' } })).toEqual([
      saying("'b' is ambiguous"),
    ]);
    expect(await read(Days, file, { dateOrder: { a: 'mdy' }, locale: 'en-GB' })).toEqual([
      { a: '2024-03-04', b: '2024-04-03' },
    ]);
  });

  test.each([{ a: ',', b: '.' }, { a: ',' }, { b: '.' }])(
    'decimal %j is written as it is read',
    async (decimal) => {
      const records = [{ a: 1.234, b: 1.234 }];
      expect(
        await read(Numbers, await written(Numbers, records, { decimal }), { decimal }),
      ).toEqual(records);
    },
  );

  test('a wrong name or value throws', () => {
    expect(() => readCsv(Numbers, '', { decimal: { c: ',' } })).toThrow(
      "decimal has the column 'c'",
    );
    expect(() => readCsv(Numbers, '', { dateOrder: { a: 'ymd' } })).toThrow('dateOrder must be');
  });
});
