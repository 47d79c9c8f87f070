import assert from 'node:assert/strict';
import {
  bool,
  choice,
  conformOrThrow,
  date,
  datetime,
  dynamic,
  extend,
  int,
  json,
  lazy,
  list,
  loose,
  nested,
  num,
  omit,
  partial,
  pick,
  str,
  strict,
  structDef,
  tuple,
  type Shape,
} from 'structable';
import * as y from 'yup';
import { compareYup as compare } from './compare.js';
import { custom } from './custom.js';
import { chain, DATE, FUNCTION, NOT_JSON } from './inputs.js';
import { table } from './page.js';

const integer = y.number().integer().defined();
const text = y.string().defined();
const TheirPair = y.object({ a: integer, b: text });
const OurPair = loose(structDef(int('a'), str('b')));
const pair = { a: 1, b: 'x' };

table('Yup types', {
  'string(), boolean() → str(), bool()'() {
    compare(y.string(), str(), { good: ['a', ''], bad: [1], onlyTheirs: [undefined] });
    compare(y.boolean(), bool(), { good: [true, false], bad: ['true', 0] });
  },
  'number() → num()'() {
    compare(y.number(), num(), { good: [1.5], bad: [NaN], onlyTheirs: [Infinity] });
  },
  'number().integer() → int()'() {
    compare(integer, int(), { good: [2 ** 53 - 1], bad: [1.5], onlyTheirs: [2 ** 53] });
  },
  'date() → datetime()'() {
    compare(y.date(), datetime(), {
      good: [DATE],
      bad: [new Date(NaN), '2024-03-05'],
      onlyOurs: [DATE.toISOString()],
    });
    assert.equal(y.date().validateSync('2024-03-05')?.getDate(), 5);
    assert.equal(conformOrThrow(date(), '2024-03-05').getDate(), 5);
  },
  'oneOf([…]) → choice([…])'() {
    compare(y.mixed().oneOf(['a', 1]), choice(['a', 1]), { good: ['a', 1], bad: ['b', '1'] });
  },
  'object({ a }) → loose(structDef({ a }))'() {
    const functionWithKeys = Object.assign(() => undefined, pair);
    compare(TheirPair, OurPair, {
      good: [pair, { ...pair, c: 1 }],
      bad: [{ a: 1 }],
      onlyTheirs: [functionWithKeys, { ...pair, c: DATE }, { ...pair, c: FUNCTION }],
    });
  },
  'object({ a }).exact() → strict(structDef({ a }))'() {
    compare(TheirPair.exact(), strict(OurPair), {
      good: [pair],
      bad: [{ ...pair, c: 1 }],
      onlyOurs: [{ ...pair, c: undefined }],
    });
  },
  'array(S), tuple([…]) → list(S), tuple([…])'() {
    compare(y.array(integer), list(int()), { good: [[1, 2]], bad: [['1']] });
    compare(y.tuple([integer, text]), tuple([int(), str()]), {
      good: [[1, 'a']],
      bad: [[1], ['a', 1], [1, 'a', 2]],
    });
    assert.ok(y.array(y.number()).isValidSync([undefined]));
    assert.throws(() => list(int({ optional: true }) as never), TypeError);
  },
  'A.concat(B) → extend(A, ...B.fields)'() {
    const theirs = y.object({ a: integer.min(1) }).concat(y.object({ a: integer.max(9), b: text }));
    const B = structDef(int('a', { max: 9 }), str('b'));
    compare(theirs, extend(structDef(int('a', { min: 1 })), ...B.fields), {
      good: [pair, { ...pair, a: 0 }],
      bad: [{ ...pair, a: 10 }, { a: 1 }],
    });
  },
  '.pick(keys), .omit(keys) → pick(S, keys), omit(S, keys)'() {
    const cases = { good: [{ a: 1 }, { a: 1, b: 2 }], bad: [{ b: 'x' }] };
    compare(TheirPair.pick(['a']), pick(OurPair, ['a']), cases);
    compare(TheirPair.omit(['b']), omit(OurPair, ['b']), cases);
  },
  '.partial() → partial(S)'() {
    compare(TheirPair.partial(), partial(OurPair), { good: [pair, {}], bad: [{ a: null }] });
    assert.deepEqual(
      y
        .object({ a: integer.default(7) })
        .partial()
        .validateSync({}),
      { a: 7 },
    );
    assert.deepEqual(conformOrThrow(partial(structDef(int('a', { default: 7 }))), {}), {});
  },
  'lazy(() => S) → lazy(() => S)'() {
    const theirs: y.Schema = y.object({ next: y.lazy(() => theirs.nullable().defined()) });
    const ours: Shape = structDef(
      nested(
        'next',
        lazy(() => ours),
        { maybe: true },
      ),
    );
    compare(theirs, ours, {
      good: [chain(3)],
      bad: [{ next: { next: 1 } }],
      onlyTheirs: [chain(300)],
    });
  },
  'lazy((x) => S) → dynamic((x) => S)'() {
    compare(
      y.lazy((x) => (typeof x === 'string' ? text : integer)),
      dynamic((x) => (typeof x === 'string' ? str() : int())),
      { good: ['a', 1], bad: [true] },
    );
  },
  ".when('other', …) → dynamic((x, { parent }) => S)"() {
    const theirs = y.object({
      a: integer,
      b: text.when('a', { is: 1, otherwise: (b) => b.min(2) }),
    });
    const b = dynamic('b', (_, { parent }) => (parent.a === 1 ? str() : str({ minLength: 2 })));
    compare(theirs, structDef(int('a'), b), {
      good: [pair, { a: 2, b: 'xy' }],
      bad: [{ a: 2, b: 'x' }],
    });
    compare(theirs, structDef(b, int('a')), { onlyTheirs: [pair] });
  },
  'mixed() → json()'() {
    compare(y.mixed(), json(), { good: [[pair]], onlyTheirs: NOT_JSON, onlyOurs: [null] });
  },
  'mixed(guard), mixed().test(fn) → custom(guard)'() {
    const guard = (x: unknown) => x instanceof RegExp;
    for (const theirs of [y.mixed(guard), y.mixed().test(guard)]) {
      compare(theirs, custom(guard)(), { good: [/a/], bad: ['a'] });
    }
  },
});
