// Made-up data to load.
import { readFile } from 'node:fs/promises';
import type { Pool } from 'pg';

const CUSTOMERS = 50;

/** Creates the tables and the customers, unless they exist. */
export async function createTables(pool: Pool): Promise<void> {
  await pool.query(await readFile(new URL('tables.sql', import.meta.url), 'utf8'));
  await pool.query(
    `INSERT INTO customers SELECT n, 'customer' || n || '@example.com' FROM generate_series(1, $1) n
     ON CONFLICT DO NOTHING`,
    [CUSTOMERS],
  );
}

/** Whether a record of the sample is bad: it has no total, an unknown customer or a repeated id. */
export function isBad(record: number): boolean {
  return record % 100 === 0;
}

function row(record: number): string {
  const fault = isBad(record) ? (record / 100) % 3 : undefined;
  return [
    fault === 0 ? 1 : record,
    fault === 1 ? 'stranger@example.com' : `customer${(record % CUSTOMERS) + 1}@example.com`,
    new Date(Date.UTC(2026, 0, 1, 0, 0, record)).toISOString(),
    fault === 2 ? 'n/a' : `${record % 500}.25`,
  ].join();
}

/** A CSV file of orders. A good record's id is its number. */
export function sampleOrders(count: number): string {
  const rows = Array.from({ length: count }, (_, index) => `${row(index + 1)}\n`);
  return `Order ID,Customer,Placed at,Total\n${rows.join('')}`;
}
