import {
  conform,
  datetime,
  int,
  is,
  list,
  nested,
  rat,
  simplify,
  str,
  structDef,
  union,
} from 'structable';
import { boom, faultsOf, issueOf, valueOf } from '../support/results.js';

const ABSENT = Symbol('absent');
const outcome = (result) =>
  result.match(
    (record) => ('a' in record ? record.a : ABSENT),
    (error) => error.issues[0].code,
  );

// prettier-ignore
test.each([
  // options                          undefined  null    blank
  [{},                                'missing', 'type', 'type'],
  [{ optional: true },                ABSENT,    ABSENT, ABSENT],
  [{ maybe: true },                   'missing', null,   null],
  [{ default: 7 },                    7,         'type', 7],
  [{ optional: true, maybe: true },   ABSENT,    null,   null],
  [{ optional: true, default: 7 },    7,         7,      7],
  [{ maybe: true, default: 7 },       7,         null,   null],
  [{ maybe: true, default: null },    null,      null,   null],
])('%j decides what nothing means', (options, ifAbsent, ifNull, ifBlank) => {
  const Def = structDef(int('a', options));
  const inputs = [{}, { a: undefined }, { a: null }, { a: ' ' }];
  expect(inputs.map((input) => outcome(conform(Def, input)))).toEqual([ifAbsent, ifAbsent, ifNull, ifBlank]);

  const uncoerced = [ifAbsent, ifAbsent, options.maybe ? null : 'type', 'type'];
  expect(inputs.map((input) => outcome(conform(Def, input, { coerce: false })))).toEqual(uncoerced);
  expect(inputs.map((input) => outcome(simplify(Def, input)))).toEqual(uncoerced);
});

test('the blank rule holds for containers too', () => {
  const Def = structDef(
    list('a', int(), { optional: true }),
    nested('b', structDef(), { maybe: true }),
  );
  expect(valueOf(conform(Def, { a: '', b: '' }))).toStrictEqual({ b: null });
});

describe('default', () => {
  test('is fresh at each use', () => {
    const given = [new Date(0)];
    const Def = structDef(list('a', datetime(), { default: given }));
    const first = valueOf(conform(Def, {}));
    first.a[0].setTime(1);
    first.a.push(new Date(2));
    given.push(new Date(3));
    expect(valueOf(conform(Def, {}))).toEqual({ a: [new Date(0)] });
  });

  test('is a rich value, as simplify takes it', () => {
    const Inner = structDef(rat('price', { key: 'p' }), int('qty', { default: 1 }));
    const Def = structDef(nested('a', Inner, { default: { price: 0.5 } }));
    expect(valueOf(conform(Def, {})).a.price.toFraction()).toBe('1/2');
    expect(valueOf(simplify(Def, {}))).toEqual({ a: { p: 0.5, qty: 1 } });
  });

  test.each([
    { default: '1' },
    { default: null },
    { default: 1, min: 2 },
    { default: 1, check: () => false },
  ])('%j is a wrong definition', (options) => {
    expect(() => int('a', options)).toThrow(/^int\('a'\): invalid default/);
  });

  test('that is a function is called once a use, and checked', () => {
    const make = jest.fn().mockReturnValueOnce(1).mockReturnValueOnce('x');
    const Def = structDef(int('a', { default: make }));
    expect([{}, { a: 5 }, {}, {}].map((input) => outcome(conform(Def, input)))).toEqual([
      1,
      5,
      'type',
      'callback',
    ]);
    expect(make).toHaveBeenCalledTimes(3);
    expect(issueOf(conform(structDef(int('a', { default: boom })), {})).code).toBe('callback');
  });

  test('is not filled under defaults: false, nor by is', () => {
    const Def = structDef(int('a', { default: 1 }), str('b', { default: '', optional: true }));
    expect(faultsOf(conform(Def, {}, { defaults: false }))).toEqual(['missing at a']);
    expect(valueOf(simplify(Def, { a: 2 }, { defaults: false }))).toStrictEqual({ a: 2 });
    expect(is(Def, {})).toBe(false);
  });
});

test.each([
  [() => undefined, 'default must return a value'],
  [boom, 'default threw; boom'],
])('the broken default %p is named', (make, message) => {
  expect(issueOf(conform(int({ default: make }), undefined)).message).toBe(message);
});

test('a default is checked as a rich value, not coerced', () => {
  expect(issueOf(conform(int({ default: () => '1' }), undefined)).code).toBe('type');
});

test('filling a default is not exact, so a union prefers a member that needs none', () => {
  const field = union([structDef(int('a', { default: () => 1 })), structDef()]);
  expect(valueOf(conform(field, {}))).toStrictEqual({});
});

test('spaces outside ASCII are blank too', () => {
  const Def = structDef(int('a', { optional: true }));
  expect(valueOf(conform(Def, { a: '\u00a0\u3000' }))).toStrictEqual({});
});
