import * as s from 'structable';
import { file, form, toSearchParams } from 'structable/web';
import { faultsOf, issueOf, valueOf } from '../support/results.js';

const { bool, int, list, nested, str, structDef } = s;
const Line = structDef(str('sku'), int('qty'));

const write = (field, value) => toSearchParams(structDef(field), { x: value });

test.each([
  [str('x'), 'a&b=c d', 'x=a&b=c d'],
  [str('x', { optional: true }), undefined, ''],
  [str('x', { maybe: true }), null, 'x='],
  [int('x', { default: 1 }), undefined, 'x=1'],
  [int('x', { key: 'page[size]' }), 5, 'page[size]=5'],
  [bool('x'), false, 'x=false'],
  [s.num('x'), 1e21, 'x=1e+21'],
  [s.bigint('x'), 2n ** 64n, 'x=18446744073709551616'],
  [s.datetime('x'), new Date(0), 'x=1970-01-01T00:00:00.000Z'],
  [list('x', str()), ['a', 'b'], 'x=a&x=b'],
  [list('x', str()), [], ''],
  [list('x', str(), { default: ['a'] }), [], 'x[]='],
  [s.union('x', [str(), list(str())]), ['a'], 'x[0]=a'],
  [nested('x', structDef(), { optional: true }), {}, 'x[]='],
  [list('x', Line), [{ sku: 'a', qty: 1 }], 'x[0].sku=a&x[0].qty=1'],
  [s.dict('x', int()), { a: 1, 'b.c': 2 }, 'x.a=1&x[b.c]=2'],
  [nested('x', structDef(int('b'), int('7'))), { b: 1, 7: 2 }, 'x.b=1&x.7=2'],
])('a value is written in the usual way (%#)', (field, value, text) => {
  const params = valueOf(write(field, value));
  expect([...params].map((pair) => pair.join('=')).join('&')).toBe(text);
  const sent = new URLSearchParams(`${params}`);
  expect(valueOf(s.conform(form(structDef(field)), sent)).x).toEqual(
    value === undefined ? field.default : value,
  );
});

test.each([
  [str('x'), '', 'x', 'blank text'],
  [str('x', { default: 'd' }), ' ', 'x', 'blank text'],
  [list('x', str()), ['a', ''], 'x.1', 'blank text'],
  [str('x'), 'half \ud83d', 'x', 'send it as JSON'],
  [s.json('x'), { a: 1 }, 'x.a', 'all values are text'],
  [s.union('x', [str(), int()]), 5, 'x', 'all values are text'],
  [s.dict('x', int()), { 'a]': 1 }, 'x.a]', 'brackets'],
  [list('x', str({ maybe: true })), [null], 'x.0', 'an empty value'],
  [bool('x', { optional: true, maybe: true, exact: true, check: () => 'bad' }), true, 'x', 'bad'],
  [s.dict('x', s.json(), { secret: true }), { hunter2: 1 }, 'x', 'read back'],
  [file('x'), new File(['a'], 'a.txt'), 'x', 'FormData'],
  [int('x'), '1', 'x', 'expected an integer'],
])('one that would change is an Err (%#)', (field, value, path, words) => {
  const issue = issueOf(write(field, value));
  expect([issue.path.join('.'), issue.message]).toEqual([path, expect.stringContaining(words)]);
});

test('it takes a form too, and the options of a call', () => {
  const Search = form(structDef(int('page', { default: 1 })));
  expect(`${valueOf(toSearchParams(Search, {}))}`).toBe('page=1');
  expect(faultsOf(toSearchParams(Search, {}, { defaults: false }))).toEqual(['missing at page']);
  expect(faultsOf(toSearchParams(Search, undefined))).toEqual(['missing at ']);
});

test('a check runs once, and an async one is not needed', () => {
  const check = jest.fn(() => true);
  const checkAsync = jest.fn(async () => true);
  expect(`${valueOf(write(int('x', { check, checkAsync }), 1))}`).toBe('x=1');
  expect([check.mock.calls.length, checkAsync.mock.calls.length]).toEqual([1, 0]);
});
