import {
  bigint,
  bool,
  bytes,
  choice,
  conform,
  date,
  datetime,
  int,
  json,
  num,
  rat,
  simplify,
  str,
  structDef,
  union,
} from 'structable';
import { err } from 'neverthrow';
import { issueOf } from '../../support/results.js';

describe.each([
  ['int', int, 'an integer'],
  ['num', num, 'a number'],
  ['bigint', bigint, 'an integer'],
  ['rat', rat, 'a decimal or a fraction'],
  ['str', str, 'text'],
  ['bool', bool, 'true or false'],
  ['date', date, 'a date such as 2019-01-25'],
  ['datetime', datetime, 'a timestamp such as 2019-01-25T08:15:23Z'],
  ['bytes', bytes, 'base64 text'],
  ['json', json, 'a JSON value'],
  ['choice', (name, options) => choice(name, ['on'], options), '"on"'],
])('%s', (kind, make, expected) => {
  test('tells its kind, and names it in a wrong definition', () => {
    expect(make('a').kind).toBe(kind);
    expect(() => make('a', { optinal: true })).toThrow(`${kind}('a'): unknown option 'optinal'`);
  });

  test('says what it takes, in a union and when a hook refuses', () => {
    expect(issueOf(conform(structDef(union('a', [make()])), {})).expected).toBe(expected);
    expect(issueOf(conform(make('a', { read: () => err('no') }), 1)).expected).toBe(expected);
  });

  test.each([conform, simplify])('is missing if %p gets nothing', (operation) => {
    expect(issueOf(operation(make(), undefined))).toMatchObject({
      code: 'missing',
      message: 'missing',
    });
  });
});
