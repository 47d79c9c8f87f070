// From rich records to bytes, against text that `Buffer.from` encodes, and `stringify` of classes.
import { stringify } from 'structable';
import { writeCsv } from 'structable/csv';
import { writeJsonArray, writeNdjson } from 'structable/stream';
import { richSales } from './csv.js';
import { MAKERS } from './data/inputs.js';
import { invoices, InvoiceShape } from './data/invoices.js';
import { richOrder } from './json/inputs.js';
import { each, inBatches } from './timing/measure-streams.js';
import { shapes } from './peers/structable.js';
import sury from './peers/sury.js';
import { Sale } from './data/sales.js';

const COUNT = 10_000;
/** About 64 kB of these records. */
const BATCH = 250;

const orders = () => Array.from({ length: COUNT }, () => richOrder(MAKERS.order()));

// Which way to gather text is faster depends on the version of Node, so both are entered.
const GATHERERS = {
  joined: (batch, write) => `${batch.map((record) => write(record)).join('\n')}\n`,
  appended(batch, write) {
    let text = '';
    for (const record of batch) text += `${write(record)}\n`;
    return text;
  },
};

function ndjsonBytes(shape, records, peer, write, bar) {
  const batches = Array.from({ length: COUNT / BATCH }, (_, n) =>
    records.slice(n * BATCH, (n + 1) * BATCH),
  );
  const runs = { structable: inBatches(() => writeNdjson(shape, records).bytes()) };
  for (const [way, gather] of Object.entries(GATHERERS)) {
    runs[`${peer}, ${way}`] = each(batches, (batch) => Buffer.from(gather(batch, write)));
  }
  return { bar, count: COUNT, runs };
}

function againstOwnText(write) {
  const runs = {
    structable: inBatches(() => write().bytes()),
    async 'its text pieces'(use) {
      for await (const batch of write().batches()) {
        let text = '';
        for (const piece of batch) text += piece.value;
        use(Buffer.from(text));
      }
    },
  };
  return { count: COUNT, runs };
}

/** The works on the writers' `bytes()`, as a group. */
export const BYTE_WORKS = {
  'bytes(): NDJSON of class instances': () =>
    ndjsonBytes(InvoiceShape, invoices(COUNT), 'JSON.stringify', JSON.stringify, 2.5),
  'bytes(): NDJSON of orders': () =>
    ndjsonBytes(shapes.order, orders(), 'Sury', sury.stringify('order')),
  'bytes(): JSON array of orders'() {
    const records = orders();
    return againstOwnText(() => writeJsonArray(shapes.order, records));
  },
  'bytes(): CSV of 14 columns'() {
    const records = richSales(COUNT);
    return againstOwnText(() => writeCsv(Sale, records));
  },
};

/** The work on `stringify` of classes, as a group. */
export const STRINGIFY_WORKS = {
  'stringify: class instances'() {
    const records = invoices(COUNT);
    const runs = {
      structable: each(records, (invoice) => stringify(InvoiceShape, invoice).value),
      'JSON.stringify': each(records, (invoice) => JSON.stringify(invoice)),
    };
    return { bar: 1.3, count: COUNT, runs };
  },
};
