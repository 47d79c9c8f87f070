import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, test } from 'node:test';
import { runPipeline } from './pipeline.js';
import type { Rejection, Routed } from './route.js';
import { sampleOrders, type Sample } from './sample-orders.js';

const RECORDS = 100_000;
const WORKERS = 3;

// No test measures time; this only ends one that hangs.
const patience = { timeout: 600_000 };

// The servers store in here, so that anything they leave shows.
const scratch = await mkdtemp(join(tmpdir(), 'scale-out-test-'));
process.env.TMPDIR = scratch;
after(() => rm(scratch, { recursive: true }));
afterEach(async () => {
  const stores = (await readdir(scratch)).filter((name) => name.startsWith('scale-out-'));
  assert.deepEqual(stores, []);
});

function expectedEntry({ bytes, cleaned, fault }: Sample): string {
  return fault === undefined
    ? `orders.good ${cleaned}`
    : `orders.rejected ${fault} ${bytes.toString('base64')}`;
}

function storedEntry({ subject, body }: Routed): string {
  if (subject === 'orders.good') return `${subject} ${body}`;
  const { issues, raw } = JSON.parse(body) as Rejection;
  return `${subject} ${String(issues[0]?.code)} ${String(raw)}`;
}

void test('100,000 records, and a worker killed midway', patience, async (t) => {
  const samples = sampleOrders(RECORDS);
  const records = samples.map(({ bytes }) => bytes);
  const { sorted, workers } = await runPipeline({ records, workers: WORKERS, signal: t.signal });
  const killed = workers.filter(({ endedBy }) => endedBy === 'SIGKILL');
  const survivors = workers.filter((worker) => !killed.includes(worker));
  const crashPoint = RECORDS / 2;

  await t.test('every worker takes a share', () => {
    assert.equal(new Set(sorted.map(({ worker }) => worker)).size, WORKERS);
  });

  await t.test('one dies between publishing a record and acknowledging it', () => {
    assert.deepEqual(
      killed.map(({ held }) => held),
      [[crashPoint]],
    );
  });

  await t.test('that record is delivered again, to a survivor', () => {
    assert.ok(survivors.some(({ redelivered }) => redelivered.includes(crashPoint)));
  });

  await t.test('the server drops its second publication', () => {
    assert.ok(workers.some(({ duplicate }) => duplicate.includes(crashPoint)));
  });

  await t.test('each record is stored exactly once, in the right place and form', () => {
    // Told apart by their content, so that the check does not lean on the message ids.
    const copies = new Map(samples.map((sample) => [expectedEntry(sample), 0]));
    assert.equal(copies.size, RECORDS);
    for (const entry of sorted.map(storedEntry)) copies.set(entry, (copies.get(entry) ?? 0) + 1);
    assert.deepEqual([...copies].filter(([, count]) => count !== 1).slice(0, 5), []);
    assert.equal(sorted.length, RECORDS);
    assert.equal(new Set(sorted.map(({ subject }) => subject)).size, 2);
  });
});

void test('two producers lose no record', patience, async (t) => {
  const samples = sampleOrders(200);
  const records = samples.map(({ bytes }) => bytes);
  const { sorted } = await runPipeline({ records, producers: 2, workers: 2, signal: t.signal });
  assert.deepEqual(sorted.map(storedEntry).sort(), samples.map(expectedEntry).sort());
});

void test('a record of 64 KiB or more is a reject, and its bytes are kept', patience, async (t) => {
  const order =
    '{"id":1,"at":"2024-05-01T00:00:00.000Z","lines":[{"sku":"A","quantity":1,"price":2}]}';
  const largestGood = Buffer.from(order.padEnd(65_535));
  const largestBad = Buffer.from(`{"lines":[${'{},'.repeat(20_000)}{}]}`.padEnd(65_535));
  // The last is more than the server takes in any one message.
  const tooLarge = [Buffer.from(order.padEnd(65_536)), randomBytes(65_537), randomBytes(3_000_000)];
  const records = [...tooLarge, largestGood, largestBad];
  const { sorted, oversized } = await runPipeline({ records, workers: 2, signal: t.signal });

  const outcomes = sorted.map(({ subject, body }) => {
    if (subject === 'orders.good') return body;
    const { issues, raw, partsSubject = '' } = JSON.parse(body) as Rejection;
    const bytes = raw === undefined ? oversized.get(partsSubject) : Buffer.from(raw, 'base64');
    return `${String(issues[0]?.code)} ${records.findIndex((record) => bytes?.equals(record))}`;
  });
  assert.deepEqual(outcomes.sort(), ['limit 0', 'limit 1', 'limit 2', 'missing 4', order]);
});

void test('an interrupted run cleans up', patience, async () => {
  const running = runPipeline({ records: [Buffer.from('{}')], workers: 2 });
  process.kill(process.pid, 'SIGINT');
  await assert.rejects(running, /Interrupted/);
});

void test('a run that fails cleans up', patience, async () => {
  const notBytes = null as unknown as Uint8Array;
  await assert.rejects(runPipeline({ records: [notBytes], workers: 2 }), TypeError);
});

void test('a missing server is named, with the fix', patience, async () => {
  process.env.NATS_SERVER = join(scratch, 'absent');
  await assert.rejects(runPipeline({ records: [], workers: 2 }), /apt-get install nats-server/);
});
