import { TZDate } from '@date-fns/tz';
import { datetime, simplify } from 'structable';
import { datePattern, isoInZone, isoWithOffset } from 'structable/formats';
import { valueOf } from '../../support/results.js';

describe.each([
  ['+0530', '1970-01-01T05:30:00.000', '+05:30'],
  ['+05', '1970-01-01T05:00:00.000', '+05:00'],
  ['-0030', '1969-12-31T23:30:00.000', '-00:30'],
  ['UTC+05:30', '1970-01-01T05:30:00.000', '+05:30'],
  ['GMT-0800', '1969-12-31T16:00:00.000', '-08:00'],
  ['Etc/GMT+10', '1969-12-31T14:00:00.000', '-10:00'],
])('the zone %p', (zone, local, offset) => {
  const written = (format, time) => valueOf(simplify(datetime({ format }), time));

  test('of a TZDate is written by isoWithOffset', () => {
    expect(written(isoWithOffset, new TZDate(0, zone))).toBe(local + offset);
  });

  test('is taken by isoInZone and datePattern', () => {
    expect(written(isoInZone(zone), new Date(0))).toBe(local);
    const format = datePattern("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", { zone });
    expect(written(format, new Date(0))).toBe(local + offset);
  });
});

test.each([
  ['(UTC+05:30) Chennai', '1970-01-01T05:30:00.000+05:30'],
  ['+25:00', '1970-01-01T00:00:00.000Z'],
])('isoWithOffset writes the instant of a TZDate in %p', (zone, text) => {
  expect(valueOf(simplify(datetime({ format: isoWithOffset }), new TZDate(0, zone)))).toBe(text);
});
