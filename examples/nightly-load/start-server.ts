import { createInterface } from 'node:readline/promises';
import { Server } from './server.js';

const server = await Server.create();
console.log(`In another terminal: export PGHOST=${server.folder} PGPORT=5432 PGUSER=postgres`);
console.log('Enter crashes the server, or starts it again. Ctrl-C deletes it.');

const lines = createInterface(process.stdin);
process.on('SIGINT', () => {
  lines.close();
});

let isRunning = true;
try {
  for (const each = lines[Symbol.asyncIterator](); !(await each.next()).done;) {
    await (isRunning ? server.crash() : server.start());
    isRunning = !isRunning;
    console.log(isRunning ? 'Running.' : 'Stopped.');
  }
} finally {
  await server.remove();
}
