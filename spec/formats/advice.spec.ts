// Each case provokes a message that advises a fix, and then follows the advice.
import { hy } from 'date-fns/locale/hy';
import { conform, date, datetime, bigint, rat, simplify, str, union } from 'structable';
import {
  asNumber,
  asText,
  datePattern,
  email,
  isoInZone,
  isoWithOffset,
  numberLocale,
  unixMillis,
  unixSeconds,
  url,
} from 'structable/formats';
import { issueOf, valueOf } from '../support/results.js';

const at = (pattern, options?) => datetime({ format: datePattern(pattern, options) });

test.each([
  ['YYYY-MM-DD', 'yyyy and dd', 'yyyy-MM-dd', '2024-01-01'],
  ['YYYY-ww', 'RRRR-II', 'RRRR-II', '2024-01'],
  ['yyyy-ww', 'RRRR-II', 'RRRR-II', '2024-01'],
  ['yyyy-D', 'yyyy-DDD', 'yyyy-DDD', '2024-001'],
  ['yyyy-II-i', 'RRRR-II-i', 'RRRR-II-i', '2024-01-1'],
  ['yyyy-MM-ddTHH', "'T'", "yyyy-MM-dd'T'HH", '2024-01-01T00'],
  ['yyyy-MM-dd z', 'XXX', 'yyyy-MM-dd XXX', '2024-01-01 +00:00'],
  ['Pppp', 'pp for', 'Ppp', '01/01/2024, 12:00:00 AM'],
  ['MMMMM yyyy', 'MMM', 'MMM yyyy', 'Jan 2024'],
  ['yyyy-MM-EE', 'dd', 'yyyy-MM-dd', '2024-01-01'],
  ['yyyy-MM-dd hh', 'needs the token a', 'yyyy-MM-dd hh a', '2024-01-01 12 AM'],
  ['yyyy-MM-dd HH a', 'write h', 'yyyy-MM-dd h a', '2024-01-01 12 AM'],
  ['y-M-d H:ss', 'HH:mm:ss', 'y-M-d HH:mm:ss', '2024-1-1 00:00:00'],
  ['y-M-d H:m:SS', 'ss.SSS', 'y-M-d H:m:ss.SSS', '2024-1-1 0:0:00.000'],
  ['dd/MM/yy', 'firstYear', 'dd/MM/yy', '01/01/24', { firstYear: 1950 }],
  ['LLL y', 'longer name', 'LLLL y', 'հունվար 2024', { locale: hy }, { locale: hy }],
])('the pattern %p advises %p', (...[wrong, advice, right, text, options, wrongOptions]) => {
  expect(() => datePattern(wrong, wrongOptions)).toThrow(advice);
  expect(valueOf(conform(at(right, options), text))).toEqual(new Date('2024-01-01'));
});

test.each([
  ['yy and set firstYear', at('d/M/yyyy'), at('d/M/yy', { firstYear: 1950 }), '1/2/20'],
  ['use datetime', date({ format: unixSeconds }), datetime({ format: unixSeconds }), 1],
  ['unixMillis', datetime({ format: unixSeconds }), datetime({ format: unixMillis }), 1.5e12],
  ['two-letter tokens', at('yyyyMd'), at('yyyyMMdd'), '2024111', '20240111'],
  [
    'send text',
    bigint({ format: asNumber }),
    bigint({ format: asNumber }),
    2 ** 60,
    '1'.repeat(19),
  ],
  [
    'with coercion off, use asText',
    bigint({ format: asNumber, exact: true }),
    bigint({ format: asText, exact: true }),
    2 ** 60,
    '1'.repeat(19),
  ],
  [
    'accept only one',
    date({ accept: [datePattern('d/M/y'), datePattern('M/d/y')] }),
    date({ accept: [datePattern('d/M/y')] }),
    '1/2/2024',
  ],
  [
    'with the option format',
    datetime({ accept: [isoInZone('Europe/Berlin')] }),
    datetime({ format: isoInZone('Europe/Berlin') }),
    '2024-07-01T12:00:00',
  ],
])('reading advises %p', (...[advice, wrong, right, input, fixed = input]) => {
  expect(issueOf(conform(wrong, input)).message).toContain(advice);
  expect(conform(right, fixed).isOk()).toBe(true);
});

const repeated = new Date('2024-10-27T01:30:00.001Z');
const third = valueOf(conform(rat(), '1/3'));
const german = rat({ format: numberLocale('de') });

test.each([
  ['truncate: true', at('y-M-d'), at('y-M-d', { truncate: true }), repeated],
  ['extend the pattern', at('y-M-d'), at('y-M-d H:m:s.SSS'), repeated],
  ['unixMillis', datetime({ format: unixSeconds }), datetime({ format: unixMillis }), repeated],
  [
    'unixSeconds.truncate',
    datetime({ format: unixSeconds }),
    datetime({ format: unixSeconds.truncate }),
    repeated,
  ],
  [
    'isoWithOffset',
    datetime({ format: isoInZone('Europe/Berlin') }),
    datetime({ format: isoWithOffset }),
    repeated,
  ],
  ['asText', rat({ format: asNumber }), rat({ format: asText }), third],
  ['round it', german, german, third, third.round(2)],
])('writing advises %p', (...[advice, wrong, right, value, fixed = value]) => {
  expect(issueOf(simplify(wrong, value)).message).toContain(advice);
  expect(simplify(right, fixed).isOk()).toBe(true);
});

test('two text formats on one field advise a union', () => {
  expect(() => str({ format: email, accept: [url] })).toThrow('union of str fields');
  const either = union([str({ format: email }), str({ format: url })]);
  expect(valueOf(simplify(either, 'https://example.com'))).toBe('https://example.com');
});
