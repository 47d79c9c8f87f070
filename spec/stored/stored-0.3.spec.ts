// The files in 0.3/ are never changed either. Those of the command are tested in cli/stored-0.3.ts.
import { readFileSync } from 'node:fs';
import { readCsv } from 'structable/csv';
import { readNdjson } from 'structable/stream';
import { collect } from '../stream/sources.js';
import { valueOf } from '../support/results.js';
import { FOR_COPY, Reading, READINGS, Shipment, SHIPMENTS } from './definitions-0.3.js';

test.each([
  ['shipments.ndjson', readNdjson],
  ['shipments-without-defaults.ndjson', readNdjson],
  ['shipments-for-excel.csv', readCsv],
])('%s opens, with classes, maps as objects and typed tags', async (name, read) => {
  const results = await collect(read(Shipment, readFileSync(`spec/stored/0.3/${name}`)));
  expect(results.map(valueOf)).toStrictEqual(SHIPMENTS);
});

test('CSV for COPY opens, with its row of nulls', async () => {
  const stored = readFileSync('spec/stored/0.3/readings-for-copy.csv');
  const results = await collect(readCsv(Reading, stored, FOR_COPY));
  expect(results.map(valueOf)).toEqual(READINGS);
});
