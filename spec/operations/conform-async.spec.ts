import {
  conform,
  conformAsync,
  int,
  is,
  list,
  num,
  parse,
  simplify,
  str,
  stringify,
  structDef,
  union,
} from 'structable';
import { errorOf, faultsOf, issueOf, valueOf } from '../support/results.js';

const later = (value) => new Promise((resolve) => setImmediate(resolve, value));
const isFree = (name) => later(name !== 'taken' || 'is taken');
const Signup = structDef(int('age'), list('names', str({ checkAsync: isFree }), { key: 'n' }));

test('runs the checks, and reports them at their paths', async () => {
  expect(valueOf(await conformAsync(Signup, { age: '1', n: ['a'] }))).toEqual({
    age: 1,
    names: ['a'],
  });
  expect(issueOf(await conformAsync(Signup, { age: 1, n: ['a', 'taken'] }))).toMatchObject({
    code: 'check',
    path: ['n', 1],
    message: 'is taken',
  });
});

test('runs them side by side, and reports them in declared order', async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const Def = structDef(
    int('a', { checkAsync: () => released }),
    int('b', { checkAsync: async () => !!release(false) }),
  );
  expect(faultsOf(await conformAsync(Def, { a: 1, b: 2 }))).toEqual(['check at a', 'check at b']);
  expect(errorOf(await conformAsync(Def, { a: 1, b: 2 }, { maxIssues: 1 })).truncated).toBe(true);
});

test('runs none until all else is good, and none of a value that was not taken', async () => {
  const checkAsync = jest.fn(() => later(false));
  const field = int({ checkAsync, maybe: true });
  expect(faultsOf(await conformAsync(list(field), [1, 'x']))).toEqual(['type at 1']);
  valueOf(await conformAsync(field, null));
  valueOf(await conformAsync(union([field, str()]), '1'));
  valueOf(await conformAsync(list(list(field), { invalid: 'drop' }), [[1, 'x']]));
  expect(checkAsync).not.toHaveBeenCalled();
  expect(faultsOf(await conformAsync(list(union([field, num()])), [1]))).toEqual(['check at 0']);
});

test('tells a check of the fields before it', async () => {
  const checkAsync = jest.fn(() => later(true));
  valueOf(
    await conformAsync(structDef(int('a'), int('b', { checkAsync }), int('c')), {
      a: 1,
      b: '2',
      c: 3,
    }),
  );
  expect(checkAsync).toHaveBeenCalledWith(2, { parent: { a: 1 }, root: { a: 1 }, path: ['b'] });
});

test('gives an Err for a check that rejects, under the wording and secrecy of its field', async () => {
  const checkAsync = (value) => Promise.reject(new Error(`no ${value}`));
  expect(errorOf(await conformAsync(int({ checkAsync }), 1)).cause.message).toBe('no 1');
  expect(errorOf(await conformAsync(int({ checkAsync, message: 'Later.' }), 1)).message).toBe(
    'Later.',
  );
  const secret = errorOf(await conformAsync(int({ checkAsync, secret: true }), 1));
  expect([secret.message, secret.cause]).toEqual(['checkAsync threw', undefined]);
});

test('conform and parse name the mend; the outward operations skip it', () => {
  for (const result of [
    conform(Signup, { age: 1, n: ['a'] }),
    parse(Signup, '{"age":1,"n":["a"]}'),
  ]) {
    expect(issueOf(result)).toMatchObject({
      code: 'callback',
      message: expect.stringContaining('conformAsync'),
    });
  }
  const value = { age: 1, names: ['taken'] };
  expect([
    simplify(Signup, value).isOk(),
    stringify(Signup, value).isOk(),
    is(Signup, value),
  ]).toEqual([true, true, true]);
});

test('a check that returns a promise names the mend, and its rejection is handled', async () => {
  const then = jest.fn();
  expect(issueOf(conform(int({ check: () => ({ then }) }), 1)).message).toContain('use checkAsync');
  await later();
  expect(then).toHaveBeenCalledWith(expect.any(Function), expect.any(Function));
});

test('~standard waits only if there is a check to wait for', async () => {
  const { validate, version, vendor } = Signup['~standard'];
  expect([version, vendor]).toEqual([1, 'structable']);
  expect(validate({ age: '1', n: [] })).toEqual({ value: { age: 1, names: [] } });
  expect(await validate({ age: 1, n: ['taken'] })).toMatchObject({
    issues: [{ path: ['n', 0], message: 'is taken' }],
  });
});
