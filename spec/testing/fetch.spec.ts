import { contracts } from 'structable/testing';
import { errorOf, faultsOf, issueOf, valueOf } from '../support/results.js';
import { useServer } from './server.js';

const server = useServer();
const { send } = server;

test.each([
  ['/?flag&a=b%20c', { q: 'x y' }, '/?flag&a=b%20c&q=x+y'],
  ['/?a=1,2;b=%7e~/:&&=', { q: [1, 2] }, '/?a=1,2;b=%7e~/:&&=&q=1&q=2'],
  ['/?a=%E9&b=%', { q: 1 }, '/?a=%E9&b=%&q=1'],
  ['/??a', {}, '/??a'],
  ['/a', { q: 1 }, '/a?q=1'],
  ['/a\\b\tc d?e\nf', {}, '/a%5Cb%09c%20d?e%0Af'],
])('the path %j with the query %j is sent as %s', async (path, query, url) => {
  valueOf(await send({ path, query }));
  expect(server.requests).toMatchObject([{ url }]);
});

test('a failure shows the query as it was sent, less its credentials', async () => {
  server.answer = (response) => response.writeHead(500).end();
  const { message } = errorOf(await send({ path: '/?flag&a=b%20c&%74oken=x', query: { key: 1 } }));
  expect(message).toContain('/?flag&a=b%20c&%74oken=***&key=***\n');
});

describe('headers', () => {
  // The Fetch Standard's forbidden request headers, and those for which fetch has a default.
  const ARRIVING =
    `accept accept-charset accept-encoding accept-language access-control-request-headers
    access-control-request-method authorization cache-control content-type cookie cookie2 date dnt
    if-none-match origin pragma proxy-authorization range referer sec-fetch-site set-cookie te trailer
    user-agent via x-http-method-override constructor`.split(/\s+/);

  test.each(ARRIVING)('%s arrives as it is written', async (name) => {
    valueOf(await send({ path: '/', method: 'POST', headers: { [name]: 'x' } }));
    expect(String(server.requests[0].headers[name])).toBe('x');
  });

  test.each(
    [
      ['host', 'api.example'],
      ['content-length', '0'],
      ['content-length', '5'],
      ['connection', 'upgrade'],
      ['sec-fetch-mode', 'navigate'],
      ['expect', '100-continue'],
      ['keep-alive', 'timeout=5'],
      ['transfer-encoding', 'chunked'],
      ['upgrade', 'websocket'],
      ['__proto__', 'x'],
      ['accept-encoding', 'gzip', { range: 'bytes=0-1' }],
    ].map(([name, v, others = {}]) => [name, v, others]),
  )('%s: %s is refused, and the advice to remove it works', async (name, v, others) => {
    const headers = { ...others, [name.toUpperCase()]: '{{v}}' };
    const { message } = issueOf(await send({ path: '/', headers }, { v }));
    expect(message).toMatch(new RegExp(`^the header ${name} cannot be sent.*; remove it$`));
    expect(server.requests).toEqual([]);
    valueOf(await send({ path: '/', headers: others }));
  });

  test('one that says what fetch would send is accepted', async () => {
    const headers = {
      host: new URL(server.baseUrl).host,
      'content-length': '4',
      connection: 'close',
      'sec-fetch-mode': 'cors',
    };
    valueOf(await send({ path: '/', headers, body: 'ä' }));
    expect(server.requests).toMatchObject([{ headers }]);
  });

  test('keep-alive is refused for HEAD, where fetch replaces it', async () => {
    const request = { path: '/', method: 'HEAD', headers: { connection: 'keep-alive' } };
    expect(issueOf(await send(request)).message).toContain('closes the connection after HEAD');
  });

  test('two names that differ only in case are a TypeError', () => {
    expect(() => send({ path: '/', headers: { a: '1', A: '2' } })).toThrow('given twice');
  });
});

test.each(['CONNECT', 'trace', 'TRACK'])('the method %s is refused', async (method) => {
  expect(issueOf(await send({ path: '/', method })).message).toContain('cannot send the method');
});

describe('timeout', () => {
  const apiWith = (timeout) =>
    contracts({ baseUrl: server.baseUrl, timeout, endpoints: { it: { request: { path: '/' } } } });

  test.each([300_001, 2 ** 31, Infinity, NaN, -1, 1.5, '5', null])('%p is a TypeError', (timeout) =>
    expect(() => apiWith(timeout)).toThrow('from 1 to 300000'),
  );

  test.each([
    [undefined, 'after 10000 ms; if it needs longer, raise timeout'],
    [300_000, 'after 300000 ms; fetch cannot wait longer'],
  ])('%p is advised to be raised only if it can be', async (timeout, words) => {
    jest.spyOn(AbortSignal, 'timeout').mockReturnValue(AbortSignal.abort());
    expect(issueOf(await apiWith(timeout).send('it')).message).toContain(words);
  });
});

test('options that are undefined leave the check strict', async () => {
  server.answer = (response) => response.end('{"id":"1","x":1}');
  const request = { path: '/', method: undefined, headers: undefined, query: undefined };
  const result = await send(request, undefined, { response: { id: 'number' } });
  expect(faultsOf(result)).toEqual(['type at id', 'unknown_key at x']);
});

test('a 407 is named, and its advice works', async () => {
  server.answer = (response, { headers }) =>
    response.writeHead(headers['proxy-authorization'] ? 200 : 407).end();
  expect(issueOf(await send({ path: '/' })).message).toContain('407');
  valueOf(await send({ path: '/', headers: { 'proxy-authorization': 'Basic eDp5' } }));
});

test.each([
  [new AggregateError([new Error('one'), new Error('two')]), 'failed; one, two'],
  [Object.assign(new Error(), { code: 'ECONNRESET' }), 'failed; ECONNRESET'],
  [new Error(), 'without a reason'],
  [{}, 'without a reason'],
  [new Error('bad port'), 'serve on another port'],
])('a failure says what is known of its cause: %#', async (cause, words) => {
  jest.spyOn(globalThis, 'fetch').mockRejectedValue(new TypeError('fetch failed', { cause }));
  expect(issueOf(await send({ path: '/' }))).toMatchObject({
    code: 'source',
    message: expect.stringContaining(words),
  });
});
