// Serves the built page to this computer only, on the port `PORT` or else on a free one.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const page = readFileSync('dist/index.html');

const server = createServer(({ url = '' }, response) => {
  if (url.split('?')[0] === '/') {
    response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(page);
  } else {
    response.writeHead(404).end();
  }
});

server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo;
  console.log(`The playground is at http://127.0.0.1:${port}/`);
});
