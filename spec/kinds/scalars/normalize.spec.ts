import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { email, uuid } from 'structable/formats';
import { readNdjson } from 'structable/stream';
import { form } from 'structable/web';
import { collect } from '../../stream/sources.js';
import { boom, faultsOf, issueOf, valueOf } from '../../support/results.js';

const lower = (text) => text.toLowerCase();

test('runs after trim and coercion, and before the constraints and checks', () => {
  const zip = s.str({
    trim: true,
    normalize: (text) => text.padStart(5, '0'),
    pattern: /^\d{5}$/,
    check: (text) => text[0] === '0',
  });
  expect([' 501 ', 501].map((input) => valueOf(s.conform(zip, input)))).toEqual(['00501', '00501']);
  expect(faultsOf(s.conform(zip, 'x'))).toEqual(['constraint at ']);
  expect(faultsOf(s.conform(zip, true))).toEqual(['type at ']);
});

test('runs before the format', () => {
  const id = s.str({ format: uuid, normalize: (text) => text.replace(/[{}]/g, '') });
  const text = '123e4567-e89b-12d3-a456-426614174000';
  expect(valueOf(s.conform(id, `{${text}}`))).toBe(text);
  expect(faultsOf(s.conform(id, '{1}'))).toEqual(['format at ']);
});

test('runs without coercion too, and not for null, a default or writing', () => {
  const code = s.str({ normalize: lower, maybe: true, default: 'X' });
  const read = (input) => valueOf(s.conform(code, input, { coerce: false }));
  expect(['A', null, undefined].map(read)).toEqual(['a', null, 'X']);
  expect(valueOf(s.stringify(s.structDef({ code }), { code: 'A' }))).toBe('{"code":"A"}');
});

test('a function that throws or returns something else is an Err', () => {
  expect(issueOf(s.conform(s.str({ normalize: boom }), 'a')).message).toBe('normalize threw; boom');
  expect(issueOf(s.conform(s.str({ normalize: () => undefined }), 'a')).message).toBe(
    'normalize must return text',
  );
});

test('every reader applies it, once for each record', async () => {
  const normalize = jest.fn(lower);
  const Def = s.structDef({
    a: s.str({ normalize }),
    b: s.str({ format: email, normalize: lower }),
  });
  const record = { a: 'x', b: 'a@b.example' };
  const csv = readCsv(Def, `a,b\n${'X,A@b.example\n'.repeat(2000)}`);
  const json = readNdjson(Def, '{"a":"X","b":"A@b.example"}\n'.repeat(2000));
  for (const results of [csv, json]) {
    expect((await collect(results)).map(valueOf)).toEqual(Array(2000).fill(record));
  }
  expect(normalize).toHaveBeenCalledTimes(4000);
  expect(valueOf(s.conform(form(Def), new URLSearchParams('a=X&b=A@b.example')))).toEqual(record);
});

test('it stays through partial and refine, and a set compares its results', () => {
  const Def = s.partial(
    s.structDef({ a: s.refine(s.str({ normalize: lower }), (text) => text === 'a') }),
  );
  expect(valueOf(s.conform(Def, { a: 'A' }))).toEqual({ a: 'a' });
  expect(faultsOf(s.conform(s.setOf(s.str({ normalize: lower })), ['a', 'A']))).toEqual([
    'constraint at 1',
  ]);
});

test('text that it changes counts as coerced in a union', () => {
  const Wrapped = s.transform(s.str(), {
    conform: (text) => [text],
    simplify: String,
    is: Array.isArray,
  });
  const Either = s.list(s.union([s.str({ normalize: lower }), Wrapped]));
  expect(valueOf(s.conform(Either, ['a', 'A']))).toEqual(['a', ['A']]);
});

test('runs once for a record of bytes that turns out to be invalid', () => {
  const normalize = jest.fn(lower);
  const Def = s.structDef(s.str('a', { normalize }), s.int('n'));
  expect(faultsOf(s.parse(Def, Buffer.from('{"a":"A","n":"x"}')))).toEqual(['type at n']);
  expect(normalize).toHaveBeenCalledTimes(1);
});
