import { setTimeout as sleep } from 'node:timers/promises';
import { jetstreamManager, type JetStreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { produce } from './producer.js';
import { startServer } from './server.js';
import { readOriginals, readSorted, type SortedRecord } from './sorted-records.js';
import { createStreams, INCOMING } from './streams.js';
import { startWorkers, type WorkerHistory, type WorkerPool } from './worker-pool.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** What to run. */
export interface Plan {
  records: readonly Uint8Array[];
  /** How many producers share the records, and send them concurrently. Default 1. */
  producers?: number;
  /** Two or more, since one is killed. */
  workers: number;
  signal?: AbortSignal;
}

/** What a run left in the sorted stream, and what its workers saw. */
export interface Outcome {
  sorted: SortedRecord[];
  /** The bytes of each oversized record, by the `partsSubject` of its reject. */
  oversized: Map<string, Buffer>;
  workers: WorkerHistory[];
}

/**
 * Starts a server and workers, sends the records through, and kills a worker midway. Whether it
 * succeeds, fails or is interrupted, no process and no file is left.
 */
export async function runPipeline(plan: Plan): Promise<Outcome> {
  const run = new AbortController();
  const interrupt = (): void => {
    run.abort(new Error('Interrupted.'));
  };
  // These replace Node's exit at once, which would skip the clean-up.
  for (const name of INTERRUPTS) process.on(name, interrupt);
  plan.signal?.addEventListener('abort', interrupt);
  try {
    const server = await startServer();
    return await sortRecords(server.address, plan, run).finally(() => server.stop());
  } catch (error) {
    // An abort makes other steps fail too; its reason is the cause.
    run.signal.throwIfAborted();
    throw error;
  } finally {
    for (const name of INTERRUPTS) process.off(name, interrupt);
    plan.signal?.removeEventListener('abort', interrupt);
  }
}

async function sortRecords(address: string, plan: Plan, run: AbortController): Promise<Outcome> {
  const { records, producers = 1, workers } = plan;
  const connection = await connect({ servers: address, reconnect: false, noAsyncTraces: true });
  // Closing fails whichever request is waiting.
  run.signal.addEventListener('abort', () => void connection.close());
  let pool: WorkerPool | undefined;
  try {
    const manager = await jetstreamManager(connection, { timeout: 60_000 });
    await createStreams(manager);
    pool = startWorkers({ address, workers, crashPoint: Math.ceil(records.length / 2), run });
    await pool.ready;
    const shares = Array.from({ length: producers }, (_, producer) =>
      records.filter((_, index) => index % producers === producer),
    );
    await Promise.all(shares.map((share) => produce(manager.jetstream(), share)));
    await untilAcknowledged(manager, records.length);
    // The workers stop first, so that nothing can be published behind the reader.
    const histories = await pool.stop();
    const sorted = await readSorted(manager);
    return { workers: histories, sorted, oversized: await readOriginals(manager, sorted) };
  } finally {
    await pool?.stop();
    await connection.close();
  }
}

async function untilAcknowledged(manager: JetStreamManager, count: number): Promise<void> {
  for (;;) {
    const progress = await manager.consumers.info(INCOMING.stream, INCOMING.consumer);
    if (progress.delivered.stream_seq === count && progress.num_ack_pending === 0) return;
    await sleep(100);
  }
}
