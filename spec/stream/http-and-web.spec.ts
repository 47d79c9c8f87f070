import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { int, structDef } from 'structable';
import { readCsv } from 'structable/csv';
import { conformAll, oks, readJsonArray, readNdjson, writeNdjson } from 'structable/stream';
import { errorOf } from '../support/results.js';
import { collect, outcomes } from './sources.js';

const Row = structDef(int('id'));

/** Starts an upload that never ends, and gives the reply that comes once `read` has returned. */
async function replyAfter(read, body) {
  const server = createServer(async (request, response) => {
    await read(request);
    response.writeHead(400).end('bad record');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const upload = send({ host: '127.0.0.1', port: server.address().port, method: 'POST' });
  try {
    upload.write(body);
    const [response] = await once(upload, 'response');
    return [response.statusCode, await text(response)];
  } finally {
    upload.destroy();
    server.closeAllConnections();
    server.close();
  }
}

async function leave(items) {
  for await (const item of items) if (item) break;
}

const LINES = '{"id":1}\n{"id":"x"}\n';

test.each([
  ['readNdjson', (request) => leave(readNdjson(Row, request)), LINES],
  ['readJsonArray', (request) => leave(readJsonArray(Row, request)), '[{"id":1},'],
  ['readCsv', (request) => leave(readCsv(Row, request)), `id\n${'1\n'.repeat(5000)}`],
  ['batches', (request) => leave(readNdjson(Row, request).batches()), LINES],
  ['oks', (request) => leave(oks(readNdjson(Row, request), jest.fn())), LINES],
  ['a fatal error', (request) => leave(readJsonArray(Row, request)), LINES],
  ['an unread reader', (request) => oks(readNdjson(Row, request), jest.fn()).return(), LINES],
])('a server can still reply after leaving %s', async (_, read, body) => {
  expect(await replyAfter(read, body)).toEqual([400, 'bad record']);
});

describe('a web stream', () => {
  const lines = () => ReadableStream.from(['{"id":1}\n', '{"id":2}\n']);

  describe.each([
    ['was iterated', (stream) => collect(stream)],
    ['was left early', (stream) => leave(stream)],
    ['was cancelled', (stream) => stream.cancel()],
    ['was read by a reader of ours', (stream) => collect(readNdjson(Row, stream))],
    ['is locked', (stream) => stream.getReader()],
  ])('that %s', (_, use) => {
    test.each([readNdjson, readJsonArray, readCsv, conformAll, writeNdjson])(
      'gives %p the fatal Err of a used Node stream',
      async (read) => {
        const [web, node] = [lines(), Readable.from(['{"id":1}\n'])];
        await use(web);
        await collect(node);
        const [fromWeb, fromNode] = [await collect(read(Row, web)), await collect(read(Row, node))];
        expect(fromWeb).toHaveLength(1);
        expect(errorOf(fromWeb[0]).toJSON()).toEqual(errorOf(fromNode[0]).toJSON());
        expect(errorOf(fromWeb[0])).toMatchObject({ fatal: true, issues: [{ code: 'source' }] });
      },
    );
  });

  test('that is the body of a used Response is an Err', async () => {
    const response = new Response(LINES);
    await response.text();
    expect(await outcomes(readNdjson(Row, response.body))).toEqual(['source on line 1']);
  });

  test('that is empty has no records', async () => {
    const empty = new ReadableStream({ start: (controller) => controller.close() });
    expect(await collect(readNdjson(Row, empty))).toEqual([]);
  });

  test('that was read in part gives the rest', async () => {
    const stream = lines();
    const reader = stream.getReader();
    await reader.read();
    reader.releaseLock();
    expect(await outcomes(readNdjson(Row, stream))).toEqual([{ id: 2 }]);
  });

  test('that has failed gives its own error', async () => {
    const failed = new ReadableStream({ start: (controller) => controller.error('gone') });
    expect(errorOf((await collect(readNdjson(Row, failed)))[0]).cause).toBe('gone');
  });
});
