import * as s from 'structable';
import { form, toSearchParams } from 'structable/web';
import { issueOf, valueOf } from '../support/results.js';

const { list, nested, str, structDef } = s;
const lf = { newlines: 'lf' } as const;
const Note = structDef(str('text', { maxLength: 3 }));
const sent = new URLSearchParams({ text: 'a\r\nb' });

test('each line break is read as LF, in every sort of input', () => {
  const body = new FormData();
  body.append('text', 'a\r\nb');
  for (const input of [sent, body, { text: 'a\r\nb' }, { text: ['a\rb'] }, { text: 'a\nb' }]) {
    expect(valueOf(s.conform(form(Note, lf), input))).toEqual({ text: 'a\nb' });
  }
});

test('it reaches every depth', () => {
  const Def = structDef(
    list('rows', Note),
    list('all', str()),
    s.union('either', [s.int(), str({ maxLength: 3 })]),
    s.dict(
      'named',
      s.lazy(() => Note),
    ),
    s.json('any'),
    nested('inner', form(Note)),
  );
  const keys = ['rows[0].text', 'all', 'all', 'either', 'named.a.text', 'any.b', 'inner.text'];
  const text = 'a\nb';
  const input = new URLSearchParams(keys.map((key): [string, string] => [key, 'a\r\nb']));
  expect(valueOf(s.conform(form(Def, lf), input))).toEqual({
    rows: [{ text }],
    all: [text, text],
    either: text,
    named: { a: { text } },
    any: { b: text },
    inner: { text },
  });
});

test.each([
  ['form', form(form(Note, lf))],
  ['a second form', form(form(Note), lf)],
  ['renameKeys', s.renameKeys(form(Note, lf), 'snake_case')],
  ['refine', s.refine(form(Note, lf), () => true)],
  [
    'view',
    s.view(
      form(
        structDef(
          ...Note.fields,
          str('id', { views: ['in'] }),
          str('x', { views: ['out'], optional: true }),
        ),
        lf,
      ),
      'out',
    ),
  ],
])('the option survives %s', (_, shape) => {
  expect(valueOf(s.conform(shape, sent))).toEqual({ text: 'a\nb' });
});

test('it leaves the definition and other forms of it alone', () => {
  const Lf = form(Note, lf);
  for (const shape of [Note, form(Note), form(Lf, { newlines: 'keep' })]) {
    expect(s.conform(shape, { text: 'a\r\nb' }).isErr()).toBe(true);
  }
});

test('a CR that would not be read back is not written', () => {
  const Lf = form(Note, lf);
  expect(`${valueOf(toSearchParams(Lf, { text: 'a\nb' }))}`).toBe('text=a%0Ab');
  expect(issueOf(toSearchParams(Lf, { text: 'a\r\n' })).path).toEqual(['text']);
  expect(issueOf(s.simplify(Lf, { text: 'a\r\n' })).path).toEqual(['text']);
});

test.each([
  [str('x', { maxLength: 3 }), 'a\r\nb', true],
  [str('x', { maxLength: 3 }), '😀\r\n😀', true],
  [str('x', { maxLength: 3, trim: true }), ' a\r\nb ', true],
  [str('x', { maxLength: 3, normalize: (text) => text.toLowerCase() }), 'a\r\nb', true],
  [str('x', { pattern: /^[a-z\n]+$/ }), 'a\r\nb', true],
  [list('x', str({ maxLength: 3 })), 'a\r\nb', true],
  [s.union('x', [s.int(), str({ maxLength: 3 })]), 'a\r\nb', true],
  [str('x', { maxLength: 3 }), 'a\r\nbc', false],
  [str('x', { maxLength: 3 }), 'a\n\nb', false],
  [str('x', { minLength: 9 }), 'a\r\nb', false],
  [str('x', { pattern: '^[a-z]+$' }), 'a\r\nb', false],
  [s.int('x'), '1\r\n2', false],
])('without the option, a message names it only if it is the fix (%#)', (field, x, isFix) => {
  const { message } = issueOf(s.conform(form(structDef(field)), new URLSearchParams({ x })));
  expect(message.includes("form(def, { newlines: 'lf' })")).toBe(isFix);
  expect(s.conform(form(structDef(field), lf), { x }).isOk()).toBe(isFix);
});

test.each([{ newlines: 'crlf' }, { newline: 'lf' }, 'lf', 1])('the options %j throw', (options) => {
  expect(() => form(Note, options as never)).toThrow(/^form: /);
});

test('form can be passed to map', () => {
  expect([Note, Note].map(form).map(({ kind }) => kind)).toEqual(['form', 'form']);
});
