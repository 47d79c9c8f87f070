import { err, ok } from 'neverthrow';
import {
  conform,
  int,
  is,
  json,
  list,
  nested,
  parse,
  simplify,
  str,
  stringify,
  structDef,
  transform,
  union,
} from 'structable';
import { boom, errorOf, faultsOf, issueOf, valueOf } from '../../support/results.js';

class Cents {
  #amount;
  constructor(amount) {
    this.#amount = amount;
  }
  amount() {
    return this.#amount;
  }
}
const conversion = { conform: (amount) => new Cents(amount), simplify: (cents) => cents.amount() };
const known = { ...conversion, is: (value) => value instanceof Cents };

test('gives an object of your own, and writes it back', () => {
  const Price = transform(structDef(int('amount', { key: 'a' })), {
    conform: ({ amount }) => new Cents(amount),
    simplify: (cents) => ({ amount: cents.amount() }),
  });
  const price = valueOf(parse(Price, '{"a":"5"}'));
  expect([price.amount(), valueOf(stringify(Price, price))]).toEqual([5, '{"a":5}']);
  expect(faultsOf(simplify(Price, new Cents('x')))).toEqual(['type at amount']);
});

test('keeps the name and presence of a field, and lets null by', () => {
  const Def = structDef(
    transform(int('a', { key: 'A', optional: true }), conversion),
    transform(int('b', { maybe: true }), conversion),
    transform(int('c', { default: 3 }), conversion),
    int('d', { check: (_, { parent }) => parent.c.amount() === 3 }),
  );
  expect(Def.fields[0]).toMatchObject({ name: 'a', key: 'A', optional: true });
  expect(valueOf(conform(Def, { A: '', b: null, d: 1 }))).toStrictEqual({
    b: null,
    c: new Cents(3),
    d: 1,
  });
  expect(valueOf(simplify(Def, { a: new Cents(1), b: null, d: 1 }))).toStrictEqual({
    A: 1,
    b: null,
    c: 3,
    d: 1,
  });
  expect(faultsOf(conform(Def, { d: 1 }))).toEqual(['missing at b']);
});

test('takes a Result from either half', () => {
  const even = (n) => (n % 2 === 0 ? ok(n) : err(`${n} is odd`));
  const field = transform(int(), { conform: even, simplify: even });
  for (const operation of [conform, simplify]) {
    expect(valueOf(operation(field, 2))).toBe(2);
    expect(issueOf(operation(field, 3))).toMatchObject({
      code: 'check',
      message: 'is not valid; 3 is odd',
    });
  }
  const secret = transform(int({ secret: true }), { conform: even, simplify: even });
  expect(JSON.stringify(errorOf(conform(secret, 12345)))).not.toContain('12345');
  const holder = transform(list(int({ secret: true })), {
    conform: ([n]) => even(n),
    simplify: ok,
  });
  expect(JSON.stringify(errorOf(conform(holder, [12345])))).not.toContain('12345');
});

test('with no is, a value is rich when it simplifies', () => {
  for (const field of [transform(int(), conversion), transform(int(), known)]) {
    expect([new Cents(1), new Cents('x'), 1].map((value) => is(field, value))).toEqual([
      true,
      false,
      false,
    ]);
  }
  expect(issueOf(simplify(transform(int(), known), 1)).code).toBe('type');
});

test("needs is to be a union's member", () => {
  expect(() => union([nested('a', transform(int(), conversion))])).toThrow(
    'needs an is() function',
  );
  const field = list(union([transform(int(), known), str()]));
  expect(valueOf(simplify(field, ['a', new Cents(1)]))).toEqual(['a', 1]);
});

test('as a default is fresh at each use, and is unique by simple value', () => {
  const Def = structDef(nested('a', transform(int(), known), { default: new Cents(1) }));
  const [one, other] = [{}, {}].map((input) => valueOf(conform(Def, input)).a);
  expect([one === other, one.amount()]).toEqual([false, 1]);
  const Prices = list(transform(int(), known), { unique: true });
  expect([conform(Prices, [1, 2]).isOk(), conform(Prices, [1, 1]).isOk()]).toEqual([true, false]);
});

test.each([boom, () => undefined, async () => 1])('%p is a broken callback', (convert) => {
  const field = transform(int(), { conform: convert, simplify: convert });
  expect([conform(field, 1), simplify(field, 1)].map((result) => issueOf(result).code)).toEqual([
    'callback',
    'callback',
  ]);
});

test('needs conform', () => {
  expect(() => transform(int(), { simplify: ok })).toThrow(TypeError);
});

test('does not take an object of your own for a Result', () => {
  const response = { isOk: () => false, isErr: () => true };
  expect(
    valueOf(conform(transform(int(), { conform: () => response, simplify: () => 1 }), 1)),
  ).toBe(response);
});

describe('that conforms a word to null', () => {
  const words = {
    conform: (text) => (text === 'n/a' ? null : Number(text)),
    simplify: (number) => (number === null ? 'n/a' : String(number)),
  };

  test('writes that word again', () => {
    const check = jest.fn((number) => number > 0);
    const Def = structDef(
      transform(str('a'), words),
      nested('b', transform(str(), words), { check }),
    );
    const record = valueOf(conform(Def, { a: 'n/a', b: 'n/a' }));
    expect(record).toEqual({ a: null, b: null });
    expect([valueOf(stringify(Def, record)), is(Def, record)]).toEqual([
      '{"a":"n/a","b":"n/a"}',
      true,
    ]);
    expect(check).not.toHaveBeenCalled();
  });

  test('is found in a union by its is', () => {
    const field = transform(str(), { ...words, is: (value) => value === null });
    expect(valueOf(simplify(union([int(), field]), null))).toBe('n/a');
  });

  test('lets null by if its field accepts null', () => {
    for (const field of [str({ maybe: true }), json()]) {
      expect(valueOf(simplify(transform(field, words), null))).toBeNull();
    }
  });
});

test('null is the wrong type for functions that were not written for it', () => {
  const strict = transform(int(), { ...conversion, is: (value) => value.amount() > 0 });
  for (const field of [transform(int(), conversion), transform(int(), known), strict]) {
    expect(issueOf(simplify(field, null)).code).toBe('type');
  }
  expect(valueOf(simplify(union([strict, str({ maybe: true })]), null))).toBeNull();
});
