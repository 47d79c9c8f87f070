import { conform, date, datetime, simplify, structDef } from 'structable';
import { spreadsheetSerial as format } from 'structable/formats';
import { toJsonSchema } from 'structable/schema';
import { read } from '../../csv/reading.js';
import { errorOf, valueOf } from '../../support/results.js';

test.each([
  [61, '1900-03-01T00:00:00.000Z'],
  [25569, '1970-01-01T00:00:00.000Z'],
  [45292.5, '2024-01-01T12:00:00.000Z'],
  [45292 + 1 / 3, '2024-01-01T08:00:00.000Z'],
  [2958466 - 1 / 86_400_000, '9999-12-31T23:59:59.999Z'],
])('%d is %s', (serial, iso) => {
  const field = datetime({ format });
  expect(valueOf(conform(field, serial)).toISOString()).toBe(iso);
  expect(valueOf(field.simplify(new Date(iso)).andThen(field.coerce)).toISOString()).toBe(iso);
});

test.each([
  [60, 'disagree'],
  [45292.5, 'use datetime'],
  [20240131, '9999'],
  ['45,292', 'serial date'],
])('%j is not a day', (input, cause) => {
  expect(errorOf(conform(date({ format }), input)).message).toContain(cause);
});

test('it is read from CSV, beside ISO dates, and described as a number', async () => {
  const Def = structDef(date('a', { accept: [format] }), datetime('b', { accept: [format] }));
  expect(await read(Def, 'a;b\n45292;45292,25\n2024-01-02;45293\n')).toEqual([
    { a: '2024-01-01', b: '2024-01-01T06:00:00.000Z' },
    { a: '2024-01-02', b: '2024-01-02T00:00:00.000Z' },
  ]);
  expect(valueOf(toJsonSchema(date({ format })))).toMatchObject({ type: 'number' });
  expect(errorOf(simplify(date({ format }), new Date('1900-01-01'))).message).toContain('disagree');
});
