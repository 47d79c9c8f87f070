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

  /**
   * Moves the rows to `orders`, if there are `count` whose record numbers add up to `sum`, and
   * returns whether it did. It is one statement, so not even another run can make it partial.
   */
  async publish(count: number, sum: number): Promise<boolean> {
    const { rowCount } = await this.pool.query(
      `WITH staged AS (SELECT * FROM staged_orders WHERE file = $1),
            complete AS (SELECT FROM staged HAVING count(*) = $2 AND coalesce(sum(record), 0) = $3),
            copied AS (INSERT INTO orders SELECT id, customer_id, placed_at, total FROM staged, complete),
            removed AS (DELETE FROM staged_orders USING complete WHERE file = $1)
       INSERT INTO published_files SELECT $1 FROM complete`,
      [this.hash, count, sum],
    );
    return rowCount === 1;
  }
}
