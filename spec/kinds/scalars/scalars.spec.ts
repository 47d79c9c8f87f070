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
  stringify,
  structDef,
  union,
} from 'structable';
import { err } from 'neverthrow';
import { readCsv } from 'structable/csv';
import { numberLocale } from 'structable/formats';
import { writeNdjson } from 'structable/stream';
import { form } from 'structable/web';
import { collect } from '../../stream/sources.js';
import { issueOf, valueOf } from '../../support/results.js';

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

test.each([
  [bigint(), '5'],
  [rat(), '1/3'],
  [rat(), 0.5],
  [bool(), true],
  [bytes(), 'QQ=='],
  [date(), '2019-01-25'],
  [datetime(), '2019-01-25T08:15:23.000Z'],
  [choice(['a', 'b']), 'a'],
  [choice(['a', 'b"c']), 'b"c'],
  [choice(['\n']), '\n'],
  [choice(['a', 1]), 1],
  [choice([1, 2]), 1],
])('is written as JSON text and bytes as it was read (%#)', async (field, simple) => {
  const Def = structDef({ a: field });
  const value = valueOf(conform(Def, { a: simple }));
  const text = JSON.stringify({ a: simple });
  expect(valueOf(stringify(Def, value))).toBe(text);
  const chunks = await collect(writeNdjson(Def, [value]).bytes());
  expect(Buffer.concat(chunks.map(valueOf)).toString()).toBe(`${text}\n`);
});

describe.each([int, num, bigint, rat])('a number kind with a format (%#)', (make) => {
  const read = (input) => Number(valueOf(conform(make({ format: numberLocale('de-DE') }), input)));
  class Decimal {
    toJSON() {
      return '2.000';
    }
  }

  test('takes a number too', () => {
    expect(read(2)).toBe(2);
  });

  test("reads an instance's text without the format", () => {
    expect(read(new Decimal())).toBe(2);
  });
});

test.each([
  [int(), '1.234.567', 1234567],
  [bigint(), '1.234.567', 1234567n],
  [date(), '31.01.2024', '2024-01-31'],
  [choice(['1,5', '2,5']), '1,5', '1,5'],
  [str(), '1,5', '1,5'],
  [json(), '[1]', [1]],
])('a table reads a cell as its kind needs (%#)', async (field, cell, input) => {
  const [row] = await collect(readCsv(structDef({ n: int(), a: field }), `n;a\n1;${cell}\n`));
  expect(valueOf(row).a).toEqual(valueOf(conform(field, input)));
});

test('a bigint stays one in every row of a long table', async () => {
  const rows = await collect(
    readCsv(structDef(bigint('a')), `a\n${'7\n'.repeat(40)}`, { decimal: '.' }),
  );
  expect(rows.map(valueOf)).toEqual(Array(40).fill({ a: 7n }));
});

test('a form has exact text for a number and a boolean', () => {
  const Query = form(structDef(num('a'), bool('b')));
  const query = new URLSearchParams('a=1.5&b=true');
  expect(valueOf(conform(Query, query, { coerce: false }))).toEqual({ a: 1.5, b: true });
});

test('bool and json show their JSON Schema', () => {
  expect([bool().jsonSchema, json().jsonSchema]).toEqual([{ type: 'boolean' }, {}]);
});
