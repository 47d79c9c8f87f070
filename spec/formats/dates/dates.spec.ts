import { TZDate } from '@date-fns/tz';
import { UTCDate } from '@date-fns/utc';
import { de } from 'date-fns/locale/de';
import { setDefaultOptions } from 'date-fns/setDefaultOptions';
import { conform, date, datetime, is, simplify } from 'structable';
import { datePattern, isoInZone, isoWithOffset, unixMillis, unixSeconds } from 'structable/formats';
import { issueOf, valueOf } from '../../support/results.js';

const read = (format, input, kind = datetime) =>
  conform(kind({ format }), input).map((d) => new Date(+d).toJSON());
const write = (format, iso, kind = datetime) => simplify(kind({ format }), new Date(iso));
const berlin = { zone: 'Europe/Berlin' };

test.each([
  [unixSeconds, 1548404123, '2019-01-25T08:15:23.000Z'],
  [unixMillis, -1, '1969-12-31T23:59:59.999Z'],
  [isoInZone('Europe/Berlin'), '2019-07-25T10:15:23.000', '2019-07-25T08:15:23.000Z'],
  [isoInZone('Europe/Berlin'), '2024-10-27T02:30:00.000', '2024-10-27T00:30:00.000Z'],
  [isoInZone('Africa/Monrovia'), '1970-01-01T00:00:00.000', '1970-01-01T00:44:30.000Z'],
  [isoInZone('+05:30'), '2019-01-25T05:30:00.000', '2019-01-25T00:00:00.000Z'],
  [isoWithOffset, '2019-01-25T08:15:23.000Z', '2019-01-25T08:15:23.000Z'],
  [datePattern('dd/MM/yyyy HH:mm'), '10/03/2024 02:30', '2024-03-10T02:30:00.000Z'],
  [datePattern('dd/MM/yyyy'), '01/02/0020', '0020-02-01T00:00:00.000Z'],
  [datePattern('dd.MM.yyyy HH:mm', berlin), '27.10.2024 02:30', '2024-10-27T00:30:00.000Z'],
  [
    datePattern("yyyy-MM-dd'T'HH:mmXXX", berlin),
    '2024-10-27T02:30+01:00',
    '2024-10-27T01:30:00.000Z',
  ],
  [datePattern('EEE, d MMM yyyy h:mm a'), 'Wed, 31 Jan 2024 1:05 PM', '2024-01-31T13:05:00.000Z'],
  [datePattern('PPP', { locale: de }), '3. März 2024', '2024-03-03T00:00:00.000Z'],
  [datePattern('dd/MM/yy', { firstYear: 1930 }), '01/02/30', '1930-02-01T00:00:00.000Z'],
  [datePattern('dd/MM/yy', { firstYear: 1930 }), '01/02/29', '2029-02-01T00:00:00.000Z'],
])('case %# reads and writes the same instant', (format, wire, iso) => {
  expect(valueOf(read(format, wire))).toBe(iso);
  expect(valueOf(write(format, iso))).toBe(wire);
});

test.each([
  [unixSeconds, '1548404123', '2019-01-25T08:15:23.000Z'],
  [unixSeconds, 1.0019, '1970-01-01T00:00:01.001Z'],
  [unixMillis, -0.5, '1969-12-31T23:59:59.999Z'],
  [unixSeconds, new Date(5), '1970-01-01T00:00:00.005Z'],
  [isoInZone('Europe/Berlin'), '2019-01-25 08:15+11', '2019-01-24T21:15:00.000Z'],
  [datePattern('dd/MM/yyyy'), ' 1/2/2024 ', '2024-02-01T00:00:00.000Z'],
  [datePattern('dd-MMM-yyyy'), '31-JAN-2024', '2024-01-31T00:00:00.000Z'],
  [datePattern('yyyy-MM-dd HH:mm xx'), '2024-01-31 10:00 -0800', '2024-01-31T18:00:00.000Z'],
  [
    datePattern('yyyy-MM-dd HH:mm:ss.SSSSSS'),
    '2024-01-31 23:59:59.999999',
    '2024-01-31T23:59:59.999Z',
  ],
])('case %# is read too', (format, input, iso) => {
  expect(valueOf(read(format, input))).toBe(iso);
});

test.each([
  [unixSeconds, 1548404123000, 'unixMillis'],
  [unixSeconds, '2019-01-25T08:15:23Z', 'seconds since 1970'],
  [unixMillis, null, 'milliseconds since 1970'],
  [isoInZone('Europe/Berlin'), '2024-03-31T02:30:00', 'does not exist'],
  [isoInZone('Europe/Berlin'), '2023-02-29T02:30:00', 'no such'],
  [isoWithOffset, '2019-01-25T08:15:23', 'with an offset'],
  [isoWithOffset, '2019-01-25T08:15:23+24:00', 'no such'],
  [datePattern('dd.MM.yyyy HH:mm', berlin), '31.03.2024 02:30', 'does not exist'],
  [datePattern('dd/MM/yyyy'), '1/2/20', 'four digits'],
  [datePattern('P', { locale: de }), '01.02.20', 'four digits'],
  [datePattern('dd/MM/yyyy'), '29/02/2023', 'dd/MM/yyyy'],
  [datePattern('dd/MM/yyyy'), '2024-01-31', 'dd/MM/yyyy'],
  [datePattern('yyyyMMdd'), '2024111', 'yyyyMMdd'],
  [datePattern('d MMM yyyy'), '1 J 2024', 'd MMM yyyy'],
  [datePattern('EEE d MMM yyyy'), 'Mon 31 Jan 2024', 'EEE d MMM yyyy'],
  [datePattern('yyyy-MM-dd HH:mm:ss.SSS'), '2024-01-31 10:00:00.5', 'SSS'],
  [datePattern('yyyy-MM-dd HH:mmXXX'), '2024-01-31 10:00+99:00', 'XXX'],
])('case %# is not guessed at', (format, input, words) => {
  expect(issueOf(read(format, input))).toMatchObject({
    code: 'format',
    message: expect.stringContaining(words),
  });
});

describe('what a format cannot write whole', () => {
  const yy = { firstYear: 1930, truncate: true };

  test.each([
    [unixSeconds, '2019-01-25T08:15:23.001Z', 'unixSeconds.truncate'],
    [datePattern('dd/MM/yyyy'), '2019-01-25T08:15:23Z', 'truncate: true'],
    [datePattern('dd/MM/yy', yy), '2030-01-01', 'a different time'],
    [
      datePattern('dd.MM.yyyy HH:mm', { ...berlin, truncate: true }),
      '2024-10-27T01:30:00Z',
      'a different time',
    ],
    [isoInZone('Europe/Berlin'), '2024-10-27T01:30:00Z', 'twice'],
    [isoInZone('Europe/Berlin'), '9999-12-31T23:30:00Z', 'local year'],
  ])('is an Err: case %#', (format, iso, words) => {
    expect(issueOf(write(format, iso)).message).toContain(words);
    expect(is(datetime({ format }), new Date(iso))).toBe(true);
  });

  test('is cut under truncate', () => {
    expect(valueOf(write(unixSeconds.truncate, '1969-12-31T23:59:59.500Z'))).toBe(-1);
    expect(
      valueOf(write(datePattern('dd/MM/yyyy', { ...berlin, truncate: true }), '2019-01-25T23:15Z')),
    ).toBe('26/01/2019');
  });
});

test.each(['+11:00', '-00:30', '-08:00'])('isoWithOffset keeps the offset %s', (offset) => {
  const field = datetime({ format: isoWithOffset });
  const value = valueOf(conform(field, `2019-01-25T08:15:23${offset}`));
  expect(value).toBeInstanceOf(TZDate);
  expect(value.getTime()).toBe(Date.parse(`2019-01-25T08:15:23${offset}`));
  expect(valueOf(simplify(field, value))).toBe(`2019-01-25T08:15:23.000${offset}`);
});

test("isoWithOffset writes a named zone's offset", () => {
  const value = new TZDate(Date.parse('2019-07-01T00:00Z'), 'Europe/Berlin');
  expect(valueOf(simplify(datetime({ format: isoWithOffset }), value))).toBe(
    '2019-07-01T02:00:00.000+02:00',
  );
});

describe('a date', () => {
  test.each([
    [datePattern('dd/MM/yyyy', { zone: 'Pacific/Auckland' }), '25/01/2019'],
    [isoInZone('Pacific/Auckland'), '2019-01-25T00:00:00.000'],
    [isoWithOffset, '2019-01-25T00:00:00.000Z'],
    [unixSeconds, 1548374400],
  ])('is its written day, whatever the zone: case %#', (format, wire) => {
    expect(valueOf(conform(date({ format }), wire))).toStrictEqual(new UTCDate('2019-01-25'));
    expect(valueOf(simplify(date({ format }), new Date(2019, 0, 25)))).toBe(wire);
  });

  test("is not read from an instant that happens to be the host's midnight", () => {
    expect(issueOf(read(unixMillis, +new Date(2019, 0, 25), date)).message).toContain(
      'use datetime',
    );
  });
});

test("datePattern ignores date-fns's global defaults", () => {
  setDefaultOptions({ locale: de });
  try {
    expect(valueOf(write(datePattern('d MMMM yyyy'), '2024-03-03'))).toBe('3 March 2024');
  } finally {
    setDefaultOptions({ locale: undefined });
  }
});

test.each([
  ['DD/MM/YYYY', 'write yyyy and dd'],
  ['dd/MM/yy', 'firstYear'],
  ['dd/MM', 'needs a year'],
  ['dd/mm/yyyy', 'no month'],
  ['yyyy-MM-dd hh:mm', 'AM or PM'],
  ['yyyy-MM-dd zzz', 'XXX'],
  ['yyyy-MM-ddTHH:mm', "'T'"],
  ['yyyy-MM-dd foo', 'unescaped'],
])('the pattern %p is a wrong definition', (pattern, words) => {
  expect(() => datePattern(pattern)).toThrow(TypeError);
  expect(() => datePattern(pattern)).toThrow(words);
});

test('an unknown zone or option throws', () => {
  expect(() => isoInZone('Mars/Olympus')).toThrow(TypeError);
  expect(() => datePattern('yyyy', { locale: 'de' })).toThrow(TypeError);
  expect(() => datePattern('yyyy', { timeZone: 'UTC' })).toThrow(TypeError);
});
