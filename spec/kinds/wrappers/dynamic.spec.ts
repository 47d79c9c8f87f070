import {
  bigint,
  choice,
  conform,
  date,
  dynamic,
  int,
  is,
  list,
  nested,
  num,
  parse,
  simplify,
  str,
  structDef,
  union,
} from 'structable';
import { boom, faultsOf, issueOf, valueOf } from '../../support/results.js';

const LANGUAGES = { CH: choice(['de', 'fr']), BE: choice(['nl', 'fr']) };
const Def = structDef(
  nested(
    'c',
    structDef(
      choice('country', ['CH', 'BE']),
      nested('g', structDef(dynamic('lang', (_, { root }) => LANGUAGES[root.c.country]))),
    ),
  ),
);
const speaking = (country, lang) => ({ c: { country, g: { lang } } });

describe.each([conform, simplify])('under %p', (operation) => {
  test('chooses by a field two levels up', () => {
    expect(valueOf(operation(Def, speaking('BE', 'nl')))).toEqual(speaking('BE', 'nl'));
    expect(faultsOf(operation(Def, speaking('CH', 'nl')))).toEqual(['type at c.g.lang']);
    expect(is(Def, speaking('CH', 'nl'))).toBe(false);
  });

  test('adds no issue once an earlier field has failed', () => {
    expect(faultsOf(operation(Def, speaking('XX', 'nl')))).toEqual(['type at c.country']);
    const InUnion = structDef(int('a'), union('b', [dynamic(() => str()), int()]));
    expect(faultsOf(operation(InUnion, { a: true, b: 'x' }))).toEqual(['type at a']);
  });

  test('may choose that the field is optional', () => {
    const Address = structDef(
      str('country'),
      dynamic('state', (_, { parent }) => str({ optional: parent.country !== 'US' })),
    );
    expect(valueOf(operation(Address, { country: 'CH' }))).toStrictEqual({ country: 'CH' });
    expect(faultsOf(operation(Address, { country: 'US' }))).toEqual(['missing at state']);
    expect(faultsOf(operation(list(dynamic(() => str({ optional: true }))), [undefined]))).toEqual([
      'missing at 0',
    ]);
  });
});

test('sees rich values in both directions', () => {
  const Stay = structDef(
    date('from', { key: 'f' }),
    dynamic('to', (_, { parent }) => date({ min: parent.from })),
  );
  const stay = valueOf(conform(Stay, { f: '2019-01-25', to: '2019-01-26' }));
  expect(valueOf(simplify(Stay, stay))).toEqual({ f: '2019-01-25', to: '2019-01-26' });
  expect(issueOf(simplify(Stay, { ...stay, to: new Date(0) })).rule).toBe('min');
});

test('chooses by the value, once, and loses no digit by it', () => {
  const choose = jest.fn((value) => (typeof value === 'number' && value > 1e15 ? bigint() : num()));
  expect(valueOf(parse(list(dynamic(choose)), '[1.5, 9007199254740993]'))).toEqual([
    1.5,
    9007199254740993n,
  ]);
  expect(choose).toHaveBeenCalledTimes(2);
});

test('a value that is absent is missing, even if the function needs one', () => {
  expect(
    faultsOf(conform(structDef(dynamic('a', (value) => LANGUAGES[value.country])), {})),
  ).toEqual(['missing at a']);
});

test('may have a default', () => {
  expect(valueOf(conform(structDef(dynamic('a', () => int(), { default: 1 })), {}))).toEqual({
    a: 1,
  });
});

test.each([boom, () => 'int', async () => int()])('%p is a broken callback', (choose) => {
  expect(issueOf(conform(dynamic(choose), 1)).code).toBe('callback');
});

test("nothing is first for the chosen shape to take, then for the field's own presence", () => {
  const Def = structDef(
    dynamic('a', () => int({ maybe: true }), { optional: true }),
    dynamic('b', () => int(), { default: 1 }),
    dynamic('c', () => str(), { maybe: true }),
    dynamic('d', (value) => LANGUAGES[value.country], { optional: true }),
  );
  expect(valueOf(conform(Def, { a: null, b: '', c: '', d: null }))).toStrictEqual({
    a: null,
    b: 1,
    c: '',
  });
});

test('reports each bad item of a list, as an item is no earlier field', () => {
  const Limited = structDef(
    int('max'),
    list(
      'all',
      dynamic((_, { parent }) => int({ max: parent.max })),
    ),
  );
  expect(faultsOf(conform(Limited, { max: 1, all: [5, 6] }))).toEqual([
    'constraint at all.0',
    'constraint at all.1',
  ]);
});
