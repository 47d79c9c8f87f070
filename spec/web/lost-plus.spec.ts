import { ok } from 'neverthrow';
import * as s from 'structable';
import { env, form } from 'structable/web';
import { issueOf, valueOf } from '../support/results.js';

const { bytes, list, structDef } = s;
const optional = true;

const read = (field, query) => s.conform(form(structDef(field)), new URLSearchParams(query));

test.each([
  'QUI+',
  '+UJD',
  'Q+JD',
  'QU++',
  '+A+A',
  '++8=',
  '++++',
  '++++QUJD',
  'QUJD++++',
  '++++QQ==',
  'QUJD+A',
])('the base64 %s is whole if it is escaped, and an Err if not', (text) => {
  const field = bytes('b', { optional });
  const whole = new Uint8Array(Buffer.from(text, 'base64'));
  expect(valueOf(read(field, `b=${encodeURIComponent(text)}`)).b).toEqual(whole);
  expect(issueOf(read(field, `b=${text}`)).message).toContain('write + as %2B');
});

describe.each(['QUI+', '++++'])('%s', (text) => {
  const Inner = structDef(bytes('c', { optional }));
  test.each([
    [list('b', bytes()), `b=QUJD&b=${text}`, ['b', 1]],
    [list('b', Inner), `b[0].c=${text}`, ['b', 0, 'c']],
    [s.dict('b', bytes()), `b.c=${text}`, ['b', 'c']],
    [s.nested('b', Inner, { optional }), `b.c=${text}`, ['b', 'c']],
    [s.nested('b', s.discriminator('t', { a: Inner })), `b.t=a&b.c=${text}`, ['b', 'c']],
    [s.union('b', [s.int(), bytes()], { optional }), `b=${text}`, ['b']],
    [bytes('b', { maybe: true }), `b=&b=${text}`, ['b']],
  ])('is an Err at any depth (%#)', (field, query, path) => {
    expect(issueOf(read(field, query)).path).toEqual(path);
  });
});

test('every sort of input is checked, and a secret is not shown', () => {
  const Def = structDef(bytes('b', { secret: true }));
  const body = new FormData();
  body.append('b', 'QUI ');
  const results = [body, { b: 'QUI ' }].map((input) => s.conform(form(Def), input));
  for (const result of results) {
    expect(issueOf(result).message).toMatch(/^expected base64 text; it has a space/);
  }
});

test.each([
  ['QUJD+', 3],
  ['+QUJD', 3],
  ['QUI=++', 2],
  ['QU-_++', 3],
  ['++', undefined],
])('the spaces of %s cannot have been plus signs', (text, length) => {
  expect(valueOf(read(bytes('b', { optional }), `b=${text}`)).b?.length).toBe(length);
});

test('other fields, and hooks, get their spaces', () => {
  expect(valueOf(read(s.str('b', { optional }), 'b=++++'))).toEqual({});
  const restoring = bytes('b', { read: (text) => ok(`${text}`.replaceAll(' ', '+')) });
  expect(valueOf(read(restoring, 'b=QUI+')).b).toHaveLength(3);
});

test('a variable or a header has not been through a URL, so its spaces are spaces', () => {
  const Def = structDef(bytes('b'));
  const text = ' QUI ';
  const results = [
    s.conform(env(Def), { B: text }),
    s.conform(form(Def), new Headers({ b: text })),
  ];
  expect(results.map((result) => valueOf(result).b.length)).toEqual([2, 2]);
});
