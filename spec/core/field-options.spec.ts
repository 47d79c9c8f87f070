import { inspect } from 'node:util';
import { err, ok } from 'neverthrow';
import {
  conform,
  int,
  is,
  json,
  list,
  nested,
  parse,
  rat,
  simplify,
  str,
  stringify,
  structDef,
} from 'structable';
import { readCsv } from 'structable/csv';
import { numberLocale } from 'structable/formats';
import { readNdjson } from 'structable/stream';
import { collect } from '../stream/sources.js';
import { boom, errorOf, faultsOf, issueOf, valueOf } from '../support/results.js';

describe('check', () => {
  const even = int({ maybe: true, check: (value) => value % 2 === 0 || 'must be even' });

  test('runs on the rich value, never on null, in both directions', () => {
    expect(issueOf(conform(even, '3'))).toMatchObject({ code: 'check', message: 'must be even' });
    expect(issueOf(simplify(even, 3)).message).toBe('must be even');
    expect([2, 3, null].map((value) => is(even, value))).toEqual([true, false, true]);
    expect(issueOf(conform(int({ check: () => false }), 1)).message).toBe('failed its check');
  });

  test('runs once, after the constraints', () => {
    const check = jest.fn(() => false);
    expect(faultsOf(conform(list(int({ min: 0, check })), [-1, 1]))).toEqual([
      'constraint at 0',
      'check at 1',
    ]);
    expect(check).toHaveBeenCalledTimes(1);
  });

  test('of a container sees rich values when simplifying too', () => {
    const Line = structDef(rat('price', { key: 'p' }), int('qty', { default: 2 }));
    const check = ([{ price, qty }]) => price.mul(qty).equals(3);
    expect(valueOf(simplify(list(Line, { check }), [{ price: 1.5 }]))).toEqual([
      { p: 1.5, qty: 2 },
    ]);
  });

  test.each([
    [conform, { ID: '1', c: [{ country: 'CH', g: { lang: 'de', later: 1 } }], z: 1 }],
    [simplify, { id: 1, c: [{ country: 'CH', g: { lang: 'de', later: 1 } }], z: 1 }],
  ])('is told where it stands under %p', (operation, input) => {
    let seen;
    const check = (_, { parent, root, path }) =>
      !!(seen = JSON.parse(JSON.stringify({ parent, root, path })));
    const Place = structDef(
      str('country'),
      nested('g', structDef(str('lang'), int('later', { check }))),
    );
    valueOf(operation(structDef(int('id', { key: 'ID' }), list('c', Place), int('z')), input));
    expect(seen).toEqual({
      parent: { lang: 'de' },
      root: { id: 1, c: [{ country: 'CH', g: { lang: 'de' } }] },
      path: ['c', 0, 'g', 'later'],
    });
  });

  test('that reads earlier fields is silent once one of them has failed', () => {
    const Range = structDef(
      rat('from'),
      int('to', { default: 9, check: (to, { parent }) => parent.from.lt(to) }),
      int('own', { check: (own) => own > 0 }),
    );
    expect(faultsOf(conform(Range, { from: 'x', to: 1, own: 0 }))).toEqual([
      'type at from',
      'check at own',
    ]);
    expect(faultsOf(conform(Range, { from: 10, own: 1 }))).toEqual(['check at to']);
  });

  test.each([boom, () => undefined, () => Promise.reject(new Error('late'))])(
    '%p is a broken callback',
    (check) => {
      expect(issueOf(conform(int({ check }), 1)).code).toBe('callback');
    },
  );

  test('that throws leaves what it threw as the cause', () => {
    const error = errorOf(conform(int({ check: boom }), 1));
    expect([error.message, error.cause.message]).toEqual(['check threw; boom', 'boom']);
  });
});

test('exact turns coercion off in the field, and only there', () => {
  const Def = structDef(
    list('a', int(), { exact: true }),
    int('b'),
    int('c', { exact: true, optional: true }),
  );
  expect(faultsOf(conform(Def, { a: ['1'], b: '2', c: null }))).toEqual([
    'type at a.0',
    'type at c',
  ]);
});

describe('read and write', () => {
  const Def = structDef(
    list('ids', int(), {
      optional: true,
      read: (input) =>
        typeof input === 'string' ? ok(input && input.split(',')) : err('write them as 1,2'),
      write: (ids) => ok(ids.join()),
    }),
  );

  test('stand between the wire and the kind', () => {
    expect(valueOf(conform(Def, { ids: '1,2' }))).toEqual({ ids: [1, 2] });
    expect(valueOf(simplify(Def, { ids: [1, 2] }))).toEqual({ ids: '1,2' });
    expect(is(Def, { ids: [1, 2] })).toBe(true);
    expect(issueOf(conform(Def, { ids: 5 }))).toMatchObject({
      code: 'format',
      message: expect.stringContaining('1,2'),
    });
  });

  test('never get what is absent or null, and come before the blank rule', () => {
    for (const input of [{}, { ids: null }, { ids: '' }]) {
      expect(valueOf(conform(Def, input))).toStrictEqual({});
    }
    expect(valueOf(simplify(int({ maybe: true, write: boom }), null))).toBeNull();
  });

  test('must give a Result, and write one of JSON', () => {
    expect(issueOf(conform(int({ read: (input) => input }), 1)).code).toBe('callback');
    expect(issueOf(simplify(int({ write: () => ok(1n) }), 1)).code).toBe('type');
  });
});

describe('message', () => {
  test("words the field's own issues, not those of its parts", () => {
    const Def = structDef(list('a', int(), { message: 'List some.' }));
    expect(
      [{}, { a: 1 }, { a: [true] }].map((input) => issueOf(conform(Def, input)).message),
    ).toEqual(['List some.', 'List some.', 'expected an integer, got true']);
  });

  test('may be a function of the issue, and gives way if that throws', () => {
    const message = ({ path, params }) => `${path[0]} ≥ ${params.min.toFixed()}`;
    const Def = structDef(int('a', { min: 3, message }));
    expect(issueOf(conform(Def, { a: 1 })).message).toBe('a ≥ 3');
    expect(issueOf(conform(Def, { a: true })).message).toBe('expected an integer, got true');
  });
});

describe('secret', () => {
  const secret = true;
  const tell = (value) => {
    throw new Error(`bad ${value}`);
  };

  test.each([
    () => conform(int({ secret }), 'hunter2'),
    () => simplify(str({ secret, minLength: 9 }), 'hunter2'),
    () => conform(list(int(), { secret }), ['hunter2']),
    () => conform(list(str({ secret })), 'hunter2'),
    () => conform(structDef(str('a', { secret })), '{"a":"hunter2"}'),
    () => conform(json({ secret }), { hunter2: NaN }),
    () =>
      conform(
        nested('a', structDef(int('b')), { secret }),
        { hunter2: 1 },
        { unknownKeys: 'reject' },
      ),
    () => conform(str({ secret, check: tell }), 'hunter2'),
    () => conform(str({ secret, check: (value) => `${value} is weak` }), 'hunter2'),
    () => conform(str({ secret, read: (value) => err(value) }), 'hunter2'),
    () => conform(int({ secret, message: (issue) => JSON.stringify(issue) }), 'hunter2'),
    () => parse(structDef(str('a', { secret })), '{"a":hunter2}'),
  ])('keeps the value out of error %#', (run) => {
    const error = errorOf(run());
    expect(JSON.stringify(error) + inspect(error, { depth: 9, showHidden: true })).not.toContain(
      'hunter2',
    );
  });

  test("keeps a check's message that does not tell the value", () => {
    expect(issueOf(conform(str({ secret, check: () => 'is too short' }), 's')).message).toBe(
      'is too short',
    );
  });

  test('hides nothing of other fields', () => {
    const Def = structDef(int('pin', { secret }), int('age'));
    expect(errorOf(conform(Def, { pin: 'x', age: 'y' })).message).toBe(
      'pin: expected an integer\nage: expected an integer, got "y"',
    );
  });
});

describe('a hook', () => {
  test.each([
    [conform, { read: boom }, 'read threw; boom'],
    [simplify, { write: boom }, 'write threw; boom'],
    [simplify, { write: () => err('too odd') }, 'expected an integer, got 1; too odd'],
  ])('that fails under %p gives one issue: case %#', (operation, options, message) => {
    expect(issueOf(operation(int(options), 1)).message).toBe(message);
  });

  test('runs in its own direction only', () => {
    expect(valueOf(simplify(int({ read: boom }), 1))).toBe(1);
    expect(valueOf(conform(int({ write: boom }), 1))).toBe(1);
  });

  test('is not asked to write a bad value, or a null that the kind holds', () => {
    expect(issueOf(simplify(int({ write: boom }), 'x')).code).toBe('type');
    expect(valueOf(simplify(json({ write: boom }), null))).toBeNull();
  });

  test('shares nothing with the output of simplify', () => {
    const kept = { a: 1 };
    const simple = valueOf(simplify(int({ write: () => ok(kept) }), 1));
    expect([simple, simple === kept]).toEqual([kept, false]);
  });

  test('keeps declared order under stringify, and must write JSON there too', () => {
    const Years = structDef(int('total'), int('2019'));
    const field = nested('a', Years, { write: (years) => ok([years]) });
    expect(valueOf(stringify(field, { total: 1, 2019: 2 }))).toBe('[{"total":1,"2019":2}]');
    expect(issueOf(stringify(int({ write: () => ok(1n) }), 1)).code).toBe('type');
  });
});

test('message and secret leave the issues of earlier fields alone', () => {
  const Def = structDef(int('a'), int('b', { message: 'No.', secret: true }));
  expect(errorOf(conform(Def, { a: 'x', b: 'y' })).message).toBe(
    'a: expected an integer, got "x"\nb: No.',
  );
});

test('the cause is the first thing thrown, also after other issues', () => {
  const Def = structDef(int('a'), int('b', { check: boom }));
  expect(errorOf(conform(Def, { a: 'x', b: 1 })).cause.message).toBe('boom');
});

test('a write hook gets neither an absent value, nor one that is only tested or copied', () => {
  const write = jest.fn(ok);
  const Def = structDef(nested('a', int({ optional: true }), { write }));
  expect(valueOf(simplify(Def, {}))).toStrictEqual({});
  expect(Def.byName.a.is(1)).toBe(true);
  expect(valueOf(conform(int({ default: 1, write }), undefined))).toBe(1);
  expect(write).not.toHaveBeenCalled();
});

test("a cell that fails its check is not read again in the column's notation", async () => {
  const check = jest.fn((n) => n < 5);
  const Def = structDef(int('a', { check, accept: [numberLocale('de-DE')] }));
  const [result] = await collect(readCsv(Def, 'a\n1.000.000\n'));
  expect(faultsOf(result)).toEqual(['check at a']);
  expect(check).toHaveBeenCalledTimes(1);
});

test('a read hook gets a long number from a reader as a number, or else as text', async () => {
  const read = jest.fn(ok);
  await collect(readNdjson(rat({ read }), '0.50000000000000000000\n0.10000000000000000001\n'));
  expect(read.mock.calls.map(([input]) => input)).toEqual([0.5, '0.10000000000000000001']);
});
