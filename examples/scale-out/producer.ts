import { randomUUID } from 'node:crypto';
import type { JetStreamClient } from '@nats-io/jetstream';
import { publishOversized } from './oversized.js';
import { INCOMING, OVERSIZED_BYTES } from './streams.js';

// Waiting for each receipt in turn would cost a round trip a record.
const BATCH_SIZE = 500;

/**
 * Publishes the records, and resolves once the server has stored them all. The server drops a
 * message whose id it has seen, so reuse an `uploadId` only to send the same records again.
 */
export async function produce(
  client: JetStreamClient,
  records: readonly Uint8Array[],
  uploadId: string = randomUUID(),
): Promise<void> {
  for (let first = 0; first < records.length; first += BATCH_SIZE) {
    const receipts = records.slice(first, first + BATCH_SIZE).map(async (bytes, offset) => {
      const msgID = `${uploadId}-${first + offset}`;
      if (bytes.length >= OVERSIZED_BYTES) await publishOversized(client, bytes, msgID);
      else await client.publish(INCOMING.subject, bytes, { msgID });
    });
    await Promise.all(receipts);
  }
}
