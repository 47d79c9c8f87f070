import { date, datetime, structDef, type Shape } from 'structable';
import { read, saying, written } from '../csv/reading.js';

const Day = structDef(date('x'));
const column = async (locale, cells, Def: Shape = Day) =>
  (await read(Def, ['x', ...cells].join('\n'), { locale })).map((row) => row.x ?? row);

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const LOCALES = [
  ...Intl.NumberFormat.supportedLocalesOf(LETTERS.flatMap((a) => LETTERS.map((b) => a + b))),
  ...['th-TH', 'fa-AF', 'ckb-IR', 'uz-Arab', 'kk-Arab', 'ar-SA', 'lrc', 'mzn', 'nqo', 'sbp'],
  ...Intl.supportedValuesOf('calendar').flatMap((name) =>
    ['en', 'de', 'sv'].map((language) => `${language}-u-ca-${name}`),
  ),
];
const DAYS = ['2024-01-04', '2024-10-11', '2024-05-20'];

test('no locale has its own dates read as other days', async () => {
  const misread: string[] = [];
  for (const locale of LOCALES) {
    for (const style of [{}, { dateStyle: 'short' }, { dateStyle: 'medium' }] as const) {
      const intl = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
      for (const day of DAYS) {
        const cell = intl.format(new Date(day));
        const [outcome] = await column(locale, [`"${cell}"`]);
        if (outcome !== day && !/^\d+: /.test(outcome)) {
          misread.push(`${locale} ${cell} ${outcome}`);
        }
      }
    }
  }
  expect(misread).toEqual([]);
});

test('every locale reads back the dates that are written under it', async () => {
  for (const locale of LOCALES) {
    for (const days of [
      ['2024-01-04', '2024-10-11'],
      ['1402-10-14', '2567-01-04', '2024-01-31'],
    ]) {
      const records = days.map((day) => ({ x: new Date(day) }));
      const rows = await read(Day, await written(Day, records, { locale }), { locale });
      expect([locale, rows]).toEqual([locale, days.map((x) => ({ x }))]);
    }
  }
});

describe('a calendar that is not Gregorian', () => {
  test.each([
    ['th-TH', '4/1/2567', 'buddhist'],
    ['th-TH', '29/2/2567', 'buddhist'],
    ['th-TH', '4 มกราคม 2567', 'buddhist'],
    ['fa-IR', '1402/10/14', 'persian'],
    ['fa-IR', '۱۴۰۲/۱۰/۱۴', 'persian'],
    ['ps', '1402-10-14', 'persian'],
    ['ar-u-ca-islamic-umalqura', '22/6/1445', 'islamic-umalqura'],
    ['am-u-ca-ethiopic', '25/4/2016', 'ethiopic'],
  ])('is named: %s %s', async (locale, cell, calendar) => {
    const error = saying('2: x: ', `${calendar} calendar`);
    expect(await column(locale, [cell, '2024-01-04'])).toEqual([error, '2024-01-04']);
    expect(await column(locale, [`${cell} 8:15`], structDef(datetime('x')))).toEqual([error]);
  });

  test.each([
    ['th-TH', '4/1/2024', '2024-01-04'],
    ['th-TH', '31/12/9999', '9999-12-31'],
    ['fa-IR', '2024/1/4', '2024-01-04'],
    ['th-TH-u-ca-gregory', '4/1/2567', '2567-01-04'],
  ])('does not hinder a Gregorian date: %s %s', async (locale, cell, day) => {
    expect(await column(locale, [cell])).toEqual([day]);
  });
});

describe('an unusual order', () => {
  test.each([
    ['ug', ['2024-4-1'], ['2024-01-04']],
    ['ug', ['2024-10-11', '2024-4-1'], ['2024-11-10', '2024-01-04']],
    ['ug', ['2024-04-01', '2024-10-11'], ['2024-04-01', '2024-10-11']],
    ['ky', ['2024-04-01', '2024-31-01'], ['2024-01-04', '2024-01-31']],
    ['ky', ['2024-04-01', '2024-01-31'], ['2024-04-01', '2024-01-31']],
    ['ky', ['2024/4/1', '2024/1/31'], ['2024-04-01', '2024-01-31']],
  ])('is detected: %s %p', async (locale, cells, days) => {
    expect(await column(locale, cells)).toEqual(days);
  });

  test.each([
    ['ky', '2024-04-01', 'year-day-month'],
    ['ug', '2024-10-11', 'year-day-month'],
    ['mt', '04/01/2024', 'day first'],
  ])('is not guessed: %s %s', async (locale, cell, order) => {
    expect(await column(locale, [cell])).toEqual([saying(order, 'give the field a format')]);
  });

  test('makes the writer add a time only to a day that could be misread', async () => {
    const records = ['2024-04-01', '2024-01-31'].map((day) => ({ x: new Date(day) }));
    expect(await written(Day, records, { locale: 'ky' })).toBe(
      'x\n2024-04-01T00:00:00Z\n2024-01-31\n',
    );
  });
});

test("a month's name is read in capitals", async () => {
  expect(await column('tr', ['3 NİSAN 2024', '3 MAYIS 2024'])).toEqual([
    '2024-04-03',
    '2024-05-03',
  ]);
  expect(await column('el', ['3 ΜΑΡΤΙΟΥ 2024'])).toEqual(['2024-03-03']);
});
