// The files in 0.2/ are never changed either.
import { readFileSync } from 'node:fs';
import { conform } from 'structable';
import { readCsv } from 'structable/csv';
import { readNdjson } from 'structable/stream';
import { form } from 'structable/web';
import { collect } from '../stream/sources.js';
import { valueOf } from '../support/results.js';
import { DIALECTS, Invoice, INVOICES } from './definitions-0.2.js';

const stored = (name) => readFileSync(`spec/stored/0.2/${name}`);

test('NDJSON with renamed keys and the new formats opens', async () => {
  const results = await collect(readNdjson(Invoice, stored('invoices.ndjson')));
  expect(results.map(valueOf)).toEqual(INVOICES);
});

test.each(Object.entries(DIALECTS))('%s opens with its options', async (name, options) => {
  const results = await collect(readCsv(Invoice, stored(name), options));
  expect(results.map(valueOf)).toEqual(INVOICES);
});

test('query strings open', () => {
  const queries = String(stored('queries.txt')).trim().split('\n');
  const results = queries.map((query) => conform(form(Invoice), new URLSearchParams(query)));
  expect(results.map(valueOf)).toEqual(INVOICES);
});
