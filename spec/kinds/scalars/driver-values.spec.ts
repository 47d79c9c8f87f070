import * as s from 'structable';
import { asText, datePattern, hex, isoInZone, isoWithOffset } from 'structable/formats';
import { localTime, numberLocale, unixSeconds, uuid } from 'structable/formats';
import { toJsonSchema } from 'structable/schema';
import { boom, foreign, issueOf, revoked, valueOf } from '../../support/results.js';

class Wrapper {
  #json;
  constructor(json, properties = {}) {
    this.#json = json;
    Object.assign(this, properties);
  }
  toJSON() {
    return this.#json;
  }
}

const through = (field, input) => valueOf(s.conform(field, input).andThen(field.simplify));

describe('an instance whose toJSON() gives text', () => {
  test.each([
    [s.int(), '12', 12],
    [s.num(), '1e-7', 1e-7],
    [s.bigint(), '1e+21', '1000000000000000000000'],
    [s.rat(), '0.10000000000000000001', '0.10000000000000000001'],
    [s.str(), ' a ', ' a '],
    [s.bool(), 'yes', true],
    [s.bool({ truthy: true }), '0', false],
    [s.date(), '2024-03-05T00:00:00.000+01:00', '2024-03-05'],
    [s.datetime(), '2024-03-05T10:00:00+01:00[Europe/Paris]', '2024-03-05T09:00:00.000Z'],
    [s.bytes(), 'AQI=', 'AQI='],
    [s.choice(['a', 2]), '2', 2],
  ])('is read as that text, only while coercing (%#)', (field, text, simple) => {
    const input = new Wrapper(text);
    expect(through(field, input)).toEqual(simple);
    expect(s.conform(field, input, { coerce: false }).isErr()).toBe(true);
    expect(s.simplify(field, input).isErr()).toBe(true);
    expect(s.is(field, input)).toBe(false);
  });

  test('may come from another realm', () => {
    expect(through(s.int(), foreign('new (class { toJSON() { return "3"; } })()'))).toBe(3);
  });

  test('must pass the rules, and its text is shown unless it is a secret', () => {
    const input = new Wrapper('1,5');
    expect(issueOf(s.conform(s.int(), input)).message).toMatch(
      /got an instance of Wrapper; its toJSON\(\) returns "1,5"; .*numberLocale/,
    );
    expect(issueOf(s.conform(s.int({ secret: true }), input)).message).not.toContain('1,5');
    expect(issueOf(s.conform(s.int({ max: 1 }), new Wrapper('2'))).rule).toBe('max');
    expect(issueOf(s.conform(s.str({ format: uuid }), input)).code).toBe('format');
  });

  test.each([
    ['a Date', () => new Date(0)],
    ['a Date of another realm', () => foreign('new Date(0)')],
    ['a plain object', () => ({ toJSON: () => 'a' })],
    ['an instance that gives a number', () => new Wrapper(1)],
    ['an instance that gives null', () => new Wrapper(null)],
    ['an instance that throws', () => new Wrapper('a', { toJSON: boom })],
  ])('%s is still not a str', (_, make) => {
    expect(issueOf(s.conform(s.str(), make())).code).toBe('type');
  });

  test('a proxy that throws is an Err', () => {
    expect(s.conform(s.str(), revoked()).isErr()).toBe(true);
  });

  test.each([
    [s.rat({ format: numberLocale('de-DE') }), '1.234', '1,234'],
    [s.date({ format: datePattern('yyyy-dd-MM') }), '2024-03-05', '2024-05-03'],
    [s.datetime({ format: unixSeconds }), '1970-01-01T00:01:00.000Z', 60],
    [
      s.datetime({ format: isoInZone('Asia/Tokyo') }),
      '2024-03-05T10:00',
      '2024-03-05T10:00:00.000',
    ],
    [s.datetime({ format: isoWithOffset }), '2024-03-05T10:00+01', '2024-03-05T10:00:00.000+01:00'],
    [s.bytes({ format: hex }), '507f1f77bcf86cd799439011', '507f1f77bcf86cd799439011'],
    [s.str({ format: localTime }), '09:30:00', '09:30:00'],
  ])('keeps its meaning in a field with a format (%#)', (field, text, simple) => {
    expect(through(field, new Wrapper(text))).toBe(simple);
  });

  test('is not read as base64 in a hex field', () => {
    expect(issueOf(s.conform(s.bytes({ format: hex }), new Wrapper('zzzz'))).code).toBe('format');
  });
});

describe('a union', () => {
  const Point = s.structDef(s.int('x'));
  const input = new Wrapper('7', { x: '1', other: true });

  test.each([s.str(), s.rat(), s.int({ format: asText }), s.union([s.rat()])])(
    'prefers a member that takes the object itself (%#)',
    (scalar) => {
      expect(valueOf(s.conform(s.union([scalar, Point]), input))).toEqual({ x: 1 });
      const inside = s.union([s.list(scalar), s.list(Point)]);
      expect(valueOf(s.conform(inside, [input]))).toEqual([{ x: 1 }]);
    },
  );

  test('otherwise chooses as it would for the text', () => {
    expect(valueOf(s.conform(s.union([s.int(), s.str()]), input))).toBe('7');
    expect(valueOf(s.conform(s.union([s.str(), s.rat()]), input))).toBe('7');
    expect(valueOf(s.conform(s.union([s.bool(), s.int()]), input))).toBe(7);
  });

  test('prefers a member that takes a byte as it is', () => {
    expect(valueOf(s.conform(s.union([s.bool(), s.str()]), Buffer.of(1)))).toBe('\x01');
  });
});

test('one byte of 0 or 1 is a bool', () => {
  for (const field of [s.bool(), s.bool({ truthy: true })]) {
    expect([Buffer.of(0), Uint8Array.of(1)].map((bit) => through(field, bit))).toEqual([
      false,
      true,
    ]);
  }
  for (const bytes of [[], [2], [49], [0, 1]]) {
    expect(issueOf(s.conform(s.bool(), Buffer.from(bytes))).code).toBe('type');
  }
  expect(s.conform(s.bool({ exact: true }), Buffer.of(1)).isErr()).toBe(true);
});

describe('timestamps of other languages', () => {
  test.each([
    ['2024-03-05 10:00:00.12 UTC', '10:00:00.120'],
    ['2024-03-05 10:00 GMT', '10:00:00.000'],
    ['2024-03-05 10:00:00 -0500', '15:00:00.000'],
    ['2024-03-05 10:00:00 +05:30', '04:30:00.000'],
    ['2024-03-05T10:00:00+01:00[Europe/Paris]', '09:00:00.000'],
    ['2024-03-05T10:00:00+03:00[Europe/Paris]', '07:00:00.000'],
    ['2024-03-05T10:00Z[Etc/GMT+5][u-ca=hebrew]', '10:00:00.000'],
    ['2024-03-05T10:00:00+01:00[+01:00]', '09:00:00.000'],
  ])('%s is coerced by its offset', (text, clock) => {
    expect(through(s.datetime(), text)).toBe(`2024-03-05T${clock}Z`);
    expect(issueOf(s.conform(s.datetime(), text, { coerce: false })).code).toBe('format');
  });

  test.each([
    '2024-03-05 10:00:00 EST',
    '2024-03-05 10:00:00 UTC+1',
    '2024-03-05 10:00:00 -2500',
    '2024-03-05T10:00:00Z[]',
    '2024-03-05T10:00:00Z[Europe/Paris',
    '2024-03-05T10:00:00Z[UTC][!unknown=tag]',
  ])('%s is an Err', (text) => {
    expect(issueOf(s.conform(s.datetime(), text)).code).toBe('format');
  });

  test('a time zone with no offset is not taken for UTC', () => {
    const { message } = issueOf(s.conform(s.datetime(), '2024-03-05T10:00:00[Europe/Paris]'));
    expect(message).toContain('write the offset before the name of the time zone');
  });

  test('midnight is a day', () => {
    expect(through(s.date(), '2024-03-05 00:00:00 UTC')).toBe('2024-03-05');
    expect(through(s.date(), '2024-03-05T00:00:00+09:00[Asia/Tokyo]')).toBe('2024-03-05');
  });
});

describe('localTime', () => {
  const field = s.str({ format: localTime });

  test.each(['09:30', '00:00:00', '23:59:59.123456789', '09:30:15.5'])('takes %s', (text) => {
    expect(through(field, text)).toBe(text);
    expect(text).toMatch(new RegExp(valueOf(toJsonSchema(field)).pattern));
  });

  test.each(['9:30', '24:00', '09:60', '09:30:60', '09:30.5', '09:30:15.', '09:30Z', '09:30\n'])(
    'refuses %p in both directions',
    (text) => {
      expect(issueOf(s.conform(field, text)).code).toBe('format');
      expect(issueOf(s.simplify(field, text)).code).toBe('format');
    },
  );
});

describe('hex', () => {
  const field = s.bytes({ format: hex, maxLength: 2 });

  test.each(['00fF', '\\x00ff', '0x00FF', '0X00ff', Buffer.of(0, 255)])('reads %p', (input) => {
    expect(valueOf(s.conform(field, input))).toEqual(Uint8Array.of(0, 255));
    expect(through(field, input)).toBe('00ff');
  });

  test.each(['', '\\x'])('%p is no bytes', (text) => expect(through(field, text)).toBe(''));

  test.each([
    ['abc', 'each byte needs two digits'],
    ['0g', 'expected hexadecimal text'],
    ['0x0x00', 'expected hexadecimal text'],
    ['00 ff', 'expected hexadecimal text'],
    [12, 'expected hexadecimal text'],
    ['000000', 'at most 2 bytes'],
  ])('refuses %p', (input, words) => {
    expect(issueOf(s.conform(field, input)).message).toContain(words);
  });
});

test('a problem with no hint of its own ends with the text of toJSON()', () => {
  expect(issueOf(s.conform(s.bool(), new URL('https://a.test/'))).message).toMatch(
    /its toJSON\(\) returns "https:\/\/a.test\/"$/,
  );
});
