import { createReadStream } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { gzipSync } from 'node:zlib';
import { err, ok } from 'neverthrow';
import { int, str, structDef } from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import {
  conformAll,
  oks,
  readJsonArray,
  readNdjson,
  writeJsonArray,
  writeNdjson,
} from 'structable/stream';
import { errorOf } from '../support/results.js';
import { collect } from './sources.js';

const Row = structDef(int('id'), str('name'));
const ROW = '{"id":1,"name":"a"}';
const THROW = { fatal: 'throw' };

function* failing() {
  yield { id: 1, name: 'a' };
  throw new Error('the database went away');
}

const sink = () => new Writable({ objectMode: true, write: (_chunk, _encoding, done) => done() });

describe.each([
  ['a missing file', 'source', () => readNdjson(Row, createReadStream('no-such-file.ndjson'))],
  ['a CSV with other columns', 'missing', () => readCsv(Row, 'x,y\n1,2\n')],
  ['a CSV whose quote never closes', 'syntax', () => readCsv(Row, 'id,name\n1,"a\n2,b\n3,c\n')],
  ['an array that is cut off', 'syntax', () => readJsonArray(Row, `[${ROW},{"id":`)],
  ['a gzipped file', 'encoding', () => readNdjson(Row, gzipSync(ROW))],
  ['values whose source fails', 'source', () => conformAll(Row, failing())],
  ...[writeNdjson, writeJsonArray, writeCsv].map((write) => [
    `${write.name} whose source fails`,
    'source',
    () => write(Row, failing()),
  ]),
])('%s', (_, code, open) => {
  test('ends with a fatal error', async () => {
    const error = errorOf((await collect(open())).at(-1));
    expect(error).toMatchObject({ fatal: true, issues: [{ code }] });
    expect(JSON.parse(JSON.stringify(error)).fatal).toBe(true);
  });

  test('goes to onErr by default', async () => {
    const onErr = jest.fn();
    await pipeline(oks(open(), onErr), sink());
    expect(onErr.mock.calls).toMatchObject([[{ fatal: true }]]);
  });

  test("rejects a pipeline under fatal: 'throw'", async () => {
    const onErr = jest.fn();
    await expect(pipeline(oks(open(), onErr, THROW), sink())).rejects.toMatchObject({
      fatal: true,
      issues: [{ code }],
      stack: expect.stringContaining('StructError'),
    });
    expect(onErr).not.toHaveBeenCalled();
  });
});

test('a bad record is not fatal, even as the last', async () => {
  const errors = [];
  const rows = oks(readNdjson(Row, `${ROW}\n{"id":`), (error) => errors.push(error), THROW);
  expect(await collect(rows)).toEqual([{ id: 1, name: 'a' }]);
  expect(errors).toHaveLength(1);
  expect(errors[0].fatal).toBeUndefined();
  expect(errors[0].toJSON()).not.toHaveProperty('fatal');
});

test("a later stage rejects with the reader's own error, after the good records", async () => {
  const written = [];
  const piped = pipeline(
    Readable.from([`[${ROW},\n{"id":`]),
    (bytes) => oks(readJsonArray(Row, bytes), jest.fn(), THROW),
    (rows) => oks(writeNdjson(Row, rows), jest.fn(), THROW),
    async (pieces) => {
      for await (const piece of pieces) written.push(piece);
    },
  );
  await expect(piped).rejects.toMatchObject({
    issues: [{ code: 'syntax' }],
    position: { record: 2, line: 2 },
    raw: '{"id":',
  });
  expect(written).toEqual([`${ROW}\n`]);
});

test('errors of other types always go to onErr', async () => {
  const onErr = jest.fn();
  expect(await collect(oks([err(null), err({ fatal: true }), ok(1)], onErr, THROW))).toEqual([1]);
  expect(onErr).toHaveBeenCalledTimes(2);
});

test.each([{ fatal: true }, { fatl: 'throw' }])('the option %j throws', (options) => {
  expect(() => oks([], jest.fn(), options)).toThrow(TypeError);
});
