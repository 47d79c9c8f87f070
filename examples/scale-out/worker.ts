// One worker process: worker-pool.ts forks it with the server's address and the crash point.
import { jetstream, type JsMsg } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { rejectOversized } from './oversized.js';
import { route } from './route.js';
import { INCOMING } from './streams.js';
import { createReporter } from './worker-reports.js';

const [address, crashPoint] = process.argv.slice(2);
if (address === undefined) throw new Error('A worker does not run alone: use `npm start`.');

// Leave no orphan behind if the supervisor dies.
process.once('disconnect', () => process.exit(1));

const client = jetstream(await connect({ servers: address, noAsyncTraces: true }), {
  timeout: 60_000,
});
const reporter = createReporter(Number(crashPoint));

async function forward(message: JsMsg): Promise<void> {
  const { subject, body } = rejectOversized(message) ?? route(message.data);
  const signature = headers();
  signature.set('Worker', String(process.pid));
  // The id is the same at each delivery, and needs nothing from a body that may be unreadable.
  const msgID = `${INCOMING.stream}-${message.seq}`;
  const receipt = await client.publish(subject, body, { msgID, headers: signature });
  await reporter.published(message, receipt);
  message.ack();
}

const consumer = await client.consumers.get(INCOMING.stream, INCOMING.consumer);
const messages = await consumer.consume({ max_messages: 100 });
await reporter.ready();

for await (const message of messages) {
  // Not awaited, so that round trips overlap; `max_ack_pending` bounds how many do. A failure ends
  // the process with the message unacknowledged, which loses nothing.
  void forward(message);
}
