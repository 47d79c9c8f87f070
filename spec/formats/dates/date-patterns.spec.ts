import { conform, datetime, simplify } from 'structable';
import { datePattern } from 'structable/formats';
import { issueOf, valueOf } from '../../support/results.js';

const fieldOf = (pattern) => datetime({ format: datePattern(pattern) });
const read = (pattern, text) => conform(fieldOf(pattern), text).map((time) => time.toJSON());
const write = (pattern, iso) => simplify(fieldOf(pattern), new Date(iso));

describe('a letter in the wrong case', () => {
  test.each([
    'mm/yyyy',
    'yyyy-mm',
    'mmm yyyy',
    'yyyymm',
    'yyyy-mm HH',
    'yyyy-mm-dd HH:MM',
    'yyyy-MM-dd HH:MM',
    'yyyy-MM-dd hh:MM a',
    'yyyy-DDD HH:MM:ss',
    'yyyy-MM-dd MM:ss',
    'yyyy-MM-dd mm:ss',
    'yyyy HHMM',
    'HH:MM yyyy',
    'HHMM dd/mm/yyyy',
    'HH:mm mm/yyyy',
  ])('confuses month and minute in %p', (pattern) => {
    expect(() => datePattern(pattern)).toThrow(TypeError);
    expect(() => datePattern(pattern)).toThrow(/M is the month|no minute/);
  });

  test.each(['HH:mm:SS', 'HHmmSS', 'HH:mm.SSS', 'HH:mm:SS.ss', 'HH:mm:ss.sss', 'HH:mm:SS.SSS'])(
    'confuses second and fraction in %p',
    (time) => {
      expect(() => datePattern(`yyyy-MM-dd ${time}`)).toThrow(TypeError);
      expect(() => datePattern(`yyyy-MM-dd ${time}`)).toThrow('s is the second');
    },
  );
});

test.each([
  ['yyyy-MM-dd HH:ss', 'no minute'],
  ['yyyy-MM-dd HH:mm a', 'write h'],
  ['yyyy-MM-dd dd', 'same unit'],
  ['yyyy-II', 'ISO weeks'],
  ['RRRR-MM-dd', 'ISO weeks'],
  ['yyyy-ww', 'RRRR-II'],
  ['yyyy-MM EEE', 'weekday'],
])('the pattern %p throws', (pattern, words) => {
  expect(() => datePattern(pattern)).toThrow(words);
});

test.each([
  ['MM/yyyy', '02/2024', '2024-02-01T00:00Z'],
  ['yyyy-MM HH:mm', '2024-02 13:05', '2024-02-01T13:05Z'],
  ['HH MM/dd/yyyy', '13 02/03/2024', '2024-02-03T13:00Z'],
  ['HH:mm MM/yyyy', '13:05 02/2024', '2024-02-01T13:05Z'],
  ['dd/MMM/yyyy:HH:mm:ss xx', '03/Feb/2024:13:05:06 +0000', '2024-02-03T13:05:06Z'],
  ['yyyy:MM:dd HH:mm:ss:SSS', '2024:02:03 13:05:06:007', '2024-02-03T13:05:06.007Z'],
  ['ss:mm:HH dd.MM.yyyy', '06:05:13 03.02.2024', '2024-02-03T13:05:06Z'],
  ["m 'past' h a, d MMM y", '5 past 1 PM, 3 Feb 2024', '2024-02-03T13:05Z'],
  ["h 'o''clock' B, yyyy-DDD", "1 o'clock at night, 2024-366", '2024-12-31T01:00Z'],
  ['yyyyMMddHHmmssSSS', '20240203130506007', '2024-02-03T13:05:06.007Z'],
  ['yyyyMMdd Hmm', '20240203 105', '2024-02-03T01:05Z'],
  ['yyyy-MM-dd kk', '2024-02-03 24', '2024-02-03T00:00Z'],
  ['yyyy-MM-dd a', '2024-02-03 PM', '2024-02-03T12:00Z'],
  ["RRRR-'W'II-i", '2020-W53-7', '2021-01-03T00:00Z'],
  ['d.M.y', '3.2.0020', '0020-02-03T00:00Z'],
])('the pattern %p reads and writes %p', (pattern, text, iso) => {
  expect(valueOf(read(pattern, text))).toBe(new Date(iso).toJSON());
  expect(valueOf(write(pattern, iso))).toBe(text);
});

test.each([
  ['yyyyMd', '2024111', 'two ways'],
  ['dd/MM/yyyy HH:mmXXX', '01/02/20 10:00Z', 'four digits'],
  ['yyyy-MM-dd HH:mm', '2024-01-31 24:00', 'expected'],
  ['yyyy-MM-dd HH:mm', '2024-01-31 10:60', 'expected'],
  ['yyyy-MM-dd h a', '2024-01-31 13 PM', 'expected'],
  ['yyyy-DDD', '2023-366', 'expected'],
  ['RRRR-II', '2023-53', 'expected'],
  ['yyyyMMddHHmmssSSS', '2024020313050600', 'expected'],
])('the pattern %p refuses %p', (pattern, text, words) => {
  expect(issueOf(read(pattern, text)).message).toContain(words);
});

test.each([1, 2, 3, 4, 6, 7, 8, 9, 12, 17, 25, 300])(
  'a fraction of %i digits is exact',
  (width) => {
    const field = fieldOf(`yyyy-MM-dd HH:mm:ss.${'S'.repeat(width)}`);
    for (let millis = 0; millis < 1000; millis += 10 ** Math.max(3 - width, 0)) {
      const time = new Date(Date.UTC(2024, 0, 2, 3, 4, 5, millis));
      const text = (padding) =>
        `2024-01-02 03:04:05.${time.toJSON().slice(20, 23).padEnd(width, padding).slice(0, width)}`;
      expect(valueOf(simplify(field, time))).toBe(text('0'));
      expect(valueOf(conform(field, text('0')))).toEqual(time);
      expect(valueOf(conform(field, text('9')))).toEqual(time);
    }
  },
);

test.each([
  ["yyyy-MM-dd'T'HH:mmXXX", '2024-01-31t13:05z'],
  ["yyyy-MM-dd'T'HH:mm'Z'", '2024-01-31t13:05z'],
  ["d MMMM yyyy 'at' HH:mm", '31 JANUARY 2024 AT 13:05'],
  ['Pp', '01/31/2024, 1:05\u202fPM'],
  ['d MMM yyyy h:mm a', '31\u00a0Jan\u20072024\u20091:05\u00a0pm'],
  ['yyyy-MM-dd h:mm\u202fa', '2024-01-31 1:05 PM'],
])('letter case and the kind of space do not matter: %p reads %p', (pattern, text) => {
  expect(valueOf(read(pattern, text))).toBe('2024-01-31T13:05:00.000Z');
});
