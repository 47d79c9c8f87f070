import { conform, num, simplify } from 'structable';
import { numberLocale } from 'structable/formats';
import { errorOf, valueOf } from '../../support/results.js';

const field = (options) => num({ format: numberLocale('en-US', options) });

test.each([
  [{ negative: 'parentheses' }, '(1,200.5)', '1,200.5'],
  [{ negative: 'trailing' }, '1,200.5-', '1,200.5'],
  [{ negative: 'DR' }, '1,200.5 DR', '1,200.5 CR'],
  [{ negative: 'CR', currency: 'USD' }, '$1,200.50 CR', '$1,200.50 DR'],
])('%j writes and reads its signs', (options, negative, positive) => {
  for (const [value, text] of [
    [-1200.5, negative],
    [1200.5, positive],
  ]) {
    expect(valueOf(simplify(field(options), value))).toBe(text);
    expect(valueOf(conform(field(options), text))).toBe(value);
  }
  expect(valueOf(conform(field(options), '-5'))).toBe(-5);
});

test('a suffix may be in any case, and is not the end of a currency code', () => {
  expect(valueOf(conform(field({ negative: 'DR' }), '5Dr.'))).toBe(-5);
  expect(valueOf(conform(field({ negative: 'DR', currency: 'IDR' }), '5 IDR'))).toBe(5);
});

test.each(['-5 DR', '(-5)', '+5-', '(5) CR', 'DR'])('%j is an Err', (text) => {
  expect(errorOf(conform(field({ negative: 'DR' }), text)).issues[0].code).toBe('format');
});

test('a suffix is an Err unless the option says what it means', () => {
  expect(conform(field({ negative: 'parentheses' }), '5 DR').isErr()).toBe(true);
});
