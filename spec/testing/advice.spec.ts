// Each test makes a mistake, reads the advice, and follows it.
import { conformAsync, datetime, int, is, list, simplify, str } from 'structable';
import { contracts, shorthand } from 'structable/testing';
import { issueOf, valueOf } from '../support/results.js';
import { useServer } from './server.js';

const server = useServer();
const { send } = server;
const adviceOf = async (sending) => issueOf(await sending).message;
const answering = (body) => (server.answer = (response) => response.end(body));

test.each([
  (v) => ({ path: `/a/${v}` }),
  (v) => ({ path: '/', query: { a: v } }),
  (v) => ({ path: '/', headers: { a: v } }),
  (v) => ({ path: '/', body: { a: v } }),
])('a variable with no value: %#', async (requestWith) => {
  const request = requestWith('{{v}}');
  const api = contracts({ baseUrl: server.baseUrl, endpoints: { it: { request } } });
  expect(await adviceOf(api.send('it'))).toContain('pass or share one, or write {{v?}}');
  valueOf(await api.send('it', { v: 1 }));
  api.share('v', 1);
  valueOf(await api.send('it'));
  valueOf(await send(requestWith('{{v?}}')));
});

test.each([0, false, 7n])('%p is a value in the path and in a header', async (v) => {
  valueOf(await send({ path: '/{{v}}', headers: { a: '{{v}}' } }, { v }));
  expect(server.requests).toMatchObject([{ url: `/${v}`, headers: { a: `${v}` } }]);
});

test('a variable that is null in text', async () => {
  expect(await adviceOf(send({ path: '/{{v}}' }, { v: null }))).toMatch(/pass a value, or write/);
  valueOf(await send({ path: '/{{v?}}' }, { v: null }));
});

test('a rich value in the body', async () => {
  const request = { path: '/', body: '{{v}}' };
  expect(await adviceOf(send(request, { v: new Date(0) }))).toContain('simplify it first');
  valueOf(await send(request, { v: valueOf(simplify(datetime(), new Date(0))) }));
});

test.each(['application/json', 'application/x-www-form-urlencoded'])(
  'a body of another type than %s',
  async (type) => {
    const sendAs = (each) => send({ path: '/', body: { a: 1 }, headers: { 'content-type': each } });
    expect(() => sendAs('text/plain')).toThrow(type);
    valueOf(await sendAs(type));
  },
);

test('a response with async validation', async () => {
  answering('1');
  const response = int({ checkAsync: async () => true });
  expect(await adviceOf(send({ path: '/' }, {}, { response }))).toContain('omit response');
  const { body } = valueOf(await send({ path: '/' }));
  expect(valueOf(await conformAsync(response, body))).toBe(1);
});

test.each([
  [
    '['.repeat(300) + ']'.repeat(300),
    'the response exceeds the limit maxDepth; request less data at a time',
  ],
  [Buffer.from([0x22, 0xff, 0x22]), 'the response is not JSON; it is not valid UTF-8'],
])('no option is advised that contracts lacks: %#', async (body, message) => {
  answering(body);
  expect(await adviceOf(send({ path: '/' }))).toBe(message);
});

test('an array in a shorthand', () => {
  expect(() => shorthand({ x: ['string'] })).toThrow('such as list(str())');
  expect(is(shorthand({ x: list(str()) }), { x: ['a'] })).toBe(true);
});
