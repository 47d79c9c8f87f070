import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { date, int, structDef } from 'structable';
import {
  conformAll,
  conformStream,
  oks,
  readJsonArray,
  readNdjson,
  writeJsonArray,
  writeNdjson,
} from 'structable/stream';
import { revoked } from '../support/results.js';
import { collect, outcomes } from './sources.js';

const Row = structDef(int('id'), date('2019'));
const wire = (id) => ({ id, 2019: '2019-01-25' });
const rich = (id) => ({ id, 2019: new Date('2019-01-25') });
const summary = (results) =>
  results.map((result) =>
    result.match(
      (value) => value.id,
      ({ position }) => position,
    ),
  );

function* failingAfter(...items) {
  yield* items;
  throw new Error('reset');
}

describe('conformAll', () => {
  const values = [wire('1'), wire('x'), wire(3)];

  test.each([() => values, () => Readable.from(values), () => ReadableStream.from(values)])(
    'takes %p',
    async (source) => {
      expect(summary(await collect(conformAll(Row, source())))).toEqual([1, { record: 2 }, 3]);
    },
  );

  test('takes more than a batch, and a promise as a value like any other', async () => {
    const ids = Array.from({ length: 600 }, (_, id) => id);
    expect(await outcomes(conformAll(int(), ids))).toEqual(ids);
    expect((await collect(conformAll(int(), [Promise.resolve(1)])))[0].isErr()).toBe(true);
  });

  test('runs the checks that wait, and ends with an Err when the source fails', async () => {
    const results = await collect(
      conformAll(int({ checkAsync: async (n) => n > 1 }), failingAfter(1, 2)),
    );
    expect(results.map((result) => result.error?.issues[0].code)).toEqual([
      'check',
      undefined,
      'source',
    ]);
  });

  test('gives one Err for what is no source, and shows no text of it', async () => {
    for (const source of ['hunter2', revoked()]) {
      const [{ error }] = await collect(conformAll(Row, source));
      expect([error.issues[0].code, error.message.includes('hunter2')]).toEqual(['source', false]);
    }
  });

  test('has a twin that is a TransformStream', async () => {
    const results = await collect(
      ReadableStream.from(values).pipeThrough(conformStream(Row, { coerce: false })),
    );
    expect(summary(results)).toEqual([{ record: 1 }, { record: 2 }, 3]);
  });
});

describe.each([
  [writeNdjson, readNdjson, '{"id":1,"2019":"2019-01-25"}\n'],
  [writeJsonArray, readJsonArray, '[\n{"id":1,"2019":"2019-01-25"}\n]\n'],
])('%p', (write, read, fileOfOne) => {
  const fileOf = (pieces) => pieces.map((piece) => piece.unwrapOr('')).join('');

  test('writes declared order', async () => {
    expect(fileOf(await collect(write(Row, [rich(1)])))).toBe(fileOfOne);
  });

  test.each([
    [[], []],
    [['x'], []],
    [
      ['x', 1, 'x', 2, 'x'],
      [1, 2],
    ],
  ])('of %p, writes a valid file of the good ones', async (ids, good) => {
    const pieces = await collect(write(Row, ids.map(rich)));
    expect(summary(await collect(read(Row, fileOf(pieces))))).toEqual(good);
    expect(pieces.filter((piece) => piece.isErr())).toHaveLength(ids.length - good.length);
  });

  test('writes a valid file when the source fails, and ends with the Err', async () => {
    const pieces = await collect(write(Row, failingAfter(rich(1))));
    expect([fileOf(pieces), pieces.at(-1).error.position]).toEqual([fileOfOne, { record: 2 }]);
  });

  test('fits stream.pipeline', async () => {
    const errors = [];
    let file = '';
    await pipeline(
      Readable.from([`${JSON.stringify(wire(1))}\n{}\n`]),
      (source) => oks(readNdjson(Row, source), (error) => errors.push(error.raw)),
      (rows) => oks(write(Row, rows), (error) => errors.push(error)),
      new Writable({ write: (chunk, _, done) => done(null, (file += chunk)) }),
    );
    expect([file, errors]).toEqual([fileOfOne, ['{}']]);
  });
});

test('oks waits for a handler that gives a promise', async () => {
  const seen = [];
  const onErr = () => new Promise((resolve) => setImmediate(() => resolve(seen.push('err'))));
  for await (const value of oks(conformAll(int(), [1, 'x', 2]), onErr)) seen.push(value);
  expect(seen).toEqual([1, 'err', 2]);
});
