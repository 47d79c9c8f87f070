import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as s from 'structable';
import { unixSeconds } from 'structable/formats';
import { Quake, readQuakes } from './quakes.js';
import { roundTrip } from './round-trip.js';
import { createTable } from './table.js';

await test('the table has the columns of the definition, in order', () => {
  assert.equal(
    createTable('quakes', Quake),
    `CREATE TABLE "quakes" (
  "event_id" varchar(20) NOT NULL,
  "occurred_at" timestamptz NOT NULL,
  "magnitude" numeric NOT NULL,
  "place" text NOT NULL,
  "felt_reports" bigint,
  "tsunami" boolean NOT NULL,
  "status" text NOT NULL CHECK ("status" IN ('automatic', 'reviewed')),
  "coordinates" jsonb NOT NULL
)`,
  );
});

await test('200 earthquakes come back equal', async () => {
  const quakes = readQuakes();
  assert.equal(quakes.length, 200);
  assert.deepEqual(await roundTrip(Quake, quakes), quakes);
});

await test('so do other kinds, and text with quotes in names and values', async () => {
  const Row = s.structDef(
    s.choice('a"; --', ["it's", '\\']),
    s.bigint('big'),
    s.date('day'),
    s.bytes('bytes'),
    s.json('any'),
    s.datetime('at', { format: unixSeconds, maybe: true }),
  );
  const rows = [
    { 'a"; --': "it's", big: 2n ** 80n, day: '2024-02-29', bytes: 'AP8=', any: '1', at: 60 },
    { 'a"; --': '\\', big: -1, day: '1900-01-01', bytes: '', any: null, at: null },
  ].map((row) => s.conformOrThrow(Row, row));
  assert.deepEqual(await roundTrip(Row, rows), rows);
});
