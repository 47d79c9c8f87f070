// A record may be too large for any message. Its bytes are stored in parts, and a notice that
// refers to them goes through the workers in its place.
import { createHash } from 'node:crypto';
import type { JetStreamClient, JsMsg } from '@nats-io/jetstream';
import { headers } from '@nats-io/transport-node';
import type { Rejection, Routed } from './route.js';
import { INCOMING, OVERSIZED, OVERSIZED_BYTES } from './streams.js';

const PARTS_HEADER = 'Parts-Subject';

/** Stores the parts first, so that no notice refers to bytes that are missing. */
export async function publishOversized(
  client: JetStreamClient,
  bytes: Uint8Array,
  msgID: string,
): Promise<void> {
  // An id may hold characters that a subject cannot.
  const subject = `${OVERSIZED.prefix}.${createHash('sha256').update(msgID).digest('hex')}`;
  for (let start = 0; start < bytes.length; start += OVERSIZED_BYTES) {
    const part = bytes.subarray(start, start + OVERSIZED_BYTES);
    await client.publish(subject, part, { msgID: `${msgID}-${start}` });
  }
  const notice = headers();
  notice.set(PARTS_HEADER, subject);
  await client.publish(INCOMING.subject, '', { msgID, headers: notice });
}

/** The reject for a message, if it is the notice of an oversized record. */
export function rejectOversized(message: JsMsg): Routed | undefined {
  const partsSubject = message.headers?.get(PARTS_HEADER);
  if (!partsSubject) return undefined;
  const rejection: Rejection = {
    issues: [
      {
        code: 'limit',
        path: [],
        message: `the record has ${OVERSIZED_BYTES} bytes or more; split it into smaller orders`,
      },
    ],
    partsSubject,
  };
  return { subject: 'orders.rejected', body: JSON.stringify(rejection) };
}

/** Reads back the bytes of an oversized record. */
export async function readOversized(
  client: JetStreamClient,
  partsSubject: string,
): Promise<Buffer> {
  const reader = await client.consumers.get(OVERSIZED.stream, { filter_subjects: partsSubject });
  const parts: Uint8Array[] = [];
  for await (const message of await reader.consume()) {
    parts.push(message.data);
    if (message.info.pending === 0) return Buffer.concat(parts);
  }
  throw new Error(`The connection closed before ${partsSubject} was read to its end.`);
}
