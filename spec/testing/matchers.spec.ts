import { conform, conformAsync, date, int, lazy, list, str, structDef, union } from 'structable';
import { matchers, shorthand } from 'structable/testing';
import { boom, valueOf } from '../support/results.js';

expect.extend(matchers);

const User = structDef(int('id'), date('born'));

test('toConform is exact and strict, unless told otherwise', () => {
  expect({ id: 1, born: '2019-01-25' }).toConform(User);
  expect({ id: '1', born: '2019-01-25' }).not.toConform(User);
  expect({ id: '1', born: '2019-01-25' }).toConform(User, { coerce: true });
  expect({ id: 1, born: '2019-01-25', x: 1 }).toConform(User, { unknownKeys: 'strip' });
  expect([{ id: 1, born: '2019-01-25' }]).toEqual([expect.toConform(User)]);
});

test('a failure lists the issues', () => {
  expect(() => expect({ id: 'x', x: 1 }).toConform(User)).toThrow(
    /\n {2}id: expected an integer.*\n {2}born: missing.*\n {2}x: unknown key/,
  );
  expect(() => expect(1).not.toConform(int())).toThrow('not to conform');
});

test('an option that is undefined keeps the strict default', () => {
  const options = { coerce: undefined, unknownKeys: undefined };
  expect({ id: '1', born: '2019-01-25' }).not.toConform(User, options);
  expect({ id: 1, born: '2019-01-25', x: 1 }).not.toConform(User, options);
});

describe.each([
  ['a check throws', int({ check: boom }), 'boom'],
  ['a check returns a promise', int({ check: async () => true }), 'conformAsync'],
  ['a check returns nothing', int({ check: () => undefined }), 'must return'],
  ['there is a checkAsync', int({ checkAsync: async () => true }), 'conformAsync'],
  ['a read hook throws', int({ read: boom }), 'boom'],
  ['lazy throws', lazy(boom), 'boom'],
])('when %s', (_, field, words) => {
  test.each([
    [field, 1],
    [union([str(), field]), 1],
    [list(field, { invalid: 'drop' }), [1]],
  ])('toConform throws, also under not: %#', (shape, value) => {
    expect(() => expect(value).not.toConform(shape)).toThrow(words);
    expect(() => expect(value).toConform(shape)).toThrow('cannot tell');
  });
});

test('a value with a fault of its own does not conform, whatever an async check would say', async () => {
  const Def = structDef(int('a', { checkAsync: async () => true }), int('b'));
  expect({ a: 1, b: 'x' }).not.toConform(Def);
  expect(valueOf(await conformAsync(Def, { a: 1, b: 2 }))).toEqual({ a: 1, b: 2 });
});

describe('shorthand', () => {
  const VALUES = {
    string: '1',
    number: 1.5,
    boolean: true,
    array: [1],
    object: { a: 1 },
    null: null,
  };

  test.each(Object.keys(VALUES))('%s takes just its own values', (word) => {
    for (const [other, x] of Object.entries(VALUES)) {
      expect(matchers.toConform({ x }, shorthand({ x: word })).pass).toBe(word === other);
      expect(matchers.toConform({ x }, shorthand({ x: `${word}?` })).pass).toBe(word === other);
    }
    expect({}).not.toConform(shorthand({ x: word }));
    expect({}).toConform(shorthand({ x: `${word}?` }));
  });

  test('any takes every value, and undefined none', () => {
    for (const x of Object.values(VALUES)) {
      expect({ x }).toConform(shorthand({ x: 'any' }));
      expect({ x }).not.toConform(shorthand({ x: 'undefined' }));
    }
    expect({}).not.toConform(shorthand({ x: 'any' }));
    expect({}).toConform(shorthand({ x: 'undefined' }));
  });

  test('nests, and takes shapes', () => {
    const Def = shorthand({ user: User, meta: { page: 'number' } });
    const { user, meta } = valueOf(
      conform(Def, { user: { id: 1, born: '2019-01-25' }, meta: { page: 2 } }),
    );
    expect([Def.keys, user.born.getFullYear(), meta]).toEqual([
      ['user', 'meta'],
      2019,
      { page: 2 },
    ]);
  });

  test.each([
    { x: 'text' },
    { x: 'constructor' },
    { x: 1 },
    { x: null },
    { x: ['string'] },
    'string',
  ])('%j is a TypeError', (keys) => expect(() => shorthand(keys)).toThrow(/^shorthand: /));
});
