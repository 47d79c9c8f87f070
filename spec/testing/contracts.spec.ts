import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { date, str, structDef } from 'structable';
import { contracts } from 'structable/testing';
import { errorOf, faultsOf, issueOf, valueOf } from '../support/results.js';

let server;
let baseUrl;
let requests;
let answer;

beforeAll(async () => {
  server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, body: await text(request) });
    answer(response, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  baseUrl = `http://127.0.0.1:${server.address().port}/v1`;
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});
beforeEach(() => {
  requests = [];
  answer = (response) => response.end('{}');
});

const send = (request, variables?, more?) =>
  contracts({ baseUrl, endpoints: { it: { request, ...more } } }).send('it', variables);
const answering = (status, body, headers = {}) => {
  answer = (response) => response.writeHead(status, headers).end(body);
};

test('a reply gives its status, headers and rich body', async () => {
  answering(201, '{"born":"2019-01-25"}', { 'X-Id': '7' });
  const reply = valueOf(await send({ path: '/a' }, {}, { response: structDef(date('born')) }));
  expect([reply.status, reply.headers['x-id'], reply.body.born.getFullYear()]).toEqual([
    201,
    '7',
    2019,
  ]);
  expect(requests).toMatchObject([{ method: 'GET', url: '/v1/a', body: '' }]);
});

test('with no response declared, any JSON or no body will do', async () => {
  answering(200, '[1]');
  expect(valueOf(await send({ path: 'a' })).body).toEqual([1]);
  answering(204, '');
  expect(valueOf(await send({ path: 'a', method: 'delete' })).body).toBeUndefined();
});

test('shared variables last, and those of a call come first', async () => {
  const api = contracts({
    baseUrl,
    endpoints: { it: { request: { path: '/{{a}}/{{ b }}?c={{c?}}' } } },
  });
  api.share('a', 1);
  api.share('b', 'shared');
  await api.send('it');
  await api.send('it', { b: 'own', c: false });
  expect(requests.map(({ url }) => url)).toEqual(['/v1/1/shared?c=', '/v1/1/own?c=false']);
  expect(api.shared).toEqual({ a: 1, b: 'shared' });
});

test.each([
  'a/b',
  '../x',
  '//other.example',
  'a?b#c',
  'a&b=c',
  '"}',
  '{{v}}',
  '$&',
  'a\r\nb',
  '%2e%2e',
  'ä +\\',
])('the value %j stays one value where it stands', async (v) => {
  const request = { path: '{{v}}/end?p={{v}}', query: { q: ['{{v}}', 1] } };
  valueOf(await send({ ...request, body: { a: '{{v}}', b: ['<{{v}}>'] } }, { v }));
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  valueOf(await send({ ...request, headers, body: { a: '{{v}}', b: 2 } }, { v }));

  const [asJson, asForm] = requests;
  const url = new URL(asJson.url, baseUrl);
  expect(url.pathname.split('/').map(decodeURIComponent)).toEqual(['', 'v1', v, 'end']);
  expect([...url.searchParams].flat()).toEqual(['p', v, 'q', v, 'q', '1']);
  expect(asJson).toMatchObject({ method: 'POST', headers: { 'content-type': 'application/json' } });
  expect(JSON.parse(asJson.body)).toEqual({ a: v, b: [`<${v}>`] });
  expect([...new URLSearchParams(asForm.body)].flat()).toEqual(['a', v, 'b', '2']);
});

test('a placeholder that is a whole JSON value keeps its type', async () => {
  await send(
    { path: '/', body: ['{{n}}', '{{list}}', '{{none}}', '{{gone?}}', 'n={{n}}'] },
    { n: 1, list: [true], none: null },
  );
  expect(JSON.parse(requests[0].body)).toEqual([1, [true], null, '', 'n=1']);
});

test.each([
  [{ path: '/a/{{v}}' }, undefined, 'missing'],
  [{ path: '/a/{{constructor}}' }, 1, 'missing'],
  [{ path: '/', body: { a: '{{v}}' } }, undefined, 'missing'],
  [{ path: '/a/{{v}}' }, '..', 'format'],
  [{ path: '/a/.{{v}}/b' }, '.', 'format'],
  [{ path: '/a/{{v}}/b' }, '.', 'format'],
  [{ path: '/a/{{v}}' }, '', 'format'],
  [{ path: '/a/{{v}}' }, '\ud83d', 'type'],
  [{ path: '/a/{{v}}' }, { a: 1 }, 'type'],
  [{ path: '/', body: '{{v}}' }, new Date(0), 'type'],
  [{ path: '/', headers: { a: '{{v}}' } }, 'hunter2\r\nb: c', 'format'],
  [{ path: '/', headers: { a: '{{v}}' } }, 'hunter2€', 'format'],
  [{ path: '/', headers: { cookie: 'id={{v}}' } }, 'a; b=c', 'format'],
  [{ path: '/', headers: { a: '"{{v}}"' } }, 'a", "b', 'format'],
  [{ path: '/', headers: { a: 'b="{{v}}", c="d"' } }, 'a\\', 'format'],
  [{ path: '/', headers: { a: 'user="{{v}}"' } }, 'domain\\name', 'format'],
  [{ path: '/{{no such}}?key=hunter2' }, 1, 'missing'],
])('%j with %p is not sent', async (request, v, code) => {
  const result = await send(request, { v });
  expect([issueOf(result).code, requests]).toEqual([code, []]);
  expect(errorOf(result).message).toMatch(/was not sent$/);
  expect(errorOf(result).message).not.toContain('hunter2');
});

test('an extra, missing or mistyped key fails', async () => {
  answering(200, '{"id":"1","extra":1}');
  const result = await send({ path: '/' }, {}, { response: { id: 'number', name: 'string' } });
  expect(faultsOf(result)).toEqual(['type at id', 'missing at name', 'unknown_key at extra']);
});

test('a failure shows the request and the reply, but no credential', async () => {
  answer = (response, { headers }) =>
    response
      .writeHead(403)
      .end(`{"error":"bad \x1b ${headers.authorization.slice(7)}"}${'x'.repeat(999)}`);
  const request = {
    path: '/me',
    query: { api_key: 'k-1234' },
    headers: { Authorization: 'Bearer {{t}}', 'X-Trace': 'abc' },
  };
  const error = errorOf(await send(request, { t: 'hunter2hunter2' }, { description: 'reads me' }));
  expect(error).toMatchObject({ status: 403, issues: [{ code: 'response' }] });
  expect(error.message.replace(/x+…$/, '…').split('\n')).toEqual([
    'the status is 403',
    'in it: reads me',
    `GET ${baseUrl}/me?api_key=***`,
    '  accept: application/json',
    '  authorization: ***',
    '  x-trace: abc',
    '403 Forbidden',
    '  {"error":"bad \\u001b ***"}…',
  ]);
  expect(JSON.stringify(error)).not.toContain('hunter2');
});

test.each([
  [{ headers: { authorization: 'Bearer {{v}}' } }, 's3cr3t', '{"id":"s3cr3t"}'],
  [
    { headers: { 'X-Auth': '{{v}}' } },
    `s3cr3t${'x'.repeat(60)}`,
    `{"id":"s3cr3t${'x'.repeat(60)}"}`,
  ],
  [{ headers: { cookie: 'a=1; id={{v}}', other: '{{v}}' } }, 's3cr3t', '{}'],
  [{ query: { apiKey: '{{v}}' } }, 's3cr3t+/=', 'Cannot GET /?apiKey=s3cr3t%2B%2F%3D'],
  [{ body: { user: { password: '{{v}}' } } }, 's3cr3t', '{"id":"bad s3cr3t"}'],
  [{}, '', '{"access_token": "s3cr3t"}'],
])('a credential is masked wherever it stands: %#', async (request, v, reply) => {
  answering(200, reply);
  const result = await send({ path: '/', ...request }, { v }, { response: { id: 'number' } });
  expect(JSON.stringify(errorOf(result))).not.toContain('s3cr3t');
});

test('only credentials are masked, and a default does not excuse a missing key', async () => {
  const response = structDef(str('name', { default: '' }));
  const { message } = errorOf(
    await send({ path: '/', query: { keyword: 'name', author: 'missing' } }, {}, { response }),
  );
  expect(message).toMatch(/^name: missing[^]*keyword=name&author=missing/);
});

test('a body that may hold a secret field is not shown', async () => {
  answering(200, '{"token":"hunter2","extra":1}');
  const result = await send({ path: '/' }, {}, { response: { token: str({ secret: true }) } });
  expect(errorOf(result).message).not.toContain('hunter2');
});

test('a redirect is not followed', async () => {
  answering(302, '', { location: '/elsewhere' });
  expect([valueOf(await send({ path: '/' })).status, requests.length]).toEqual([302, 1]);
});

test.each([
  ['<html>', 'syntax', 'the response is not JSON'],
  ['', 'syntax', 'it is empty'],
  [`"${'a'.repeat(2 ** 24)}"`, 'limit', 'over 16 MiB'],
])('a reply that cannot be read says so: %#', async (body, code, words) => {
  answering(200, body);
  const result = await send({ path: '/' }, {}, { response: str() });
  expect(issueOf(result)).toMatchObject({ code, message: expect.stringContaining(words) });
});

test.each([() => undefined, (response) => response.write('{')])(
  'a reply that stalls times out: %#',
  async (stall) => {
    answer = stall;
    const api = contracts({ baseUrl, timeout: 50, endpoints: { it: { request: { path: '/' } } } });
    expect(issueOf(await api.send('it'))).toMatchObject({ code: 'limit', params: { timeout: 50 } });
  },
);

test('a refused connection says so', async () => {
  const gone = createServer();
  await once(gone.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${gone.address().port}`;
  await once(gone.close(), 'close');
  const result = await contracts({
    baseUrl: url,
    endpoints: { it: { request: { path: '/' } } },
  }).send('it');
  expect(issueOf(result)).toMatchObject({
    code: 'source',
    message: expect.stringContaining('ECONNREFUSED'),
  });
});

test.each([
  [() => contracts({ baseUrl: 'localhost', endpoints: {} }), 'baseUrl must be'],
  [() => contracts({ baseUrl, endpoints: {}, timeout: 0 }), 'timeout must be'],
  [() => contracts({ baseUrl, endpoints: {} }).send('it'), 'no endpoint "it"'],
  [() => send({ path: baseUrl }), 'put the host in baseUrl'],
  [() => send({ path: '/', headers: { a: 'b\nc' } }), 'one line'],
  [() => send({ path: '/' }, null), 'the variables must be'],
  [() => send({}), 'path must be text'],
  [() => send({ path: '/', header: {} }), "unknown option 'header'"],
  [() => send({ path: '/', method: 'GET', body: {} }), 'cannot have a body'],
  [() => send({ path: '/', body: { '{{a}}': 1 } }), 'not in a key'],
  [() => send({ path: '/', body: 'a', headers: { 'content-type': 'text/plain' } }), 'content type'],
  [
    () =>
      send({
        path: '/',
        body: { a: {} },
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
      }),
    "a form's body",
  ],
])('a wrong table is a TypeError: %#', (define, complaint) => {
  expect(define).toThrow(complaint);
});
