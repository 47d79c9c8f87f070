import fc from 'fast-check';
import { isIPv4, isIPv6 } from 'node:net';
import { conform, int, is, simplify, str } from 'structable';
import * as formats from 'structable/formats';
import { issueOf, valueOf } from '../../support/results.js';

const label = (length) => 'a'.repeat(length);

// prettier-ignore
const CASES = {
  email: {
    good: ['a@b', "o'hara+x@mail.example.org", '"a b@\\"c"@x.org', 'a@[192.0.2.1]', 'a@[IPv6:::1]', `${label(64)}@x.org`],
    bad: ['a', '@x.org', 'a@', 'a..b@x.org', '.a@x.org', 'a b@x.org', 'a@b@x.org', 'a@-x.org', 'ä@x.org', 'a@[::1]', 'a@[192.0.2.256]', `${label(65)}@x.org`],
  },
  url: {
    good: ['http://a', 'HTTPS://u:p@example.org:8080/a?b=c#d', 'https://bücher.example/ä', 'http://[::1]/'],
    bad: ['example.org', '/a', 'ftp://x.org', 'javascript:alert(1)', 'http:x.org', 'http://', 'http://x.org/a b', 'http://x.org/\u0000', 'http://x.org:99999'],
  },
  uuid: {
    good: ['0190163d-8694-739b-aea5-966c26f8ad91', 'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF'],
    bad: ['0190163d8694739baea5966c26f8ad91', 'urn:uuid:0190163d-8694-739b-aea5-966c26f8ad91', '0190163g-8694-739b-aea5-966c26f8ad91'],
  },
  ipv4: { good: ['0.0.0.0', '255.255.255.255'], bad: ['1.2.3', '1.2.3.4.5', '1.2.3.256', '01.2.3.4', '1.2.3.৪', '1.2.3.4/8'] },
  ipv6: {
    good: ['::', '2001:DB8::1', '1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::', '::ffff:192.0.2.1'],
    bad: [':', ':::', '1::2::3', '1:2:3:4:5:6:7', '1:2:3:4::5:6:7:8', '12345::', 'fe80::1%eth0', '::1/64', '1.2.3.4', '::1.2.3'],
  },
  hostname: {
    good: ['a', '3com.example', 'xn--bcher-kva.example', `${label(63)}.org`],
    bad: ['.', 'a.', 'a..b', '-a', 'a-', 'a_b', 'bücher.example', '\u212a.org', `${label(64)}.org`, Array(4).fill(label(63)).join('.')],
  },
  isoTime: {
    good: ['08:15:23Z', '08:15:23.123456+11:00', '23:59:60z', '15:59:60-08:00'],
    bad: ['08:15:23', '08:15Z', '24:00:00Z', '22:59:60Z', '08:15:23+24:00', '08:15:2３Z'],
  },
  isoDuration: {
    good: ['P1Y2M3DT4H5M6S', 'PT0S', 'P4W', 'P1M', 'PT36H', 'P1DT12H'],
    bad: ['P', 'PT', 'P1DT', 'P1', 'P1S', 'P2D1Y', 'P1Y2D', 'P1Y2W', 'PT1.5S', '-P1D', 'P২D'],
  },
  isoTimestamp: {
    good: ['2019-01-25T08:15:23.123456789+11:00', '2016-12-31t23:59:60z'],
    bad: ['2019-01-25', '2019-01-25T08:15:23', '2019-01-25 08:15:23Z', '2023-02-29T00:00:00Z'],
  },
};

describe.each(Object.entries(CASES))('%s', (name, { good, bad }) => {
  const field = str({ format: formats[name] });

  test.each(good)('keeps %p as it is', (text) => {
    expect([
      valueOf(conform(field, text)),
      valueOf(simplify(field, text)),
      is(field, text),
    ]).toEqual([text, text, true]);
  });

  test.each([...bad, '', `${good[0]}\n`, ` ${good[0]}`])('refuses %p', (text) => {
    expect([
      issueOf(conform(field, text)).code,
      issueOf(simplify(field, text)).code,
      is(field, text),
    ]).toEqual(['format', 'format', false]);
  });

  // At this length, anything worse than linear time would not end.
  test('refuses a megabyte of near misses', () => {
    for (const start of ['', ...good.map((text) => text.slice(0, -1)), 'http://', 'P']) {
      for (const filler of ['1', 'a.', '1:', '@', '"\\', 'äö']) {
        expect(is(field, `${start}${filler.repeat(1e6 / filler.length)} `)).toBe(false);
      }
    }
  });
});

test("the address formats agree with Node's", () => {
  const part = fc.constantFrom(
    ':',
    '::',
    '.',
    '1',
    '00',
    'aF',
    'ffff:',
    '1:2:3:',
    '255',
    '256',
    '1.2.3.4',
    '0.9.',
  );
  const agrees = (parts) => {
    const text = parts.join('');
    expect([formats.ipv4, formats.ipv6].map((format) => is(str({ format }), text))).toEqual([
      isIPv4(text),
      isIPv6(text),
    ]);
  };
  fc.assert(fc.property(fc.array(part, { maxLength: 6 }), agrees), { seed: 1, numRuns: 3000 });
});

test('a URL whose host would take quadratic time is refused unparsed', () => {
  const host = Array.from({ length: 300_000 }, (_, index) =>
    String.fromCodePoint(0x4e00 + (index % 20_000)),
  ).join('');
  expect(is(str({ format: formats.url }), `http://${host}`)).toBe(false);
});

test('a text format works with trim, bytes, blank text and defaults', () => {
  const format = formats.email;
  expect(valueOf(conform(str({ format, trim: true }), ' a@b '))).toBe('a@b');
  expect(conform(str({ format }), Buffer.from('ab')).isErr()).toBe(true);
  expect(valueOf(conform(str({ format, blank: 'absent', maybe: true }), ''))).toBeNull();
  expect(() => str({ format, default: 'none' })).toThrow('invalid default');
  expect(() => int({ format })).toThrow(TypeError);
});
