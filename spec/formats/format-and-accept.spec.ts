import { err, ok } from 'neverthrow';
import {
  bigint,
  bool,
  conform,
  date,
  int,
  list,
  num,
  rat,
  simplify,
  str,
  structDef,
} from 'structable';
import { readCsv } from 'structable/csv';
import { datePattern, email, formatType, numberLocale, url } from 'structable/formats';
import { boom, faultsOf, issueOf, valueOf } from '../support/results.js';

const dayFirst = datePattern('dd/MM/yyyy');
const monthFirst = datePattern('MM/dd/yyyy');
const through = (field, input) =>
  valueOf(conform(field, input).andThen((value) => simplify(field, value)));

test("format takes the place of the kind's own spelling; accept adds to it", () => {
  expect(conform(date({ format: dayFirst }), '2024-01-31').isErr()).toBe(true);
  for (const input of ['2024-01-31', '31/01/2024', new Date('2024-01-31')]) {
    expect(through(date({ accept: [dayFirst] }), input)).toBe('2024-01-31');
  }
});

test('text that two spellings read differently is an Err that names both', () => {
  const field = date({ format: dayFirst, accept: [monthFirst] });
  expect(['01/31/2024', '02/02/2024'].map((text) => through(field, text))).toEqual([
    '31/01/2024',
    '02/02/2024',
  ]);
  expect(issueOf(conform(field, '02/03/2024')).message).toMatch(
    /dd\/MM\/yyyy and as a date as MM\/dd\/yyyy/,
  );
  expect(issueOf(conform(field, 'soon')).expected).toBe(
    'a date as dd/MM/yyyy or a date as MM/dd/yyyy',
  );
  expect(conform(num({ accept: [numberLocale('de-DE')] }), '1.234').isErr()).toBe(true);
});

test('what could not be read back is not written', () => {
  expect(
    issueOf(simplify(date({ format: dayFirst, accept: [monthFirst] }), new Date('2024-03-02')))
      .message,
  ).toContain('expected input that has the same value as');
  expect(() => str({ format: email, accept: [url] })).toThrow('use a union');
});

test('a number is written although a text format would read its digits differently, but text is not', () => {
  const always = (value) => [
    formatType({ name: 'a code', wire: 'string', read: () => ok(value), write: () => ok('') }),
  ];
  expect(valueOf(simplify(int({ accept: always(1) }), 7))).toBe(7);
  expect(through(rat({ accept: [numberLocale('de-DE')] }), 1.234)).toBe(1.234);
  expect(simplify(bigint({ accept: always(1n) }), 7n).isErr()).toBe(true);
  const [half, third] = ['1/2', '1/3'].map((text) => valueOf(conform(rat(), text)));
  expect(simplify(rat({ accept: always(half) }), third).isErr()).toBe(true);
});

test('a constraint does not settle which reading was meant', () => {
  const field = date({ format: dayFirst, accept: [monthFirst], min: '2024-03-01' });
  expect(conform(field, '02/03/2024').isErr()).toBe(true);
});

test('a format that has read a list is kept if any item breaks a rule', () => {
  const commas = formatType({
    name: 'a comma list',
    wire: 'string',
    read: (text) => ok(text.split(',').map(Number)),
    write: (items) => ok(items.join()),
  });
  const result = conform(list(int({ min: 1 }), { accept: [commas] }), '0,1.5');
  expect(faultsOf(result)).toEqual(['constraint at 0', 'type at 1']);
});

test('a cell that an accepted format reads and a check rejects is not read again', async () => {
  const check = jest.fn(() => 'is closed');
  const Def = structDef(date('day', { accept: [datePattern('dd.MM.yyyy')], check }));
  const { errors } = valueOf(await readCsv(Def, 'day\n31.01.2024\n30/01/2024').collect());
  expect(errors.map(({ message }) => message)).toEqual(['day: is closed', 'day: is closed']);
  expect(check).toHaveBeenCalledTimes(2);
});

test('presence comes before the format', () => {
  const Def = structDef(
    date('a', { format: dayFirst, optional: true }),
    date('b', { format: dayFirst }),
  );
  expect(issueOf(conform(Def, { a: ' ' }))).toMatchObject({ code: 'missing', path: ['b'] });
});

describe("a format of one's own", () => {
  const cents = {
    name: 'whole cents',
    read: (input) => (Number.isInteger(input) ? ok(input / 100) : err('no fractions')),
    write: (value) => ok(Math.round(value * 100)),
  };

  test('comes before the reading of the kind, and is held to its rules', () => {
    const field = num({ format: formatType(cents), max: 2 });
    expect(valueOf(conform(field, 150))).toBe(1.5);
    expect(valueOf(simplify(field, 1.5))).toBe(150);
    expect(issueOf(conform(field, 1.5)).message).toBe(
      'expected whole cents, got 1.5; no fractions',
    );
    expect(issueOf(conform(field, 250)).rule).toBe('max');
    expect(issueOf(conform(bool({ format: formatType(cents) }), 100)).code).toBe('type');
  });

  test('that throws gives an Err', () => {
    const field = int({ format: formatType({ name: 'x', read: boom, write: boom }) });
    expect([conform(field, 1), simplify(field, 1)].map((result) => issueOf(result).code)).toEqual([
      'callback',
      'callback',
    ]);
  });

  test('must be whole, and made by formatType', () => {
    expect(() => formatType({ ...cents, write: undefined })).toThrow(TypeError);
    expect(() => num({ format: cents })).toThrow('formatType');
  });
});
