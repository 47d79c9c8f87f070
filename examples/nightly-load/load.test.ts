import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { isStructError, type StructError } from 'structable';
import { load } from './load.js';
import { createTables, isBad, sampleOrders } from './sample.js';
import { Server } from './server.js';

const RECORDS = Array.from({ length: 6000 }, (_, index) => index + 1);
const GOOD = RECORDS.filter((record) => !isBad(record));

const server = await Server.create();
const pool = new pg.Pool(server.connection);
pool.on('error', () => undefined);
const job = {
  pool,
  file: join(server.folder, 'orders.csv'),
  deadLetters: join(server.folder, 'rejects.ndjson'),
};

async function reset(text = sampleOrders(RECORDS.length)): Promise<void> {
  await createTables(pool);
  await pool.query('TRUNCATE orders, staged_orders, published_files');
  await writeFile(job.file, text);
}

async function idsIn(table: 'orders' | 'staged_orders'): Promise<number[]> {
  const { rows } = await pool.query<{ id: number }>(`SELECT id::int FROM ${table} ORDER BY id`);
  return rows.map(({ id }) => id);
}

async function deadRecords(): Promise<number[]> {
  const lines = (await readFile(job.deadLetters, 'utf8')).split('\n').slice(0, -1);
  return lines.map((line) => (JSON.parse(line) as { record: number }).record);
}

async function fatalErrorOf(loading: Promise<unknown>): Promise<StructError> {
  const error = await loading.catch((thrown: unknown) => thrown);
  assert.ok(isStructError(error) && error.fatal, String(error));
  return error;
}

/** Loads the file, and crashes the server while it inserts this record. */
async function loadUntilCrash(record: number): Promise<StructError> {
  await pool.query(`
    CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql
      AS 'BEGIN PERFORM pg_sleep(600); RETURN NEW; END';
    CREATE TRIGGER stall BEFORE INSERT ON staged_orders
      FOR EACH ROW WHEN (NEW.record = ${record}) EXECUTE FUNCTION stall()`);
  const crashing = (async () => {
    const stalled = "SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
    while ((await pool.query(stalled)).rowCount === 0) await setTimeout(10);
    await server.crash();
  })();
  const [error] = await Promise.all([fatalErrorOf(load(job)), crashing]);
  await server.start();
  await pool.query('DROP FUNCTION stall CASCADE');
  return error;
}

try {
  await test('after a crash in mid-load, resuming publishes every good row exactly once', async () => {
    await reset();
    const { issues, cause, position, raw } = await loadUntilCrash(3210);
    const from = position?.record ?? 0;
    assert.equal(issues[0]?.code, 'callback');
    assert.ok(cause instanceof Error);
    // The first record of the seventh batch.
    assert.deepEqual(position, { record: GOOD[3000], line: from + 1 });
    assert.ok(raw?.startsWith(`${from},`));
    assert.deepEqual(await deadRecords(), RECORDS.slice(0, from - 1).filter(isBad));
    assert.deepEqual(await idsIn('staged_orders'), GOOD.slice(0, 3000));
    assert.deepEqual(await idsIn('orders'), []);

    await assert.rejects(load({ ...job, from: from + 1000 }), /load from record 1/);
    assert.deepEqual(await idsIn('orders'), []);

    assert.equal(await load({ ...job, from }), GOOD.length);
    assert.deepEqual(await idsIn('orders'), GOOD);
    assert.deepEqual(await idsIn('staged_orders'), []);
    assert.deepEqual(await deadRecords(), RECORDS.filter(isBad));
    assert.equal(await load(job), 'already published');
  });

  await test('the values arrive unchanged', async () => {
    await reset(`${sampleOrders(0)}7,customer2@example.com,2026-01-02T03:04:05.678Z,9999999999.99`);
    await load(job);
    assert.deepEqual((await pool.query('SELECT * FROM orders')).rows, [
      {
        id: '7',
        customer_id: 2,
        placed_at: new Date('2026-01-02T03:04:05.678Z'),
        total: '9999999999.99',
      },
    ]);
  });

  await test('a file that goes bad near its end is not published', async () => {
    await reset(sampleOrders(2000) + 'cut,off\n'.repeat(200));
    assert.equal((await fatalErrorOf(load(job))).issues[0]?.rule, 'failAfter');
    assert.deepEqual(await idsIn('orders'), []);
  });
} finally {
  await pool.end();
  await server.remove();
}
