import {
  conform,
  conformer,
  int,
  is,
  json,
  list,
  parse,
  simplify,
  stringify,
  structDef,
} from 'structable';
import { boom, errorOf, faultsOf, issueOf, nest, revoked } from '../support/results.js';

describe.each([conform, simplify, stringify])('%p', (operation) => {
  test('ends a cycle at maxDepth, with a short message', () => {
    const cycle = {};
    cycle.left = cycle.right = cycle;
    const result = operation(json(), cycle);
    expect(issueOf(result)).toMatchObject({
      code: 'limit',
      rule: 'maxDepth',
      params: { maxDepth: 256 },
    });
    expect(result.error.message.length).toBeLessThan(300);
  });

  test('counts levels exactly', () => {
    const Def = structDef(list('a', list(int())));
    expect(operation(Def, { a: [[1]] }, { maxDepth: 3 }).isOk()).toBe(true);
    expect(faultsOf(operation(Def, { a: [[1]] }, { maxDepth: 2 }))).toEqual(['limit at a.0']);
  });

  test('gives an Err when maxDepth is more than the stack holds', () => {
    const deep = nest(100_000, (inner) => [inner]);
    expect(issueOf(operation(json(), deep, { maxDepth: Infinity })).code).toBe('limit');
  });

  test('stops shared references that unfold, and a sparse array, at maxValues', () => {
    const unfolding = nest(60, (inner) => [inner, inner], 1);
    expect(issueOf(operation(json(), unfolding, { maxValues: 10_000 })).rule).toBe('maxValues');
    expect(issueOf(operation(list(int()), new Array(4e9))).params).toEqual({
      maxValues: 10_000_000,
    });
  });

  test('stops at maxIssues, and says so', () => {
    const error = errorOf(operation(list(int()), Array(1e6).fill('x')));
    expect([error.issues.length, error.truncated]).toEqual([100, true]);
    expect(errorOf(operation(list(int()), ['x'])).truncated).toBe(false);
  });

  test('reads nothing past the issue at which it stops', () => {
    const input = Object.defineProperty({ a: 'x' }, 'b', { get: boom });
    expect(faultsOf(operation(structDef(int('a'), int('b')), input, { maxIssues: 1 }))).toEqual([
      'type at a',
    ]);
  });

  test('gives an Err for a getter that throws, at its path', () => {
    const input = { lines: [{ a: 'x' }, Object.defineProperty({}, 'a', { get: boom })] };
    const result = operation(structDef(list('lines', structDef(int('a')))), input);
    expect(faultsOf(result)).toEqual(['type at lines.0.a', 'callback at lines.1.a']);
    expect(result.error.cause.message).toBe('boom');
  });

  test.each([int(), json(), list(int()), structDef(int('a'))])(
    'gives an Err for a revoked proxy as $kind',
    (shape) => {
      expect(errorOf(operation(shape, revoked())).message).not.toBe('');
      expect(is(shape, revoked())).toBe(false);
    },
  );

  test('gives an Err for a proxy that will not list its keys', () => {
    const input = new Proxy({}, { ownKeys: boom });
    expect(faultsOf(operation(list(structDef(int('a'))), [input]))).toEqual([
      'missing at 0.a',
      'callback at 0',
    ]);
  });

  test.each([{ maxIssue: 1 }, { maxDepth: 0 }, { unknownKeys: 'drop' }, { coerce: 'no' }, 1])(
    'throws on the wrong option %p',
    (options) => {
      expect(() => operation(int(), 1, options)).toThrow(TypeError);
    },
  );
});

test.each(['', '1e400,'])('parse ends 100,000 levels with an Err %#', (long) => {
  const text = `[${long}${'['.repeat(100_000)}${']'.repeat(100_001)}`;
  expect(errorOf(parse(json(), text)).issues.at(-1).rule).toBe('maxDepth');
});

test('each call has its own budget', () => {
  const run = conformer(list(int()), { maxValues: 10 });
  for (let call = 0; call < 11; call++) expect(run([1, 2, 3]).isOk()).toBe(true);
});

test.each([
  [{ maxDepth: 1 }, 'more than 1 levels; look for a cycle, or raise maxDepth'],
  [{ maxValues: 3 }, 'more than 3 values; look for a cycle, or raise maxValues'],
])('past %j the issue names the mend, and nothing more is reported', (options, message) => {
  const result = conform(list(list(int())), [[1, 2], ['x']], options);
  expect([issueOf(result).message, result.error.truncated]).toEqual([message, true]);
});

test('counts values exactly, the outermost too', () => {
  expect(conform(list(int()), [1, 2], { maxValues: 3 }).isOk()).toBe(true);
  expect(issueOf(conform(list(int()), [1, 2], { maxValues: 2 })).rule).toBe('maxValues');
});

test.each(['Maximum call stack size exceeded', 'too much recursion'])(
  'a stack that runs out in a callback with %p is a limit',
  (words) => {
    const check = () => {
      throw new RangeError(words);
    };
    expect(issueOf(conform(int({ check }), 1))).toMatchObject({
      rule: 'maxDepth',
      message: 'nested too deeply for the call stack',
    });
  },
);

test('a getter that throws ends the walk, and is named', () => {
  const input = [Object.defineProperty({}, 'a', { get: boom }), { a: 'x' }];
  const error = errorOf(conform(list(structDef(int('a'))), input));
  expect([error.message, error.truncated]).toEqual(['[0].a: a getter or proxy threw; boom', true]);
});

test('a revoked proxy is reported at the root', () => {
  expect(issueOf(conform(list(int()), revoked()))).toMatchObject({ code: 'callback', path: [] });
});

test('a call that has failed leaves nothing for the next', () => {
  const run = conformer(list(int()));
  expect(faultsOf(run(['x']))).toEqual(['type at 0']);
  expect(faultsOf(run([1, 'x']))).toEqual(['type at 1']);
});

test('a getter may conform to the same shape while it is being read', () => {
  const Def = structDef(int('a'), int('b'));
  const input = {
    a: 'x',
    get b() {
      return errorOf(conform(Def, { a: 1, b: 'y' })).issues.length;
    },
  };
  expect(faultsOf(conform(Def, input))).toEqual(['type at a']);
});
