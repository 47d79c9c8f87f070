import { datetime, int, rat, str, structDef } from 'structable';
import { isVersioned, versioned } from 'structable/migrate';
import { boom, errorOf, issueOf, revoked, valueOf } from '../support/results.js';

const V0 = structDef(str('name'), datetime('seen'));
const V1 = structDef(str('fullName'), datetime('seen'));
const V2 = structDef(str('fullName'), int('year'), rat('credit', { default: 0.5 }));

const First = versioned(V0).step(1, V1, ({ name, seen }) => ({ fullName: name, seen }));
const toV2 = ({ fullName, seen }) => ({ fullName, year: seen.getUTCFullYear() });
const Account = First.step(2, V2, toV2);

const OLD = Object.freeze({ name: 'Ann', seen: '2019-01-25T00:00:00Z' });
const SAVED = { version: 2, data: { fullName: 'Ann', year: 2019, credit: 0.5 } };

describe.each(['load', 'loadAsync'])('%s', (way) => {
  test.each([
    [OLD, true],
    [{ version: 0, data: OLD }, true],
    [{ version: 1, data: { fullName: 'Ann', seen: OLD.seen } }, true],
    [SAVED, false],
  ])('takes %j to the latest version', async (stored, migrated) => {
    const before = JSON.stringify(stored);
    const loaded = valueOf(await Account[way](stored));
    expect(loaded).toMatchObject({ version: 2, migrated });
    expect(loaded.data.credit.toFraction()).toBe('1/2');
    expect(valueOf(Account.save(loaded.data))).toEqual(SAVED);
    expect(JSON.stringify(stored)).toBe(before);
  });

  test('leaves the stored input alone, whatever a step does', async () => {
    const stored = { name: 'Ann', seen: new Date(0) };
    const Rude = versioned(V0).step(1, V0, (old) => (old.seen.setTime(5), old));
    expect(+valueOf(await Rude[way](stored)).data.seen).toBe(5);
    expect(+stored.seen).toBe(0);
  });

  test.each([
    [3, 'newer than 2'],
    [-1, 'no version -1'],
  ])('refuses version %d', async (version, words) => {
    expect(issueOf(await Account[way]({ version, data: {} }))).toEqual({
      code: 'version',
      path: ['version'],
      message: expect.stringContaining(words),
      params: { version, latest: 2 },
    });
  });

  test('says in which version the data is bad', async () => {
    const result = await Account[way]({ version: 1, data: { fullName: 'Ann', seen: 1 } });
    expect(issueOf(result)).toMatchObject({ path: ['data', 'seen'], params: { version: 1 } });
    expect(errorOf(result).message).toContain('in version 1');
    expect(issueOf(await Account[way](revoked())).params).toEqual({ version: 0 });
  });

  test.each([
    [{ ...OLD, extra: 1 }, ['extra']],
    [{ ...SAVED, extra: 1 }, ['extra']],
    [{ version: 2, data: { ...SAVED.data, extra: 1 } }, ['data', 'extra']],
  ])('loses no key of %j, unless told to', async (stored, path) => {
    expect(issueOf(await Account[way](stored))).toMatchObject({ code: 'unknown_key', path });
    expect((await Account[way](stored, { unknownKeys: 'strip' })).isOk()).toBe(true);
  });

  test.each([
    [boom, 'callback', 'the step to version 2 threw; boom'],
    [() => undefined, 'missing', 'from the step to version 2'],
    [(old) => ({ ...toV2(old), year: '2019' }), 'type', 'from the step to version 2'],
    [(old) => ({ ...old, ...toV2(old) }), 'unknown_key', 'from the step to version 2'],
  ])('says which step failed: %#', async (step, code, words) => {
    expect(issueOf(await First.step(2, V2, step)[way](OLD))).toMatchObject({
      code,
      message: expect.stringContaining(words),
      params: { version: 2 },
    });
  });

  test('keeps what a step threw, unless it may tell a secret', async () => {
    const failing = (secret) => {
      const Note = versioned(str({ secret })).step(1, str(), JSON.parse);
      return Note[way]('hunter2');
    };
    expect(errorOf(await failing(false)).cause.name).toBe('SyntaxError');
    const { message, cause } = errorOf(await failing(true));
    expect([message, cause]).toEqual(['the step to version 1 threw', undefined]);
  });
});

test('only loadAsync waits for a step or a check', async () => {
  const Checked = str({ checkAsync: async (name) => name !== 'taken' });
  const Slow = versioned(str()).step(1, Checked, async (name) => name.trim());
  expect(valueOf(await Slow.loadAsync(' a ')).data).toBe('a');
  expect(issueOf(await Slow.loadAsync('taken')).code).toBe('check');
  expect(issueOf(Slow.load('a')).message).toContain('use loadAsync');
  const Rejecting = versioned(str()).step(1, str(), async () => boom());
  expect(issueOf(await Rejecting.loadAsync('a')).message).toContain('threw; boom');
  expect(issueOf(Rejecting.load('a')).code).toBe('callback');
});

test('a step makes a new history, and leaves the old one as it was', () => {
  expect([versioned(V0).latest, First.latest, Account.latest]).toEqual([0, 1, 2]);
  expect(valueOf(versioned(V0).load(OLD)).migrated).toBe(false);
});

test('a value that only one version keeps secret is shown by none', () => {
  const Later = versioned(int()).step(1, str({ secret: true }), String);
  const Earlier = versioned(str({ secret: true })).step(1, int(), String);
  for (const History of [Later, Earlier]) {
    expect(JSON.stringify(errorOf(History.load('hunter2')))).not.toContain('hunter2');
  }
});

test('save checks the data, and loses no key', () => {
  expect(issueOf(Account.save({ fullName: 'Ann', year: 1, extra: 1 })).code).toBe('unknown_key');
  expect(issueOf(Account.save({ fullName: 'Ann', year: 1.5 })).path).toEqual(['year']);
});

test.each([
  [() => First.step(3, V2, toV2), 'the next is 2, not 3'],
  [() => First.step(1, V2, toV2), 'the next is 2, not 1'],
  [() => versioned(V0).step(-1, V1, toV2), 'the next is 1'],
  [() => First.step(2, V2), 'the migration must be a function'],
  [() => First.step(2, {}, toV2), 'the shape must be'],
  [() => versioned(), 'the shape must be'],
])('a wrong history is a TypeError: %#', (define, complaint) => {
  expect(define).toThrow(TypeError);
  expect(define).toThrow(complaint);
});

test('an envelope has an integer version and a data', () => {
  const envelopes = [SAVED, { version: -1, data: null }];
  const others = [
    null,
    [],
    { version: 1 },
    { version: '1', data: 1 },
    { version: 1.5, data: 1 },
    revoked(),
  ];
  expect(envelopes.map(isVersioned)).toEqual([true, true]);
  expect(others.map(isVersioned)).not.toContain(true);
});

describe('an envelope whose version is not an integer', () => {
  const Defaulted = structDef(int('size', { default: 12 }));

  test.each(['1', 1.5, null])('is not stripped down to the defaults: %j', (version) => {
    for (const options of [{}, { unknownKeys: 'strip' }] as const) {
      const result = versioned(Defaulted).load({ version, data: { size: 20 } }, options);
      expect(issueOf(result)).toMatchObject({ code: 'version', path: ['version'] });
    }
  });

  test('is version 0 if that declares or keeps those keys', () => {
    const stored = { version: '1', data: 'a' };
    const Own = structDef(str('version'), str('data'));
    expect(valueOf(versioned(Own).load(stored)).data).toEqual(stored);
    expect(valueOf(versioned(structDef()).load(stored, { unknownKeys: 'keep' })).data).toEqual(
      stored,
    );
  });
});
