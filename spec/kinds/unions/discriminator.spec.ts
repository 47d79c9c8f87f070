import {
  choice,
  conform,
  date,
  discriminator,
  int,
  is,
  nested,
  refine,
  simplify,
  str,
  strict,
  stringify,
  structDef,
} from 'structable';
import { boom, faultsOf, issueOf, valueOf } from '../../support/results.js';

const Event = discriminator('type', {
  CREATED: structDef(int('7'), date('on')),
  PINGED: strict(structDef()),
  CHANGED: discriminator('what', { name: structDef(str('to')), age: structDef(int('to')) }),
});

test('finds the branch, and writes the tags first', () => {
  const through = (input) =>
    valueOf(conform(Event, input).andThen((event) => stringify(Event, event)));
  expect(through({ on: '2019-01-25', 7: '1', type: 'CREATED' })).toBe(
    '{"type":"CREATED","7":1,"on":"2019-01-25"}',
  );
  expect(through({ to: '3', what: 'age', type: 'CHANGED' })).toBe(
    '{"type":"CHANGED","what":"age","to":3}',
  );
  expect(through({ type: 'PINGED' })).toBe('{"type":"PINGED"}');
  expect(is(Event, { type: 'CHANGED', what: 'name', to: 3 })).toBe(false);
});

test('its tags are no unknown keys', () => {
  const input = { type: 'CHANGED', what: 'age', to: 3 };
  expect(valueOf(conform(Event, input, { unknownKeys: 'reject' }))).toEqual(input);
  expect(faultsOf(conform(Event, { type: 'PINGED', more: 1 }))).toEqual(['unknown_key at more']);
});

test.each(['DELETED', 'constructor', '__proto__', 1, null])(
  'the tag %p is an Err that lists the known ones',
  (type) => {
    for (const operation of [conform, simplify]) {
      expect(issueOf(operation(Event, { type }))).toMatchObject({
        code: 'no_match',
        path: ['type'],
        message: expect.stringContaining('one of "CREATED", "PINGED", "CHANGED"'),
      });
    }
  },
);

test('names a tag that is missing or misspelt, and refuses what is no record', () => {
  expect(issueOf(conform(Event, { type: 'CHANGED' }))).toMatchObject({
    code: 'missing',
    path: ['what'],
  });
  expect(issueOf(conform(Event, { type: 'created' })).message).toContain("did you mean 'CREATED'?");
  expect(faultsOf(conform(structDef(nested('e', Event)), { e: [] }))).toEqual(['type at e']);
  expect(issueOf(conform(discriminator('constructor', { a: structDef() }), {})).code).toBe(
    'missing',
  );
});

test('reads the tag once', () => {
  const get = jest.fn(() => 'PINGED');
  valueOf(conform(Event, Object.defineProperty({}, 'type', { get })));
  expect(get).toHaveBeenCalledTimes(1);
  expect(faultsOf(conform(Event, Object.defineProperty({}, 'type', { get: boom })))).toEqual([
    'callback at type',
  ]);
});

test('a branch keeps its rule, and may declare the tag itself', () => {
  const Def = discriminator('t', {
    a: refine(structDef(int('n'), choice('t', ['a'])), ({ n }) => n > 0),
  });
  expect(valueOf(stringify(Def, { n: 1, t: 'a' }))).toBe('{"t":"a","n":1}');
  expect(issueOf(conform(Def, { n: 0, t: 'a' })).code).toBe('check');
});

test.each([
  [{}],
  [{ a: int() }],
  [{ a: structDef(int('t')) }],
  [{ a: discriminator('t', { b: structDef() }) }],
])('case %# is a wrong definition', (branches) =>
  expect(() => discriminator('t', branches)).toThrow(TypeError),
);
