// The SQL of a load.
import type { Pool } from 'pg';
import type { Order } from './order.js';

/** An order whose customer has been found, and the number of its record in the file. */
export interface StagedOrder extends Order {
  customerId: number;
  record: number;
}

/** The rows of one file in the staging table. */
export class Staging {
  constructor(
    readonly pool: Pool,
    readonly hash: string,
  ) {}

  /** Whether an earlier run has published this file. */
  async isPublished(): Promise<boolean> {
    const found = await this.pool.query('SELECT FROM published_files WHERE file = $1', [this.hash]);
    return found.rowCount === 1;
  }

  /** Removes the rows from a record on. */
  async removeFrom(record: number): Promise<void> {
    await this.pool.query('DELETE FROM staged_orders WHERE file = $1 AND record >= $2', [
      this.hash,
      record,
    ]);
  }

  /** Inserts all of these orders, or none. */
  async insert(orders: readonly StagedOrder[]): Promise<void> {
    await this.pool.query(
      `INSERT INTO staged_orders (file, record, id, customer_id, placed_at, total)
       SELECT $1, * FROM unnest($2::bigint[], $3::bigint[], $4::int[], $5::timestamptz[], $6::numeric[])`,
      [
        this.hash,
        orders.map(({ record }) => record),
        orders.map(({ orderId }) => orderId),
        orders.map(({ customerId }) => customerId),
        orders.map(({ placedAt }) => placedAt.toISOString()),
        orders.map(({ total }) => total.toString()),
      ],
    );
  }

  /** Whether there are `count` rows, whose record numbers add up to `sum`. */
  async holds(count: number, sum: number): Promise<boolean> {
    const { rows } = await this.pool.query<{ matches: boolean }>(
      `SELECT count(*) = $2 AND coalesce(sum(record), 0) = $3 AS matches
       FROM staged_orders WHERE file = $1`,
      [this.hash, count, sum],
    );
    return rows[0]?.matches === true;
  }

  /** Moves the rows to `orders`. It is one statement, so it happens whole or not at all. */
  async publish(): Promise<void> {
    await this.pool.query(
      `WITH moved AS (DELETE FROM staged_orders WHERE file = $1 RETURNING *),
            noted AS (INSERT INTO published_files VALUES ($1))
       INSERT INTO orders SELECT id, customer_id, placed_at, total FROM moved`,
      [this.hash],
    );
  }
}
