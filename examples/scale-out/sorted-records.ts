import type { JetStreamManager } from '@nats-io/jetstream';
import { readOversized } from './oversized.js';
import type { Rejection, Routed } from './route.js';
import { SORTED } from './streams.js';

/** A message of the sorted stream, with the process id of the worker that published it. */
export interface SortedRecord extends Routed {
  worker: number;
}

/** The original bytes of each oversized record among these, by the subject that its reject names. */
export async function readOriginals(
  manager: JetStreamManager,
  sorted: readonly SortedRecord[],
): Promise<Map<string, Buffer>> {
  const originals = new Map<string, Buffer>();
  for (const { body } of sorted.filter(({ subject }) => subject === 'orders.rejected')) {
    const { partsSubject } = JSON.parse(body) as Rejection;
    if (!partsSubject) continue;
    originals.set(partsSubject, await readOversized(manager.jetstream(), partsSubject));
  }
  return originals;
}

/** Reads back every message that the sorted stream holds. */
export async function readSorted(manager: JetStreamManager): Promise<SortedRecord[]> {
  const { state } = await manager.streams.info(SORTED.stream);
  const records: SortedRecord[] = [];
  if (state.messages === 0) return records;

  const reader = await manager.jetstream().consumers.get(SORTED.stream);
  for await (const message of await reader.consume({ max_messages: 1_000 })) {
    records.push({
      subject: message.subject as Routed['subject'],
      body: message.string(),
      worker: Number(message.headers?.get('Worker')),
    });
    if (message.seq === state.last_seq) return records;
  }
  throw new Error('The connection closed before the sorted stream was read to its end.');
}
