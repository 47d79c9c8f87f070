import {
  conform,
  date,
  entries,
  int,
  is,
  list,
  nested,
  rat,
  simplify,
  str,
  stringify,
  structDef,
} from 'structable';
import { errorOf, faultsOf, foreign, issueOf, valueOf } from '../../support/results.js';

const Weighing = structDef(
  int('id_weight'),
  str('name_subject'),
  rat('weight_subject'),
  date('date_measure'),
);
const rest = { name_subject: 'Baz', weight_subject: '7.65', date_measure: '2019-01-25' };

test('conforms a record, and simplifies it back', () => {
  const weighing = valueOf(conform(Weighing, { extra: false, ...rest, id_weight: '3' }));
  expect(Object.keys(weighing)).toEqual(Weighing.keys);
  expect(valueOf(simplify(Weighing, weighing))).toStrictEqual({
    ...rest,
    id_weight: 3,
    weight_subject: 7.65,
  });
});

describe('a definition', () => {
  test('is frozen, inspectable data', () => {
    const Def = structDef(
      ...Weighing.fields,
      int('more', { key: 'm', min: 1, default: 2, meta: { a: 1 } }),
    );
    expect(Def.keys).toEqual([...Weighing.keys, 'more']);
    expect(Def.fields[4]).toMatchObject({
      ...{ name: 'more', kind: 'int', key: 'm', optional: false, maybe: false },
      ...{ default: 2, min: 1, meta: { a: 1 } },
    });
    for (const part of [Def, Def.fields, Def.keys, Def.fields[4]]) {
      expect(Object.isFrozen(part)).toBe(true);
    }
  });

  test('has fields that work on a lone value', () => {
    const { coerce, simplify, is } = Weighing.fields[3];
    const day = valueOf(coerce('2019-01-25'));
    expect([is(day), is('2019-01-25'), valueOf(simplify(day))]).toEqual([
      true,
      false,
      '2019-01-25',
    ]);
  });

  test.each([
    [() => structDef(int('a'), str('a')), "two fields have the name 'a'"],
    [() => structDef(int('a'), str('b', { key: 'a' })), "two fields have the key 'a'"],
    [() => structDef(int()), 'must be a field with a name'],
    [() => structDef(Weighing), 'nested(name, shape)'],
    [() => structDef(int), 'got a function'],
    [() => int('a', { optinal: true }), "int('a'): unknown option 'optinal'; use optional, maybe,"],
    [() => int('a', { optional: 'yes' }), 'optional must be true or false'],
    [() => int('a', {}, {}), 'too many arguments'],
    [() => int('a', 5), 'must be an object'],
    [() => nested('a', { a: int() }), 'must be a field or a structDef'],
    [() => conform({}, 1), 'conform: the shape must be'],
  ])('that is wrong throws where it is written: %#', (define, words) => {
    expect(define).toThrow(TypeError);
    expect(define).toThrow(words);
  });
});

describe('a record', () => {
  const Point = structDef(int('x'));

  test.each([
    [[], 'an array of 0'],
    [new Date(0), 'a Date 1970-01-01T00:00:00.000Z'],
    [foreign('new Map()'), 'a Map'],
    [new Set(), 'a Set'],
    [Promise.resolve(), 'a Promise'],
    [new Uint8Array(), 'a Uint8Array'],
    [null, 'null'],
    ['x', '"x"'],
  ])('is not %p', (input, received) => {
    expect(issueOf(conform(structDef(), input))).toMatchObject({ code: 'type', received });
  });

  test('may have no prototype, or that of another realm', () => {
    for (const input of [Object.assign(Object.create(null), { x: 1 }), foreign('({ x: 1 })')]) {
      expect(valueOf(conform(Point, input))).toStrictEqual({ x: 1 });
    }
  });

  test.each([conform, simplify, stringify])(
    'may be a class, whose getters %p reads once',
    (operation) => {
      let reads = 0;
      const instance = new (class {
        get x() {
          return ++reads;
        }
      })();
      expect(JSON.stringify(valueOf(operation(Point, instance)))).toMatch(/x\\?":1/);
      expect(reads).toBe(1);
    },
  );

  test('may run the same definition from a getter', () => {
    const Pair = structDef(int('x'), int('y'));
    conform(Pair, { x: 0, y: 0 });
    const input = {
      get x() {
        return conform(Pair, {}).isErr() ? 1 : 0;
      },
      y: 2,
    };
    expect(valueOf(conform(Pair, input))).toEqual({ x: 1, y: 2 });
  });
});

describe('names', () => {
  const Odd = structDef(
    str('b'),
    str('constructor'),
    nested('__proto__', structDef(int('a'))),
    str('2019'),
  );
  const text = '{"b":"1","constructor":"2","__proto__":{"a":3},"2019":"4"}';

  test('that Object.prototype has are read and written as own keys', () => {
    const record = valueOf(conform(Odd, JSON.parse(text)));
    expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
    expect(Object.getOwnPropertyDescriptor(record, '__proto__').value).toEqual({ a: 3 });
    expect(faultsOf(conform(Odd, {}))).toEqual(Odd.keys.map((key) => `missing at ${key}`));
  });

  test('stay in declared order', () => {
    const record = valueOf(conform(Odd, JSON.parse(text)));
    expect(entries(Odd, record).map(([name]) => name)).toEqual(Odd.keys);
    expect(valueOf(stringify(Odd, record))).toBe(text);
  });

  test.each(['', '"; throw 1; "', '\\', '\n\u2028', '${x}`', '*/', 'input', '\ud800'])(
    'such as %p stay text',
    (name) => {
      const Def = structDef(int(name), int('other', { key: `${name}!`, optional: true }));
      const wire = { [name]: 1, [`${name}!`]: 2 };
      expect(valueOf(conform(Def, wire))).toEqual({ [name]: 1, other: 2 });
      expect(valueOf(stringify(Def, { [name]: 1, other: 2 }))).toBe(JSON.stringify(wire));
    },
  );

  test('on the wire may differ, and paths follow the input', () => {
    const User = structDef(int('userId', { key: 'user_id' }));
    expect(valueOf(conform(User, { user_id: 1 }))).toEqual({ userId: 1 });
    expect(valueOf(simplify(User, { userId: 1 }))).toEqual({ user_id: 1 });
    expect(faultsOf(conform(User, { userId: 1 }))).toEqual(['missing at user_id']);
    expect(faultsOf(simplify(User, { user_id: 1 }))).toEqual(['missing at userId']);
  });
});

describe('a missing key', () => {
  test('is told with the keys that came', () => {
    expect(errorOf(conform(Weighing, { not_the_id: 3, ...rest })).message).toBe(
      "id_weight: missing; keys provided were 'not_the_id', 'name_subject', 'weight_subject', 'date_measure'",
    );
  });

  test.each(['userID', 'user_id', 'User Id', 'usrId', 'userIdd', 'uzerId', 'uesrId', 'userdI'])(
    'is told with the misspelling %p',
    (key) => {
      expect(errorOf(conform(structDef(int('userId')), { [key]: 1 })).message).toBe(
        `userId: missing; did you mean '${key}'?`,
      );
    },
  );

  test.each([
    ['id', { ip: 1 }, "keys provided were 'ip'"],
    ['userId', { usrIp: 1 }, "keys provided were 'usrIp'"],
    ['userId', { usrId: 1, user_id: 1 }, "did you mean 'user_id'?"],
  ])('gets only a likely suggestion: %s in %j', (name, input, hint) => {
    expect(errorOf(conform(structDef(int(name)), input)).message).toBe(`${name}: missing; ${hint}`);
  });

  test('is told by the keys of its own record', () => {
    expect(errorOf(conform(list(structDef(int('userId'))), [{ userID: 1 }])).message).toBe(
      "[0].userId: missing; did you mean 'userID'?",
    );
  });

  test('is never taken for another declared key', () => {
    expect(issueOf(conform(structDef(int('line1'), int('Line1')), { line1: 1 })).message).toBe(
      "missing; keys provided were 'line1'",
    );
  });
});

describe('unknown keys', () => {
  const Def = structDef(int('id', { key: 'ID' }), list('tags', structDef(str('name'))));
  const input = { ID: 1, tags: [{ name: 'a', more: [1] }], extra: { b: 2 }, unset: undefined };

  test('are left out by default, and do not trouble is', () => {
    expect(valueOf(conform(Def, input))).toStrictEqual({ id: 1, tags: [{ name: 'a' }] });
    expect(is(Def, { id: 1, tags: [], extra: 1 })).toBe(true);
  });

  test('can be rejected in the whole tree, after the declared ones', () => {
    expect(faultsOf(conform(Def, { ...input, ID: 'x' }, { unknownKeys: 'reject' }))).toEqual([
      'type at ID',
      'unknown_key at tags.0.more',
      'unknown_key at extra',
    ]);
  });

  test('can be kept, as copies of JSON, in both directions', () => {
    const keep = { unknownKeys: 'keep' };
    const record = valueOf(conform(Def, input, keep));
    expect(record.extra).not.toBe(input.extra);
    expect(valueOf(simplify(Def, record, keep))).toEqual(input);
    expect(faultsOf(conform(Def, { ...input, extra: new Date(0) }, keep))).toEqual([
      'type at extra',
    ]);
  });

  test('cannot be kept in the place of a renamed field', () => {
    const keep = { unknownKeys: 'keep' };
    expect(faultsOf(conform(Def, { ID: 1, id: 2, tags: [] }, keep))).toEqual(['unknown_key at id']);
    expect(faultsOf(simplify(Def, { ID: 1, id: 2, tags: [] }, keep))).toEqual([
      'unknown_key at ID',
    ]);
  });

  test('named __proto__ are kept as own keys', () => {
    const kept = valueOf(
      conform(structDef(), JSON.parse('{"__proto__":{"a":1}}'), { unknownKeys: 'keep' }),
    );
    expect([Object.keys(kept), kept.a]).toEqual([['__proto__'], undefined]);
  });
});

describe('nested', () => {
  test('keeps the presence of a field that it wraps', () => {
    const Def = structDef(
      nested('a', int({ optional: true })),
      nested('b', int({ maybe: true }), { optional: true }),
      nested('c', int({ default: 3 })),
    );
    expect(Def.fields).toMatchObject([{ optional: true }, { maybe: true }, { default: 3 }]);
    expect(valueOf(conform(Def, { a: null, b: null }))).toStrictEqual({ b: null, c: 3 });
  });

  test('fills the inner defaults of its own default', () => {
    let made = 0;
    const Def = structDef(
      nested('a', structDef(int('id', { default: () => ++made })), { default: {} }),
    );
    const [one, other] = [{}, {}].map((input) => valueOf(conform(Def, input)).a.id);
    expect(other).toBe(one + 1);
  });
});
