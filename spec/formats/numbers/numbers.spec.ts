import Fraction from 'fraction.js';
import { bigint, conform, int, num, parse, rat, simplify, str } from 'structable';
import { asNumber, asText, numberLocale } from 'structable/formats';
import { issueOf, valueOf } from '../../support/results.js';

const through = (field, input) => valueOf(conform(field, input).andThen((n) => simplify(field, n)));

describe('asText and asNumber', () => {
  test.each([
    [int({ format: asText }), 3, '3'],
    [num({ format: asText }), '1e21', '1e+21'],
    [rat({ format: asText }), 7.65, '7.65'],
    [rat({ format: asText }), '1/3', '1/3'],
    [rat({ format: asNumber }), '7.65', 7.65],
    [bigint({ format: asNumber }), 12, 12],
    [num({ format: asNumber }), 1e300, 1e300],
  ])('fix the wire type: case %#', (field, input, simple) => {
    expect(through(field, input)).toBe(simple);
    expect(conform(field, simple, { coerce: false }).isOk()).toBe(true);
  });

  test.each([
    [rat({ format: asNumber }), new Fraction(1n, 3n)],
    [rat({ format: asNumber }), new Fraction(10n ** 20n + 1n, 10n ** 20n)],
    [bigint({ format: asNumber }), 2n ** 53n],
  ])('do not write what they would change: case %#', (field, value) => {
    expect(issueOf(simplify(field, value)).message).toContain('asText');
  });

  test("keep the kind's own rules and limits", () => {
    expect(issueOf(conform(int({ format: asText }), '3.7')).code).toBe('type');
    expect(issueOf(conform(int({ format: asText, min: 4 }), '3')).rule).toBe('min');
    expect(issueOf(conform(rat({ format: asText }), '1e5000')).code).toBe('limit');
    expect(conform(bigint({ format: asNumber }), 2 ** 53).isErr()).toBe(true);
    expect(conform(int({ format: asNumber }), '3', { coerce: false }).isErr()).toBe(true);
    expect(
      valueOf(parse(bigint({ format: asNumber }), '9007199254740993', { coerce: false })),
    ).toBe(9007199254740993n);
  });
});

describe('numberLocale', () => {
  test.each([
    ['de-DE', '-1.234.567,5', -1234567.5],
    ['en-US', '1,234.5', 1234.5],
    ['en-IN', '12,34,567.5', 1234567.5],
    ['de-DE', '0,0000001', 1e-7],
    ['de-DE', '1.000.000.000.000.000.000.000', 1e21],
  ])('%s reads and writes %p', (locale, text, value) => {
    const field = num({ format: numberLocale(locale) });
    expect(valueOf(conform(field, text))).toBe(value);
    expect(valueOf(simplify(field, value))).toBe(text);
  });

  test.each([
    ['de-DE', '1234,5'],
    ['de-DE', ' +1.234,50 '],
    ['fr-FR', '1 234,5'],
    ['fr-FR', '1\u00a0234,5'],
    ['fr-FR', '1\u202f234,5'],
    ['de-CH', "1'234.5"],
    ['de-CH', '1’234.5'],
    ['de-DE', 1234.5],
  ])('%s reads %p', (locale, input) => {
    expect(valueOf(conform(num({ format: numberLocale(locale) }), input))).toBe(1234.5);
  });

  test.each([
    '1.5',
    '0.123',
    '1234.567',
    '1.23.456',
    '1,234.5',
    '1,2,3',
    ',',
    '-',
    '1e3',
    '',
    true,
  ])('de-DE does not guess at %p', (input) => {
    expect(issueOf(conform(num({ format: numberLocale('de-DE') }), input)).message).toContain(
      'de-DE',
    );
  });

  test('keeps every digit, and the rules of each kind', () => {
    const format = numberLocale('de-DE');
    expect(through(rat({ format }), '9.007.199.254.740.993,01')).toBe('9.007.199.254.740.993,01');
    expect(valueOf(conform(bigint({ format }), '−1.000'))).toBe(-1000n);
    expect(issueOf(conform(int({ format }), '3,7')).message).toBe('expected an integer, got "3,7"');
    expect(issueOf(simplify(rat({ format }), new Fraction(1n, 3n))).message).toContain(
      'repeating decimal',
    );
    expect(valueOf(parse(num({ format }), '0.10000000000000001'))).toBe(0.1);
  });

  test('throws on a locale that is unknown, or a kind that is no number', () => {
    for (const locale of ['xx-XX', 'de_DE', undefined]) {
      expect(() => numberLocale(locale)).toThrow(TypeError);
    }
    expect(() => str({ format: asText })).toThrow('is a format for int or num');
  });
});

test.each(['ar-EG', 'fa-IR', 'he', 'sv-SE'])(
  'a negative number reads as Intl writes it in %s',
  (locale) => {
    const text = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(-1234.5);
    expect(valueOf(num({ format: numberLocale(locale) }).coerce(text))).toBe(-1234.5);
  },
);
