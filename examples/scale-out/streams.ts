import { AckPolicy, type JetStreamManager } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';

/** The stream that the producers fill, and the durable consumer that all workers share. */
export const INCOMING = { stream: 'INCOMING', subject: 'orders.incoming', consumer: 'workers' };

/** The stream that holds the good records and the rejects. */
export const SORTED = { stream: 'SORTED', subjects: ['orders.good', 'orders.rejected'] };

/** The stream that holds the bytes of oversized records, each on a subject of its own. */
export const OVERSIZED = { stream: 'OVERSIZED', prefix: 'orders.oversized' };

/**
 * A record of this size or more is rejected unread. It is far below the server's 1 MiB, so that the
 * reject of any smaller record still fits in a message, with its bytes and its issues.
 */
export const OVERSIZED_BYTES = 64 * 1024;

// The server counts a message's headers as part of its size.
const HEADER_BYTES = 4 * 1024;

const ACK_WAIT_MS = 5_000;

// Must outlast the time from a record's first publication to its last redelivery.
const DUPLICATE_WINDOW_MS = 15 * 60_000;

/** Creates the streams and the durable consumer. */
export async function createStreams(manager: JetStreamManager): Promise<void> {
  await manager.streams.add({
    name: INCOMING.stream,
    subjects: [INCOMING.subject],
    max_msg_size: OVERSIZED_BYTES + HEADER_BYTES,
    duplicate_window: nanos(DUPLICATE_WINDOW_MS),
  });
  await manager.streams.add({
    name: SORTED.stream,
    subjects: SORTED.subjects,
    duplicate_window: nanos(DUPLICATE_WINDOW_MS),
  });
  await manager.streams.add({
    name: OVERSIZED.stream,
    subjects: [`${OVERSIZED.prefix}.*`],
    duplicate_window: nanos(DUPLICATE_WINDOW_MS),
  });
  await manager.consumers.add(INCOMING.stream, {
    durable_name: INCOMING.consumer,
    ack_policy: AckPolicy.Explicit,
    ack_wait: nanos(ACK_WAIT_MS),
    max_ack_pending: 1_000,
  });
}
