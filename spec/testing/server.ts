import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { contracts } from 'structable/testing';

/** A local server for the tests of one file. It records `requests`, and replies with `answer`. */
export function useServer() {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    state.requests.push({ method, url, headers, body: await text(request) });
    state.answer(response, request);
  });
  const state = {
    baseUrl: '',
    requests: [],
    answer: undefined,
    send: (request, variables?, more?) =>
      contracts({ baseUrl: state.baseUrl, endpoints: { it: { request, ...more } } }).send(
        'it',
        variables,
      ),
  };
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    state.baseUrl = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  beforeEach(() => {
    state.requests = [];
    state.answer = (response) => response.end('{}');
  });
  afterEach(() => jest.restoreAllMocks());
  return state;
}
