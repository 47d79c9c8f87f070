import { ok } from 'neverthrow';
import * as s from 'structable';
import { form } from 'structable/web';
import { z } from 'zod';
import { boom, errorOf, faultsOf, issueOf, nest, valueOf } from '../../support/results.js';

const { conform, int, list, nested, simplify, str, stringify, structDef: D, union } = s;

const Named = D(str('name'));
const Mailed = D(str('name'), str('email'));
const ANN = { name: 'Ann', email: 'a@b.c' };

describe('when no member is exact', () => {
  test.each([
    ['an unknown key', [Named, Mailed], { ...ANN, trace: 1 }, ANN],
    ['a coercion', [Named, Mailed], { name: 'Ann', email: 7 }, { name: 'Ann', email: '7' }],
    ['a default', [Named, s.extend(Mailed, int('n', { default: 1 }))], ANN, { ...ANN, n: 1 }],
    [
      'a key inside a list',
      [D(list('to', Named)), D(list('to', Mailed))],
      { to: [{ ...ANN, trace: 1 }] },
      { to: [ANN] },
    ],
    [
      'many unknown keys inside a key that the other drops whole',
      [D(int('id')), D(int('id'), nested('to', Named))],
      { id: 1, to: { name: 'Ann', x: 1, y: 2, z: 3 } },
      { id: 1, to: { name: 'Ann' } },
    ],
    [
      'the keys of json, a dict and a loose struct',
      [
        D(int('a'), int('b'), int('c')),
        D(s.json('j'), s.dict('d', int()), nested('l', s.loose(D()))),
      ],
      { a: 1, b: 2, c: 3, j: { x: 1 }, d: {}, l: {} },
      { j: { x: 1 }, d: {}, l: {} },
    ],
    [
      'items that the other drops',
      [list(D(int('id')), { invalid: 'drop' }), list(Named)],
      [ANN],
      [{ name: 'Ann' }],
    ],
    [
      'the end of a tuple',
      [s.tuple([int()], { extra: 'drop' }), s.tuple([int(), Named])],
      [1, ANN],
      [1, { name: 'Ann' }],
    ],
    [
      'an alias',
      [Named, D(str('name'), str('email', { aliases: ['mail'] }))],
      { name: 'Ann', mail: 'a@b.c', trace: 1 },
      ANN,
    ],
    [
      'the schema of another library',
      [s.fromStandard(z.object({ name: z.string() })), Mailed],
      { ...ANN, trace: 1 },
      ANN,
    ],
    [
      "an instance's toJSON()",
      [Named, D(str('name'), str('site'))],
      { name: 'Ann', site: new URL('https://example.com/') },
      { name: 'Ann', site: 'https://example.com/' },
    ],
    [
      'the items of a JSON array, which are not keys',
      [D(s.json('j')), D(int('a'), int('b'))],
      { j: [1, 2, 3], a: 1, b: 2 },
      { a: 1, b: 2 },
    ],
    [
      'a hook that joins keys, and loses none',
      [
        nested(D(int('sum')), { read: ({ a, b, c }) => ok({ sum: String(a + b + c) }) }),
        D(int('a'), int('b')),
      ],
      { a: 1, b: 2, c: 3 },
      { sum: 6 },
    ],
    ['an item', [list(int(), { invalid: 'drop' }), list(str())], ['a', 1], ['a', '1']],
    ['an extra item', [s.tuple([int()], { extra: 'drop' }), list(int())], [1, '2'], [1, 2]],
  ])(
    'the one that drops the least wins, whatever made it inexact: %s',
    (_, members, input, output) => {
      expect(valueOf(conform(union(members), input))).toEqual(output);
      expect(valueOf(conform(union(members.toReversed()), input))).toEqual(output);
    },
  );

  test.each([
    [[D(int('zip')), D(str('zip'))], { zip: '00501', x: 1 }, { zip: '00501' }],
    [
      [D(int('zip')), D(str('zip'), int('n', { default: 0 }))],
      { zip: '00501' },
      { zip: '00501', n: 0 },
    ],
    [[list(D(int('zip'))), list(D(str('zip')))], [{ zip: '00501', x: 1 }], [{ zip: '00501' }]],
  ])('then the one that needs no coercion: case %#', (members, input, output) => {
    expect(valueOf(conform(union(members), input))).toEqual(output);
    expect(valueOf(s.parse(union(members), Buffer.from(JSON.stringify(input))))).toEqual(output);
  });

  test('then the first', () => {
    const members = [D(int('a'), int('n', { default: 0 })), D(int('b'))];
    expect(valueOf(conform(union(members), { a: 1, b: 2 }))).toEqual({ a: 1, n: 0 });
    expect(valueOf(conform(union(members.toReversed()), { a: 1, b: 2 }))).toEqual({ b: 2 });
  });

  test("the keys of a default are not the input's", () => {
    const Filled = D(str('name'), nested('at', D(int('x'), int('y')), { default: { x: 0, y: 0 } }));
    for (const operation of [conform, simplify]) {
      expect(valueOf(operation(union([Filled, Mailed]), { ...ANN, trace: 1 }))).toEqual(ANN);
    }
  });

  test('a failing callback in the member that would keep more is reported', () => {
    const Checked = D(str('name'), str('email', { check: boom }));
    expect(faultsOf(conform(union([Named, Checked]), { ...ANN, trace: 1 }))).toEqual([
      'callback at email',
    ]);
  });

  test('a failing callback is reported unless a later member is exact', () => {
    const Failing = D(int('id', { check: boom }));
    const input = { id: '1', name: 'Ann' };
    expect(valueOf(conform(union([Failing, D(str('id'), str('name'))]), input))).toEqual(input);
    const row = Object.create(input);
    expect(valueOf(conform(union([Failing, D(str('id'))]), row))).toEqual({ id: '1' });
    expect(faultsOf(conform(union([Failing, D(int('id'), str('name'))]), input))).toEqual([
      'callback at id',
    ]);
  });

  test('a form keeps a list of one value', () => {
    const Search = form(union([Named, D(str('name'), list('tags', str()))]));
    expect(valueOf(conform(Search, new URLSearchParams('name=a&tags=x')))).toEqual({
      name: 'a',
      tags: ['x'],
    });
  });
});

describe('a declared key counts', () => {
  const Account = union([D(int('id')), D(int('id'), str('iban'))]);
  class Private {
    #iban = 'DE02';
    get id() {
      return 1;
    }
    get iban() {
      return this.#iban;
    }
    get unrelated() {
      return boom();
    }
  }

  test.each([
    ['a getter', new Private()],
    ['inherited', Object.assign(Object.create({ iban: 'DE02' }), { id: 1 })],
    ['not enumerable', Object.defineProperty({ id: 1 }, 'iban', { value: 'DE02' })],
  ])('if it is %s', (_, account) => {
    expect(valueOf(stringify(Account, account))).toBe('{"id":1,"iban":"DE02"}');
    expect(valueOf(conform(Account, account))).toEqual({ id: 1, iban: 'DE02' });
    const Deep = union([D(nested('a', s.strict(D(int('id'))))), D(nested('a', Account))]);
    expect(valueOf(simplify(Deep, { a: account }))).toEqual({ a: { id: 1, iban: 'DE02' } });
    const Inner = union([union([D(int('id'))]), Account]);
    expect(valueOf(conform(Inner, account))).toEqual({ id: 1, iban: 'DE02' });
  });

  test('against a later member that takes all the keys that it can list', () => {
    const account = Object.defineProperty({ id: 1 }, 'iban', { value: 'DE02' });
    const Either = union([Account, s.dict(int())]);
    expect(valueOf(conform(Either, account))).toEqual({ id: 1, iban: 'DE02' });
  });

  test('unless it is undefined', () => {
    const Paid = union([D(str('iban', { optional: true })), D(str('card', { optional: true }))]);
    expect(valueOf(simplify(Paid, { iban: undefined, card: '4' }))).toEqual({ card: '4' });
  });
});

describe.each([
  ['instanceof', (Class) => (value) => value instanceof Class],
  ['their fields', (_, last) => (value) => typeof value[last] === 'string'],
])('among transforms whose is() tests %s', (_, testOf) => {
  class Animal {}
  class Dog extends Animal {}
  class Puppy extends Dog {}
  class Stray extends Dog {}
  const make = (Class, fields) => Object.assign(new Class(), fields);
  const shapeOf = (Class, ...names) =>
    s.transform(D(...names.map((name) => str(name))), {
      conform: (fields) => make(Class, fields),
      simplify: (value) => Object.fromEntries(names.map((name) => [name, value[name]])),
      is: testOf(Class, names.at(-1)),
    });
  const animal = shapeOf(Animal, 'name');
  const dog = shapeOf(Dog, 'name', 'breed');
  const puppy = shapeOf(Puppy, 'name', 'breed', 'toy');
  const REX = { name: 'Rex', breed: 'pug' };

  describe.each([[{ animal, dog, puppy }], [{ puppy, dog, animal }], [{ animal, puppy, dog }]])(
    'in order %#',
    (branches) => {
      const Pet = union(Object.values(branches));
      const Tagged = s.discriminator('type', branches);

      test.each([
        ['animal', Animal, { name: 'Rex' }],
        ['dog', Dog, REX],
        ['puppy', Puppy, { ...REX, toy: 'ball' }],
        ['dog', Stray, REX],
      ])('the nearest class wins: %s for %p', (type, Class, fields) => {
        const pet = make(Class, fields);
        expect(valueOf(simplify(Pet, pet))).toEqual(fields);
        expect(valueOf(stringify(list(Pet), [pet]))).toBe(JSON.stringify([fields]));
        expect(valueOf(simplify(Tagged, pet))).toEqual({ type, ...fields });
        const withBaseTag = make(Class, { ...fields, type: 'animal' });
        expect(valueOf(simplify(Tagged, withBaseTag))).toEqual({ type, ...fields });
      });
    },
  );

  test('an invalid instance is not written as its base class', () => {
    const short = s.refine(dog, ({ breed }) => breed.length < 3);
    expect(faultsOf(simplify(union([animal, short]), make(Dog, REX)))).toEqual(['check at ']);
    expect(faultsOf(simplify(union([union([animal]), short]), make(Dog, REX)))).toEqual([
      'check at ',
    ]);
    expect(faultsOf(simplify(s.discriminator('t', { animal, short }), make(Dog, REX)))).toEqual([
      'check at ',
    ]);
  });
});

describe('the nearest class', () => {
  class Base {
    type = 'base';
  }
  class Sub extends Base {}
  const [base, sub] = [Base, Sub].map((Class) =>
    s.transform(D(str('by')), {
      conform: () => new Class(),
      simplify: () => ({ by: Class.name }),
      is: (value) => value instanceof Class,
    }),
  );

  test('wins inside the members too', () => {
    const Many = union([list(base), list(s.lazy(() => sub))]);
    expect(valueOf(simplify(Many, [new Sub()]))).toEqual([{ by: 'Sub' }]);
  });

  test('wins against a union inside a member', () => {
    const Many = union([list(union([base, str()])), list(sub)]);
    expect(valueOf(simplify(Many, [new Sub()]))).toEqual([{ by: 'Sub' }]);
  });

  test('of a part does not outweigh a key', () => {
    const Either = union([D({ part: sub }), D({ part: base, n: int() })]);
    expect(valueOf(simplify(Either, { part: new Sub(), n: 1 }))).toEqual({
      part: { by: 'Base' },
      n: 1,
    });
  });

  test('does not decide between a transform and a member that has none', () => {
    class Stamp extends Date {}
    const millis = s.transform(int(), {
      conform: (n) => new Date(n),
      simplify: Number,
      is: (value) => value instanceof Date,
    });
    expect(valueOf(simplify(union([millis, s.datetime()]), new Stamp(5)))).toBe(5);
  });

  test('is found by reading back if only one is() tests the class', () => {
    const byField = (by, Class) =>
      s.transform(D(str('by')), {
        conform: () => new Class(),
        simplify: () => ({ by }),
        is: (value) => Object.hasOwn(value, 'type'),
      });
    const Either = union([byField('Other', Map), base, byField('Sub', Sub)]);
    expect(valueOf(simplify(Either, new Sub()))).toEqual({ by: 'Sub' });
    expect(valueOf(simplify(Either, new Base()))).toEqual({ by: 'Base' });
    const text = s.transform(str(), {
      conform: String,
      simplify: () => '',
      is: (value) => Object.hasOwn(value, 'type'),
    });
    expect(valueOf(simplify(union([text, base]), new Sub()))).toEqual({ by: 'Base' });
  });

  test('is found by is() alone, also among the branches of an inner discriminator', () => {
    class Leaf extends Sub {}
    const [ofBase, ofSub, ofLeaf, ofMap] = [Base, Sub, Leaf, Map].map((Class) =>
      s.transform(D(), {
        conform: boom,
        simplify: () => ({}),
        is: (value) => value instanceof Class,
      }),
    );
    const inner = s.discriminator('of', { map: ofMap, base: ofBase, leaf: ofLeaf });
    const Tagged = s.discriminator('type', { base: ofSub, inner });
    expect([Base, Sub, Leaf].map((Class) => valueOf(simplify(Tagged, new Class())))).toEqual([
      { type: 'inner', of: 'base' },
      { type: 'base' },
      { type: 'inner', of: 'leaf' },
    ]);
  });

  test('wins over a tag that it has inherited', () => {
    const Tagged = s.discriminator('type', { base, sub });
    expect(valueOf(simplify(Tagged, new Sub()))).toEqual({ type: 'sub', by: 'Sub' });
  });
});

describe('a recursive union whose members differ in their last field', () => {
  const chainOf = (options) => {
    const member = (tag) =>
      D(
        s.lazy('next', () => Chain, { optional: true }),
        s.choice('tag', [tag], options),
      );
    const Chain = union([member('a'), member('b'), member('c')]);
    return Chain;
  };
  const chain = (last) => nest(50, (next) => ({ next, tag: 'c' }), { tag: last });
  const few = { maxValues: 20_000 };

  test.each([[{}], [{ check: (tag) => tag !== '' }]])('tries each value once: %p', (options) => {
    const Chain = chainOf(options);
    expect(valueOf(conform(Chain, chain('a'), { maxValues: 1000 }))).toEqual(chain('a'));
    expect(valueOf(simplify(Chain, chain('a'), few))).toEqual(chain('a'));
    expect(issueOf(conform(Chain, chain('x'), { maxValues: 500_000 })).path).toEqual([
      ...Array(50).fill('next'),
      'tag',
    ]);
  });

  test('also with an async check', async () => {
    const checkAsync = async (tag) => tag === 'c';
    const result = await s.conformAsync(chainOf({ checkAsync }), chain('a'), few);
    expect(issueOf(result).path).toHaveLength(51);
  });

  test('unless a callback reads the context', () => {
    const Chain = chainOf({ check: (_, { path }) => path.length > 0 });
    expect(issueOf(conform(Chain, chain('a'), few)).rule).toBe('maxValues');
  });

  test('gives a value that occurs twice two outputs', () => {
    const shared = chain('a');
    const [one, other] = valueOf(conform(union([list(chainOf({})), int()]), [shared, shared]));
    expect([one, other]).toEqual([shared, shared]);
    expect([one === other, one.next === other.next]).toEqual([false, false]);
  });

  test('remembers nothing between calls', () => {
    const Chain = chainOf({});
    const input = chain('a');
    valueOf(conform(Chain, input));
    input.next.next.tag = 'b';
    expect(valueOf(conform(Chain, input))).toEqual(input);
  });
});

describe('the members of a union that share a large field', () => {
  const numbers = Array.from({ length: 40 }, (_, n) => n);

  test('count its values once', () => {
    const member = (...more) =>
      D(
        s.lazy('next', () => Chain, { optional: true }),
        ...more,
      );
    const Chain = union([member(), member(str('b'))]);
    const chain = nest(100, (next) => ({ next, b: 'y' }), { b: 'y' });
    expect(valueOf(conform(Chain, chain, { maxValues: 3000 }))).toEqual(chain);
  });

  describe('count its values again for each place in the output', () => {
    const Part = union([list(int()), str()]);
    const Box = union([D({ part: Part }), str()]);
    const Either = union([
      D({ box: Box, tag: int() }),
      D({ copy: D({ part: Part }), box: Box, tag: str() }),
    ]);
    const input = { box: { part: numbers }, copy: { part: numbers }, tag: 'b' };
    // The numbers twice, and the fields and members on the way to them.
    const needed = 2 * numbers.length + 11;

    test('towards maxValues', () => {
      expect(issueOf(conform(Either, input, { maxValues: needed - 1 })).rule).toBe('maxValues');
      expect(valueOf(conform(Either, input, { maxValues: needed }))).toEqual(input);
    });

    test('and nothing of an earlier call', () => {
      const run = s.conformer(Either, { maxValues: needed });
      for (let call = 0; call < 5; call++) expect(valueOf(run(input))).toEqual(input);
    });
  });

  test('do not count its values again if it fails again', () => {
    const Part = union([D({ numbers: list(int()), tag: int() }), D({ tag: str() })]);
    const Parts = union([list(s.lazy(() => Part)), str()]);
    const input = Array(10).fill({ numbers, tag: 'b' });
    const result = conform(Parts, input, { maxValues: 2.5 * numbers.length });
    expect(valueOf(result)).toEqual(Array(10).fill({ tag: 'b' }));
  });

  test('report an async issue at the path of the chosen one', async () => {
    const Part = union([list(int(), { checkAsync: async () => 'no' }), str()]);
    const Either = union([D(nested('left', Part)), D(nested('right', Part), int('n'))]);
    const result = await s.conformAsync(Either, { left: numbers, right: numbers, n: 1 });
    expect(faultsOf(result)).toEqual(['check at right']);
    const inList = await s.conformAsync(list(Either), [{ left: numbers, right: numbers, n: 1 }]);
    expect(faultsOf(inList)).toEqual(['check at 0.right']);
  });

  test('each judge its depth from their own place', () => {
    const Part = union([list(list(int())), str()]);
    const Either = union([D({ near: Part }), D({ near: s.json(), far: list(list(Part)) })]);
    const part = [numbers];
    const result = conform(Either, { near: part, far: [[part]] }, { maxDepth: 4 });
    expect(faultsOf(result)).toEqual(['limit at far.0.0.0']);
  });

  test('give each reference to it an output of its own', () => {
    const Part = union([list(int()), str()]);
    const member = (name) => D(nested('part', Part), int(name, { default: 0 }));
    const Items = union([list(union([member('a'), member('b')])), str()]);
    const [one, other] = valueOf(conform(Items, [{ part: numbers }, { part: numbers }]));
    expect([one.part, other.part]).toEqual([numbers, numbers]);
    expect(one.part).not.toBe(other.part);
  });
});

describe('what one member calls secret', () => {
  const Secret = D(str('token', { secret: true }), s.bool('a'), s.bool('b'));
  const shown = (error) => JSON.stringify([error, error.cause?.message]);

  test.each([
    ['a wrong type', int('token'), 'hunter2'],
    ['a check', str('token', { check: (text) => `${text} is revoked` }), 'hunter2'],
    ['an exception', str('token', { check: (text) => JSON.parse(text) }), 'hunter2'],
    ['a key', s.dict('token', int()), { hunter2: 'x' }],
    ['a key that is provided', nested('token', D(int('id'))), { hunter2: 'x' }],
  ])("is hidden in another member's issue about %s", (_, token, value) => {
    const Login = union([Secret, D(token)]);
    for (const operation of [conform, simplify]) {
      expect(shown(errorOf(operation(Login, { token: value })))).not.toContain('hunter2');
    }
    const Deep = union([D(list('all', Secret)), D(list('all', D(token)))]);
    expect(shown(errorOf(conform(Deep, { all: [{ token: value }] })))).not.toContain('hunter2');
  });

  test('is hidden from an async check too', async () => {
    const Login = union([Secret, D(str('token', { checkAsync: async () => false }))]);
    expect(shown(errorOf(await s.conformAsync(Login, { token: 'hunter2' })))).not.toContain(
      'hunter2',
    );
  });

  test('does not hide the other fields', () => {
    const Login = union([Secret, D(int('token'), int('age'))]);
    expect(errorOf(conform(Login, { token: 'hunter2', age: 'old' })).message).toBe(
      'token: expected an integer\nage: expected an integer, got "old"',
    );
  });
});
