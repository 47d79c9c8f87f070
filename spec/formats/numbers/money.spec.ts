import Fraction from 'fraction.js';
import { bigint, conform, int, num, parse, rat, simplify, structDef } from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { asFixed, numberLocale } from 'structable/formats';
import { toJsonSchema } from 'structable/schema';
import { issueOf, valueOf } from '../../support/results.js';

const exact = (text) => valueOf(conform(rat(), text));
const read = (format, input) => valueOf(conform(rat({ format }), input)).toFraction();
const written = (format, text) => valueOf(simplify(rat({ format }), exact(text)));
const refusal = (format, input) => issueOf(conform(rat({ format }), input)).message;

describe('asFixed', () => {
  test.each([
    [2, '19.9', '19.90'],
    [2, '-0.05', '-0.05'],
    [2, '0', '0.00'],
    [0, '1e21', '1000000000000000000000'],
    [3, '12345678901234567890.125', '12345678901234567890.125'],
  ])('with %p places writes %s as %p, and reads that back', (places, value, text) => {
    expect(written(asFixed(places), value)).toBe(text);
    expect(read(asFixed(places), text)).toBe(exact(value).toFraction());
  });

  test.each([
    [int, 19, '19.00'],
    [num, 19.9, '19.90'],
    [num, 1e21, '1000000000000000000000.00'],
    [bigint, -(2n ** 70n), '-1180591620717411303424.00'],
  ])('suits every number kind (%#)', (kind, value, text) => {
    const field = kind({ format: asFixed(2) });
    expect(valueOf(simplify(field, value))).toBe(text);
    expect(valueOf(conform(field, text, { coerce: false }))).toBe(value);
  });

  test('more places are an Err in both directions, however the value comes', () => {
    const field = rat({ format: asFixed(2) });
    const results = [
      ...['19.999', 19.999, '1/3', new Fraction(1, 8)].map((input) => conform(field, input)),
      parse(field, '19.9000000000000000000001'),
      simplify(field, new Fraction(1, 3)),
      simplify(num({ format: asFixed(2) }), 0.1 + 0.2),
    ];
    for (const result of results) {
      expect(issueOf(result)).toMatchObject({
        code: 'format',
        message: expect.stringMatching(/more than 2 decimal places.*option round/),
      });
    }
    expect(read(asFixed(2), '19.9000')).toBe('199/10');
  });

  test.each([
    ['0.125', '0.12', '0.13'],
    ['0.135', '0.14', '0.14'],
    ['-0.125', '-0.12', '-0.13'],
    ['0.12500000000000000001', '0.13', '0.13'],
    ['-0.005', '0.00', '-0.01'],
    ['9.995', '10.00', '10.00'],
    ['2/3', '0.67', '0.67'],
  ])('rounds %s to %p half-even and to %p half-up', (value, even, up) => {
    expect(written(asFixed(2, { round: 'half-even' }), value)).toBe(even);
    expect(written(asFixed(2, { round: 'half-up' }), value)).toBe(up);
  });

  test('rounds a double by its shortest decimal, and only when writing', () => {
    const format = asFixed(2, { round: 'half-up' });
    expect(valueOf(simplify(num({ format }), 1.005))).toBe('1.01');
    expect(read(format, '0.125')).toBe('1/8');
  });

  test('does not round a value past a bound, and shows the amount that breaks one', () => {
    const field = rat({ exclusiveMin: 0, format: asFixed(2, { round: 'half-up' }) });
    expect(valueOf(simplify(field, 0.005))).toBe('0.01');
    expect(issueOf(simplify(field, 0.001)).rule).toBe('exclusiveMin');
    expect(issueOf(conform(field, '-1.50')).received).toBe('-1.5');
    expect(issueOf(simplify(field, new Fraction(-1, 3))).received).toBe('-1/3');
    expect(issueOf(simplify(field, new Fraction(-(10n ** 99n)))).received).toBe('a Fraction');
  });

  test('does not write more digits than can be read', () => {
    expect(issueOf(simplify(bigint({ format: asFixed(2) }), 10n ** 999n)).code).toBe('limit');
  });

  test('has a JSON Schema', () => {
    const schemaOf = (places) => valueOf(toJsonSchema(rat({ format: asFixed(places) })));
    expect(schemaOf(2)).toMatchObject({ type: 'string', pattern: '^-?[0-9]+[.][0-9]{2}$' });
    expect(schemaOf(0).pattern).toBe('^-?[0-9]+$');
  });

  test.each([[-1], [1.5], ['2'], [101], [2, { round: 'up' }], [2, { rounding: 'half-up' }]])(
    'throws for a wrong argument (%#)',
    (...args) => expect(() => asFixed(...args)).toThrow(/^asFixed: /),
  );
});

describe('a currency', () => {
  const dollars = numberLocale('en-US', { currency: 'USD' });

  test.each([
    ['$1,234.50', '1234.5'],
    ['USD 12', '12'],
    ['12 usd', '12'],
    ['US$12', '12'],
    ['12', '12'],
    [12.5, '12.5'],
    ['$.50', '0.5'],
    ['+$5', '5'],
    ['-$5', '-5'],
    ['$-5', '-5'],
    ['− $ 5', '-5'],
    ['($45.10)', '-45.1'],
    ['$ (45.10)', '-45.1'],
    ['(45.10)', '-45.1'],
    ['50.00-', '-50'],
    ['$50.00-', '-50'],
    ['50.00- USD', '-50'],
    ['$0.0035', '0.0035'],
  ])('reads %p as %s', (input, value) => {
    expect(read(dollars, input)).toBe(exact(value).toFraction());
  });

  test.each(['€5', '5 EUR', 'CA$5', 'R$ 5', '£-5', '5 kr'])('%p has another sign', (input) => {
    expect(refusal(dollars, input)).toContain('must be for USD');
  });

  test.each([
    ...['--5', '-5-', '(-5)', '-(5)', '(5)-', '+5-', '-+5', '(5', '5)', '()'],
    ...['$', '$$5', '$5 USD', '5$5', '$1,23', '$1.234,50', '5.-', '5%', '$1e3', ''],
  ])('refuses %p', (input) => {
    expect(refusal(dollars, input)).toContain('expected an amount in USD such as $12,345.60');
  });

  test('a short sign belongs to the currency that the locale uses it for', () => {
    const canadian = (locale) => numberLocale(locale, { currency: 'CAD' });
    expect(refusal(canadian('en-US'), '$5')).toContain('must be for CAD');
    expect(read(canadian('en-CA'), '$5')).toBe('5');
    expect(read(numberLocale('en-GB', { currency: 'USD' }), '$5')).toBe('5');
    expect(read(numberLocale('ja-JP', { currency: 'JPY' }), '¥500')).toBe('500');
  });

  test.each([
    ['de-DE', 'EUR', '1.234,50 €', '1234.5'],
    ['de-DE', 'EUR', '1.200€', '1200'],
    ['de-DE', 'EUR', '9,10 €-', '-9.1'],
    ['de-AT', 'EUR', '€ 1.234,50', '1234.5'],
    ['de-AT', 'EUR', '1 234,50', '1234.5'],
    ['de-CH', 'CHF', "CHF-1'234.50", '-1234.5'],
    ['da-DK', 'DKK', '1.234,50 kr.', '1234.5'],
    ['en-IN', 'INR', '₹12,34,567.50', '1234567.5'],
  ])('%s reads %s in %p', (locale, currency, text, value) => {
    expect(read(numberLocale(locale, { currency }), text)).toBe(exact(value).toFraction());
  });

  test('writes its usual places, and more rather than lose one', () => {
    expect(['1234.5', '-5', '0.0035'].map((value) => written(dollars, value))).toEqual([
      '$1,234.50',
      '-$5.00',
      '$0.0035',
    ]);
    expect(written(numberLocale('en-US', { currency: 'JPY' }), '500')).toBe('¥500');
  });

  test('goes through CSV, where a negative amount needs no escape', async () => {
    const Line = structDef(rat('amount', { format: dollars }));
    let text = '';
    for await (const piece of writeCsv(Line, [{ amount: -1234.5 }])) text += valueOf(piece);
    expect(text).toBe('amount\n"-$1,234.50"\n');
    const amounts = [];
    for await (const line of readCsv(Line, `${text}($2.25)\n`)) amounts.push(valueOf(line).amount);
    expect(amounts.map(String)).toEqual(['-1234.5', '-2.25']);
  });
});

describe('a percentage', () => {
  const percent = numberLocale('en-US', { percent: true });

  test('is exact', () => {
    expect(read(percent, '12.5%')).toBe('1/8');
    expect(read(percent, '(1,000 %)')).toBe('-10');
    expect(valueOf(conform(num({ format: percent }), '1.1%'))).toBe(0.011);
    expect(valueOf(simplify(num({ format: percent }), 0.07))).toBe('7%');
    expect(read(numberLocale('tr', { percent: true }), '%12,5')).toBe('1/8');
  });

  test('needs its sign in text, but a JSON number is the value itself', () => {
    expect(refusal(percent, '12.5')).toContain('add the percent sign');
    expect(read(percent, 0.125)).toBe('1/8');
  });
});

test.each([
  [{ places: 2 }, '1234.5', '1,234.50', '0.125'],
  [{ places: 0, currency: 'USD' }, '-12', '-$12', '0.5'],
  [{ places: 1, percent: true }, '0.12', '12.0%', '0.1234'],
])('%j writes %s as %p, and refuses %s', (options, value, text, finer) => {
  const format = numberLocale('en-US', options);
  expect(written(format, value)).toBe(text);
  const asText = written(numberLocale('en-US', { ...options, places: undefined }), finer);
  for (const result of [
    simplify(rat({ format }), exact(finer)),
    conform(rat({ format }), asText),
    conform(rat({ format }), Number(finer)),
  ]) {
    expect(issueOf(result).message).toContain(`more than ${options.places} decimal place`);
  }
});

const LOCALES = [
  ...['ar-EG', 'ar-MA', 'bn', 'cs', 'da', 'de-AT', 'de-CH', 'en-150', 'en-IN', 'en-ZA', 'es', 'eu'],
  ...['fa', 'fi', 'fr', 'fr-CH', 'he', 'ja', 'nl', 'pl', 'pt-BR', 'pt-CV', 'ru', 'sv', 'tr', 'ur'],
];

test.each(LOCALES)('%s writes amounts as Intl does, and reads them back', (locale) => {
  const units = ['EUR', 'USD', 'AED', 'CVE'].map((currency) => ({ currency }));
  for (const options of [...units, { percent: true }]) {
    const field = num({ format: numberLocale(locale, options) });
    const style = options.percent ? 'percent' : 'currency';
    const intl = new Intl.NumberFormat(locale, { ...options, style, numberingSystem: 'latn' });
    for (const value of [-1_234_567.25, -0.5, 0, 12.75]) {
      expect(valueOf(simplify(field, value))).toBe(intl.format(value));
      expect(valueOf(conform(field, intl.format(value)))).toBe(value);
    }
  }
});

test.each([
  ['USD'],
  [2],
  [{ currency: 'usd' }],
  [{ currency: 'UDS' }],
  [{ currency: 'USD', percent: true }],
  [{ places: -1 }],
  [{ style: 'currency' }],
])('numberLocale throws for the options %j', (options) => {
  expect(() => numberLocale('en-US', options)).toThrow(/^numberLocale: /);
});

test('numberLocale can be passed to map', () => {
  const formats = ['de-DE', 'en-US'].map(numberLocale);
  expect(formats.map((format) => written(format, '1234.5'))).toEqual(['1.234,5', '1,234.5']);
});
