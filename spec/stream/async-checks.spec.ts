import { Readable } from 'node:stream';
import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { versioned } from 'structable/migrate';
import * as stream from 'structable/stream';
import { readRows } from 'structable/table';
import { boom, errorOf, faultsOf, valueOf } from '../support/results.js';
import { collect, counting, idle, never, summaries, upTo, watched } from './sources.js';

const recordsOf = (ids) => ids.map((id) => ({ id }));
const linesOf = (ids) => recordsOf(ids).map((record) => JSON.stringify(record));
const webStream = (items) => ReadableStream.from(items);

const READERS = {
  readNdjson: (def, ids, options) => stream.readNdjson(def, linesOf(ids).join('\n'), options),
  readJsonArray: (def, ids, options) => stream.readJsonArray(def, `[${linesOf(ids)}]`, options),
  readJsonSequence: (def, ids, options) =>
    stream.readJsonSequence(def, linesOf(ids).join(''), options),
  readCsv: (def, ids, options) => readCsv(def, `id\n${ids.join('\n')}`, options),
  readRows: (def, ids, options) => readRows(def, [['id'], ...ids.map((id) => [id])], options),
};

const CONFORMERS = {
  conformAll: (def, ids, options) => stream.conformAll(def, recordsOf(ids), options),
  'conformAll of a Node stream': (def, ids, options) =>
    stream.conformAll(def, Readable.from(recordsOf(ids)), options),
  conformStream: (def, ids, options) =>
    webStream(recordsOf(ids)).pipeThrough(stream.conformStream(def, options)),
};

const defWith = (options) => s.structDef(s.int('id', options));

describe.each(Object.entries({ ...READERS, ...CONFORMERS }))('%s', (name, read) => {
  test.each([
    [undefined, name in READERS ? 64 : 1],
    [1, 1],
    [7, 7],
    [Infinity, 300],
  ])('with the concurrency %p, %d checks run at once', async (concurrency, peak) => {
    const check = watched((id) => id !== 2);
    const results = await summaries(
      read(defWith({ checkAsync: check.call }), upTo(300), { concurrency }),
    );
    expect(results).toEqual(recordsOf(upTo(300)).with(1, 'check at 2'));
    expect(check.peak).toBe(peak);
  });

  test('a callback that throws is a bad record by default', async () => {
    const def = defWith({ checkAsync: async (id) => id !== 1 || boom() });
    expect(await summaries(read(def, [1, 2]))).toEqual(['callback at 1', { id: 2 }]);
  });

  test.each([
    ['check', undefined],
    ['checkAsync', 1],
  ])('onThrow: a %s that throws ends the stream', async (option, concurrency) => {
    for (const failing of [3, 1100]) {
      const check = jest.fn((id) => (id === failing ? boom() : id !== 2));
      const results = await collect(
        read(defWith({ [option]: check }), upTo(1200), { onThrow: 'fatal', concurrency }),
      );
      expect(results.filter((result) => result.isErr())).toHaveLength(2);
      expect(results).toHaveLength(failing);
      expect(errorOf(results.at(-1))).toMatchObject({
        fatal: true,
        cause: { message: 'boom' },
        position: { record: failing },
      });
      expect(check).toHaveBeenCalledTimes(failing);
    }
  });

  test('onThrow: earlier checks finish, and later ones are not awaited', async () => {
    const checks = [() => idle().then(() => true), boom, never];
    const def = defWith({ checkAsync: async (id) => checks[id - 1]() });
    const results = read(def, [1, 2, 3], { onThrow: 'fatal', concurrency: 3 });
    expect(await summaries(results)).toEqual([{ id: 1 }, 'fatal callback at 2']);
  });

  test('onThrow: a check that throws waits behind async checks', async () => {
    const def = defWith({ check: (id) => id !== 2 || boom(), checkAsync: watched().call });
    const results = read(def, upTo(9), { onThrow: 'fatal', concurrency: 5 });
    expect(await summaries(results)).toEqual([{ id: 1 }, 'fatal callback at 2']);
  });

  test('leaving the loop starts no more checks', async () => {
    const check = watched();
    for await (const result of read(defWith({ checkAsync: check.call }), upTo(500), {
      concurrency: 4,
    })) {
      expect(valueOf(result)).toEqual({ id: 1 });
      break;
    }
    const { calls } = check;
    for (let turn = 0; turn < 5; turn++) await idle();
    expect(check.calls).toBe(calls);
    expect(calls).toBeLessThanOrEqual(8);
  });

  test('a wrong option throws', () => {
    expect(() => read(defWith({}), [], { concurrency: 0 })).toThrow('concurrency must be');
    expect(() => read(defWith({}), [], { onThrow: true })).toThrow("'err' or 'fatal'");
  });
});

describe('the checks of one list', () => {
  const listOf = (check) => s.list(s.int({ checkAsync: check.call }));

  test.each([
    [undefined, 200],
    [5, 5],
  ])('conformAsync with the concurrency %p runs %d at once', async (concurrency, peak) => {
    const check = watched((n) => n % 90 !== 0);
    const result = await s.conformAsync(listOf(check), upTo(200), { concurrency });
    expect(faultsOf(result)).toEqual(['check at 89', 'check at 179']);
    expect(check.peak).toBe(peak);
  });

  test('they share one limit with other records', async () => {
    const check = watched();
    const file = `[${upTo(30)}]\n`.repeat(9);
    expect(await summaries(stream.readNdjson(listOf(check), file, { concurrency: 4 }))).toEqual(
      Array(9).fill(upTo(30)),
    );
    expect(check.peak).toBe(4);
  });

  test('leaving the loop starts no more of them', async () => {
    const check = watched();
    const lines = `[1]\n[${upTo(30)}]`;
    for await (const result of stream.readNdjson(listOf(check), lines, { concurrency: 2 })) {
      expect(valueOf(result)).toEqual([1]);
      break;
    }
    const { calls } = check;
    for (let turn = 0; turn < 5; turn++) await idle();
    expect(check.calls).toBe(calls);
  });

  test('loadAsync takes the option too', async () => {
    const check = watched();
    const history = versioned(listOf(check)).step(1, listOf(check), (old) => old);
    valueOf(await history.loadAsync({ version: 0, data: upTo(9) }, { concurrency: 2 }));
    expect(check).toMatchObject({ calls: 18, peak: 2 });
  });
});

describe("onThrow: 'fatal'", () => {
  const throwing = (thrown) => () => {
    throw thrown;
  };
  const converting = { conform: boom, simplify: String };

  test.each([
    ['undefined', s.int({ check: throwing(undefined) }), 1],
    ['an Error with no message', s.int({ checkAsync: throwing(new Error()) }), 1],
    ['in a secret field', s.int({ secret: true, checkAsync: boom }), 1],
    ['in a union', s.union([s.int({ check: boom }), s.num()]), 1],
    ['in an item that may be dropped', s.list(s.int({ check: boom }), { invalid: 'drop' }), [1]],
    ['in a transform', s.transform(s.int(), converting), 1],
    ['in a default', defWith({ default: boom }), {}],
    ['past maxIssues', s.list(s.int({ checkAsync: (n) => n > 1 && boom() })), [1, 2]],
  ])('sees a throw: %s', async (_name, shape, value) => {
    const results = stream.conformAll(shape, [value, value], { onThrow: 'fatal', maxIssues: 1 });
    expect(await summaries(results)).toEqual(['fatal callback at 1']);
  });

  test('sees a throw among other issues', async () => {
    const results = stream.conformAll(s.list(s.int({ check: boom })), [['x', 1], []], {
      onThrow: 'fatal',
    });
    expect(await summaries(results)).toEqual(['fatal type at 1']);
  });

  test('keeps the text of the record, and closes the source', async () => {
    const source = counting(Infinity, (n) => `{"id":${n}}\n`);
    const def = defWith({ checkAsync: async (id) => id < 3 || boom() });
    const error = errorOf(
      await stream.readNdjson(def, source.items, { onThrow: 'fatal' }).collect(),
    );
    expect([error.position, error.raw]).toEqual([{ record: 3, line: 3 }, '{"id":3}']);
    await idle();
    expect(source.isClosed).toBe(true);
  });

  test.each([
    [stream.writeNdjson, '{"id":1}\n'],
    [stream.writeJsonArray, '[\n{"id":1}\n]\n'],
    [writeCsv, 'id\n1\n'],
  ])('ends a writer, whose file is still valid: %p', async (write, file) => {
    const def = defWith({ check: (id) => id !== 2 || boom() });
    const pieces = await summaries(write(def, recordsOf([1, 2, 3]), { onThrow: 'fatal' }));
    expect([pieces.pop(), pieces.join('')]).toEqual(['fatal callback at 2', file]);
  });
});
