import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { err, ok, type Result } from 'neverthrow';
import type { Pool } from 'pg';
import type { StructError } from 'structable';
import { readCsv } from 'structable/csv';
import { oks, type StageContext } from 'structable/stream';
import { Order } from './order.js';
import { Staging, type StagedOrder } from './staging.js';

/** What to load. */
export interface Job {
  readonly pool: Pool;
  readonly file: string;
  /** The NDJSON file for the bad records. Each run writes it anew. */
  readonly deadLetters: string;
  /** The record to resume from. The good records before it are already staged. */
  readonly from?: number;
}

async function hashOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(file), hash);
  return hash.digest('hex');
}

/**
 * Stages the good orders of a file, and publishes them once the whole file has passed. Resolves to
 * their number. If the stream ends early, it rejects with the fatal `StructError`.
 */
export async function load(job: Job): Promise<number | 'already published'> {
  const { pool, file, from = 1 } = job;
  const staging = new Staging(pool, await hashOf(file));
  if (await staging.isPublished()) return 'already published';
  // An insert that failed may still have been committed.
  await staging.removeFrom(from);

  async function findCustomer(
    order: Order,
    { position }: StageContext,
  ): Promise<Result<StagedOrder, string>> {
    const { rows } = await pool.query<{ id: number }>('SELECT id FROM customers WHERE email = $1', [
      order.customer,
    ]);
    if (!rows[0]) return err('the customer is unknown');
    return ok({ ...order, customerId: rows[0].id, record: position.record });
  }

  async function insertIntoStaging(orders: StagedOrder[]): Promise<Result<number, never>[]> {
    // Only the insert skips records, because unique and failAfter must see the whole file.
    const unstaged = orders.filter(({ record }) => record >= from);
    if (unstaged.length > 0) await staging.insert(unstaged);
    return orders.map(({ record }) => ok(record));
  }

  const deadLetters = await open(job.deadLetters, 'w');
  const writeDeadLetter = ({ position, raw, message }: StructError): Promise<void> =>
    deadLetters.appendFile(`${JSON.stringify({ ...position, raw, message })}\n`);

  const loaded = readCsv(Order, createReadStream(file), { onThrow: 'fatal' })
    .unique(['orderId'])
    .andThen(findCustomer, { concurrency: 8 })
    .failAfter({ share: 0.05 })
    .andThenBatch(500, insertIntoStaging);

  let count = 0;
  let sum = 0;
  try {
    for await (const record of oks(loaded, writeDeadLetter, { fatal: 'throw' })) {
      count++;
      sum += record;
    }
  } finally {
    await deadLetters.close();
  }

  // The totals catch a wrong `from`, and a customer who was added or removed between two runs.
  if (!(await staging.publish(count, sum))) {
    throw new Error('the staged rows are not the good records of this run; load from record 1');
  }
  return count;
}
