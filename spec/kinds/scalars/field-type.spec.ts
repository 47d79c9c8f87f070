import { err, ok } from 'neverthrow';
import { conform, fieldType, is, list, parse, simplify, structDef } from 'structable';
import { boom, issueOf, valueOf } from '../../support/results.js';

const parts = {
  kind: 'url',
  is: (value) => value instanceof URL,
  coerce: (input) => (URL.canParse(input) ? ok(new URL(input)) : err(`${input} is not absolute`)),
  simplify: (value) => ok(value.href),
};
const url = fieldType(parts);
const HOME = 'https://example.com/';

test('works in both directions, with the options of every field', () => {
  const Site = structDef(url('home', { key: 'home_page' }), url('blog', { optional: true }));
  const site = valueOf(conform(Site, { home_page: HOME, blog: '' }));
  expect(site).toStrictEqual({ home: new URL(HOME) });
  expect(is(Site, site)).toBe(true);
  expect(valueOf(simplify(Site, site))).toEqual({ home_page: HOME });
  expect(Site.fields[0].kind).toBe('url');
  expect(() => url({ optinal: true })).toThrow(TypeError);
});

test('its reason is in the message, unless the field is secret', () => {
  expect(issueOf(conform(url(), 'x1')).message).toBe(
    'expected a valid url, got "x1"; x1 is not absolute',
  );
  expect(issueOf(conform(url({ secret: true }), 'x1')).message).toBe('expected a valid url');
  expect(issueOf(simplify(url(), HOME)).code).toBe('type');
});

test('exact input is a rich value, or just what the kind would write', () => {
  const exact = url({ exact: true });
  expect(
    [new URL(HOME), HOME, 'HTTPS://example.com'].map((input) => conform(exact, input).isOk()),
  ).toEqual([true, true, false]);
});

test('each use of a default is a fresh copy', () => {
  const Site = structDef(url('home', { default: new URL(HOME) }));
  valueOf(conform(Site, {})).home.pathname = '/changed';
  expect(valueOf(conform(Site, {})).home.href).toBe(HOME);
});

test.each([
  ['is throws', { is: boom }],
  ['coerce throws', { coerce: boom }],
  ['coerce gives no Result', { coerce: (input) => new URL(input) }],
  ['coerce gives what is refuses', { coerce: ok }],
])('when %s, that is an Err', (_, change) => {
  expect(issueOf(conform(fieldType({ ...parts, ...change })(), HOME)).code).toBe('callback');
});

test('what it simplifies to must be JSON', () => {
  expect(simplify(fieldType({ ...parts, simplify: ok })(), new URL(HOME)).isErr()).toBe(true);
});

test('under parse it gets a number, or the digits that no number holds', () => {
  const any = fieldType({ kind: 'any', is: () => true, coerce: ok, simplify: ok });
  expect(valueOf(parse(list(any()), '[1e21, 9007199254740993]'))).toEqual([
    1e21,
    '9007199254740993',
  ]);
});

test.each([{ is: undefined }, { kind: 1 }, { simplfy: ok }])(
  '%p is a wrong definition',
  (change) => {
    expect(() => fieldType({ ...parts, ...change })).toThrow(TypeError);
  },
);

describe('a kind whose simple form is an object', () => {
  const pattern = fieldType({
    kind: 'pattern',
    is: (value) => value instanceof RegExp,
    coerce: ({ source, flags }) => ok(new RegExp(source, flags)),
    simplify: ({ source, flags }) => ok({ source, flags }),
  });

  test.each([
    [{ flags: 'gi', source: 'a' }, true],
    [{ source: 'a', flags: 'ig' }, false],
    [{ source: 'a', flags: 'gi', more: 1 }, false],
  ])('takes %j with no coercion only if it would write the same', (input, isExact) => {
    expect(valueOf(conform(pattern(), input))).toEqual(/a/gi);
    expect(conform(pattern(), input, { coerce: false }).isOk()).toBe(isExact);
  });
});

test('is missing when absent, and shows a check its rich value when simplifying', () => {
  expect(issueOf(conform(structDef(url('home')), {})).code).toBe('missing');
  const secure = url({ check: ({ protocol }) => protocol === 'https:' });
  expect(valueOf(simplify(secure, new URL(HOME)))).toBe(HOME);
});
