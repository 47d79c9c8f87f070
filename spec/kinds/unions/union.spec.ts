import {
  bigint,
  bool,
  choice,
  conform,
  date,
  datetime,
  discriminator,
  dynamic,
  int,
  is,
  lazy,
  list,
  nested,
  num,
  parse,
  rat,
  renameKeys,
  simplify,
  str,
  structDef,
  transform,
  tuple,
  union,
} from 'structable';
import { boom, faultsOf, issueOf, nest, valueOf } from '../../support/results.js';

describe('chooses', () => {
  test.each([
    [[int(), str()], '007', '007'],
    [[str(), int()], 7, 7],
    [[int(), bool()], '1', 1],
    [[bool(), int()], '1', true],
    [[int({ maybe: true }), str()], '', ''],
    [[list(int()), list(str())], ['1'], ['1']],
    [[int(), str()], '9'.repeat(2000), '9'.repeat(2000)],
    [[structDef(int('a')), structDef(int('a'), int('b'))], { a: 1, b: 2 }, { a: 1, b: 2 }],
    [[structDef(int('a'), int('b', { default: 0 })), structDef(int('a'))], { a: 1 }, { a: 1 }],
    [[structDef(int('a')), structDef(int('b'))], { a: 1, b: 2 }, { a: 1 }],
    [[list(int(), { invalid: 'drop' }), list(bool())], [true], [true]],
    [
      [tuple([int()], { extra: 'drop' }), list(int())],
      [1, 2],
      [1, 2],
    ],
  ])(
    'the first exact member, else the first that loses the least: case %#',
    (members, input, output) => {
      expect(valueOf(conform(union(members), input))).toEqual(output);
    },
  );

  test('by the rich value when simplifying', () => {
    const Time = union([date(), datetime()]);
    expect(valueOf(simplify(Time, valueOf(conform(Time, '1970-01-01'))))).toBe('1970-01-01');
    expect(valueOf(simplify(Time, new Date(0)))).toBe('1970-01-01T00:00:00.000Z');
    expect(valueOf(simplify(union([rat(), bigint()]), 5n))).toBe('5');
    expect(is(union([int(), date()]), '1')).toBe(false);
  });

  test('by the digits under parse', () => {
    expect(valueOf(parse(list(union([int(), bigint()])), '[1, 9007199254740993]'))).toEqual([
      1,
      9007199254740993n,
    ]);
  });

  test("by a member's check too, which runs once", () => {
    const check = jest.fn((value) => value > 5);
    expect(valueOf(simplify(union([int({ check }), num()]), 1))).toBe(1);
    expect(check).toHaveBeenCalledTimes(1);
  });

  test('without trying the members after an exact one', () => {
    const check = jest.fn(() => true);
    expect(valueOf(conform(union([list(int()), list(num(), { check })]), [1]))).toEqual([1]);
    expect(check).not.toHaveBeenCalled();
  });

  test("with a member's null before its own absence", () => {
    const Def = structDef(
      union('a', [int({ maybe: true }), bool()], { optional: true }),
      union('b', [int()], { optional: true }),
    );
    expect(valueOf(conform(Def, { a: null, b: null }))).toStrictEqual({ a: null });
  });
});

describe('reports', () => {
  const Cat = structDef(choice('type', ['cat']), str('name'), str('age'));
  const Dog = structDef(
    choice('type', ['dog']),
    str('name'),
    int('age'),
    nested('owner', structDef(int('id'))),
  );
  const Pet = union([int(), Cat, Dog]);

  test.each([
    [{ type: 'dog', name: 'Baz', age: 'x', owner: { id: 1 } }, ['type at age']],
    [{ type: 'dog' }, ['missing at name', 'missing at age', 'missing at owner']],
    [{ type: 'dog', name: true, age: 1, owner: { id: 'x' } }, ['type at name', 'type at owner.id']],
    [{ type: 'cat', name: true, age: '1' }, ['type at name']],
  ])('the member that the tag means: case %#', (input, faults) => {
    expect(faultsOf(conform(Pet, input))).toEqual(faults);
    expect(faultsOf(conform(list(union([Pet, bool()])), [input]))).toEqual(
      faults.map((fault) => fault.replace('at ', 'at 0.')),
    );
    expect(faultsOf(conform(Pet, input, { maxIssues: 1 }))).toEqual(faults.slice(0, 1));
  });

  test('a tag that no member has, with those that they have', () => {
    expect(issueOf(conform(Pet, { type: 'fish' }))).toMatchObject({
      code: 'no_match',
      path: ['type'],
      message: 'expected "cat" or "dog", got "fish"',
    });
  });

  test('with no tag, the member that knows the keys', () => {
    const Contact = union([
      structDef(str('email')),
      structDef(int('phone'), int('area'), int('country')),
    ]);
    expect(faultsOf(conform(Contact, { phone: 'x' }))).toEqual([
      'type at phone',
      'missing at area',
      'missing at country',
    ]);
  });

  test('a missing tag as missing, with the values that it may have', () => {
    expect(issueOf(conform(Pet, {}))).toMatchObject({
      code: 'missing',
      path: ['type'],
      params: { values: ['cat', 'dog'] },
    });
  });

  test('all the issues of the closest member, if no other has a tag at that key', () => {
    const Car = structDef(choice('make', ['vw']));
    for (const members of [
      [Cat, int()],
      [Cat, Car],
    ]) {
      expect(faultsOf(conform(union(members), { type: 'fish', name: 'Rex' }))).toEqual([
        'type at type',
        'missing at age',
      ]);
    }
  });

  test('a bad value deeper down as no wrong tag, though it has the same key', () => {
    const Owned = structDef(choice('type', ['dog']), nested('owner', structDef(int('type'))));
    const input = { type: 'dog', owner: { type: 'x' } };
    expect(faultsOf(conform(union([structDef(int('id')), Owned]), input))).toEqual([
      'type at owner.type',
    ]);
  });

  test.each([
    [conform, 'pet_type'],
    [simplify, 'petType'],
  ])('a discriminator only if its tag matches: %p', (operation, key) => {
    const Tagged = renameKeys(discriminator('petType', { a: structDef(int('n')) }), 'snake_case');
    const Either = union([Tagged, structDef(int('id'))]);
    expect(faultsOf(operation(Either, { [key]: 'z' }))).toEqual(['missing at id']);
    expect(faultsOf(operation(Either, { [key]: 'a' }))).toEqual(['missing at n']);
  });

  test('of members that know the same keys, the one with the fewest issues', () => {
    const members = [
      structDef(int('a'), int('b'), int('c')),
      structDef(int('id'), int('a'), str('b'), str('c')),
    ];
    const input = { a: 'x', b: 'x', c: 'x' };
    for (const Either of [union(members), union(members.toReversed())]) {
      expect(faultsOf(conform(Either, input))).toEqual(['missing at id', 'type at a']);
      expect(faultsOf(conform(Either, input, { maxIssues: 1 }))).toEqual(['missing at id']);
    }
  });

  test('nothing, if a member depends on an earlier field that has failed', () => {
    const Dependent = structDef(dynamic('n', (_, { root }) => int({ min: root.a })));
    const Def = structDef(int('a'), union('b', [structDef(bool('n'), int('m')), Dependent]));
    expect(faultsOf(conform(Def, { a: 'x', b: { n: 5, m: 1 } }))).toEqual(['type at a']);
  });

  test('what a union inside it takes as well as the other members', () => {
    expect(issueOf(conform(union([union([int(), str()]), bool()]), {})).message).toBe(
      'expected an integer or text or true or false, got an object',
    );
  });

  test('the limit of values, to which each member that is tried counts', () => {
    const Many = union([...Array(20).fill(date()), int()]);
    expect(issueOf(conform(Many, '1', { maxValues: 10 })).rule).toBe('maxValues');
  });

  test('the constraint of the one member that is of the right type', () => {
    expect(issueOf(conform(union([bool(), int({ min: 3 })]), 2)).rule).toBe('min');
  });

  test('all that it takes, if nothing is close', () => {
    expect(issueOf(conform(union([int(), str(), Cat, Dog]), true))).toMatchObject({
      code: 'no_match',
      message: 'expected an integer, text or an object, got true',
    });
    expect(issueOf(conform(structDef(union('a', [int()])), {})).code).toBe('missing');
  });

  test('a limit or a broken callback, and tries no further', () => {
    expect(issueOf(conform(union([int({ check: boom }), num()]), 1)).code).toBe('callback');
    expect(issueOf(conform(union([int(), num()]), '1e-5000')).code).toBe('limit');
  });

  test('nothing of a secret member', () => {
    expect(
      issueOf(conform(union([int(), date({ secret: true })]), 'hunter2')).message,
    ).not.toContain('hunter2');
  });
});

describe('in a recursion', () => {
  const tagged = (tag) =>
    structDef(
      choice('op', [tag]),
      lazy('arg', () => Expression),
    );
  const Expression = union([tagged('neg'), tagged('abs'), tagged('inv'), int()]);
  const deep = (leaf) => nest(200, (arg) => ({ op: 'inv', arg }), leaf);

  test('does not walk the same tree again for each member', () => {
    expect(valueOf(conform(Expression, deep('1'), { maxValues: 5000 }))).toEqual(deep(1));
    expect(issueOf(conform(Expression, deep(true), { maxValues: 5000 })).path).toHaveLength(200);
  });

  test('ends backtracking that reads the context at maxValues', () => {
    const tagLast = (tag) =>
      structDef(
        lazy('arg', () => Slow),
        choice('op', [tag], { check: (_, { parent }) => 'arg' in parent }),
      );
    const Slow = union([tagLast('neg'), tagLast('inv'), int()]);
    const result = conform(Slow, deep(1), { maxValues: 50_000 });
    expect([issueOf(result).rule, result.error.truncated]).toEqual(['maxValues', true]);
  });
});

test.each([[[]], [[int({ optional: true })]], [[int]]])('%p is a wrong definition', (members) => {
  expect(() => union(members)).toThrow(TypeError);
});

test('a wrong definition says what is wrong', () => {
  const text = transform(int(), { conform: String, simplify: Number });
  expect(() => union([])).toThrow('union(): it needs at least one member');
  expect(() => union([int({ optional: true })])).toThrow('a member cannot be optional');
  expect(() => union([bool(), text])).toThrow('a transform in a union needs an is() function');
});

test('its members cannot be changed', () => {
  const members = [int(), str()];
  const Either = union(members);
  members.pop();
  expect([Either.members.length, Object.isFrozen(Either.members)]).toEqual([2, true]);
});

test('when writing, loses no field to an earlier member for the sake of a stand-in or a default', () => {
  const field = union([
    structDef(str('id')),
    structDef(str('id'), date('at'), rat('n', { default: 1 })),
  ]);
  expect(valueOf(simplify(field, { id: 'x', at: new Date(0) }))).toEqual({
    id: 'x',
    at: '1970-01-01',
    n: 1,
  });
});

describe('leaves the rest of the call as it was:', () => {
  const Either = union([int(), bool()]);

  test('later fields are still judged, up to maxIssues', () => {
    const Def = structDef(int('a'), nested('b', Either), list('c', int()));
    const input = { a: 'x', b: true, c: ['x', 'x'] };
    expect(faultsOf(conform(Def, input))).toEqual(['type at a', 'type at c.0', 'type at c.1']);
    expect(faultsOf(conform(Def, input, { maxIssues: 2 }))).toHaveLength(2);
  });

  test('a member with hundreds of faults does not end it', () => {
    const texts = Array(300).fill('x');
    expect(valueOf(conform(union([list(int()), list(str())]), texts))).toEqual(texts);
    const result = conform(union([list(int()), bool()]), texts, { maxIssues: 1000 });
    expect([result.error.issues.length, result.error.truncated]).toEqual([300, false]);
  });

  test('nor does a broken callback, which is reported alone', () => {
    const Member = structDef(int('a'), int('b', { check: boom }));
    const Def = structDef(union('u', [Member]), int('z'));
    expect(faultsOf(conform(Def, { u: { a: 'x', b: 1 }, z: 'x' }))).toEqual([
      'callback at u.b',
      'type at z',
    ]);
  });

  test('an earlier coercion does not make an exact member inexact', () => {
    const Def = structDef(int('a'), union('b', [int(), str()]));
    expect(valueOf(conform(Def, { a: '1', b: '2' }))).toEqual({ a: 1, b: '2' });
  });
});

describe('within a union', () => {
  const Narrow = structDef(int('a'));
  const Wide = structDef(int('a'), int('b'));

  test.each([
    [[union([int()]), str()], '1'],
    [[list(union([int()])), list(str())], ['1']],
    [[list(int({ maybe: true })), list(str())], ['']],
    [[union([structDef(int('a'), int('b', { default: 0 }))]), Narrow], { a: 1 }],
    [[union([Narrow]), Wide], { a: 1, b: 2 }],
    [
      [union([list(int(), { invalid: 'drop' })]), list(union([int(), str()]))],
      ['a', 1],
    ],
    [
      [tuple([int(), union([int()])]), tuple([str(), int()])],
      ['1', 2],
    ],
  ])('what was coerced or left out counts against the outer member: case %#', (members, input) => {
    expect(valueOf(conform(union(members), input))).toEqual(input);
  });

  test('the member that leaves out fewest keys is written', () => {
    const field = union([union([Narrow]), Wide]);
    expect(valueOf(simplify(field, { a: 1, b: 2, c: 3 }))).toEqual({ a: 1, b: 2 });
  });
});

test('its check sees the rich value of the member that was chosen', () => {
  const check = jest.fn(() => true);
  valueOf(simplify(union([rat(), str()], { check }), 0.5));
  expect(check.mock.calls[0][0].toFraction()).toBe('1/2');
  valueOf(simplify(union([int(), str()], { check }), 'a'));
  expect(check.mock.calls[1][0]).toBe('a');
  const members = [structDef(int('a'), int('b')), structDef(int('a'))];
  valueOf(simplify(union(members, { check }), { a: 1, b: 2, c: 3 }));
  expect(check.mock.calls[2][0]).toEqual({ a: 1, b: 2 });
});

test('a member that has failed does not go into its other containers', () => {
  const check = jest.fn(() => true);
  const Either = union([structDef(int('a'), list('all', int({ check }))), structDef(str('a'))]);
  expect(valueOf(conform(Either, { a: 'x', all: [1] }))).toEqual({ a: 'x' });
  expect(check).not.toHaveBeenCalled();
});

test('a limit in a member ends the whole call', () => {
  const Def = structDef(union('a', [list(list(int()))]), int('z'));
  expect(faultsOf(conform(Def, { a: [[1]], z: 'x' }, { maxDepth: 2 }))).toEqual(['limit at a.0']);
});

test("an absent key takes the union's own default, not a member's", () => {
  const onMember = structDef(union('size', [int({ default: 1 }), bool()]));
  expect(issueOf(conform(onMember, {}))).toMatchObject({ code: 'missing', path: ['size'] });

  const onUnion = structDef(union('size', [int(), bool()], { default: 1 }));
  expect(valueOf(conform(onUnion, {}))).toEqual({ size: 1 });
});
