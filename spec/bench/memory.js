// Peak memory of the readers on real files, each case in a process of its own.
// Usage: node memory.js [--sizes megabytes,...] [patterns of the cases to run...]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { ok } from 'neverthrow';
import { readCsv } from 'structable/csv';
import { oks, readJsonArray, readJsonSequence, readNdjson, writeNdjson } from 'structable/stream';
import { Sale, salesFile } from './data/sales.js';
import { MAKERS } from './data/inputs.js';
import { ndjsonOf } from './json/inputs.js';
import { Log, logs, LooseLog, withNewLabels } from './data/logs.js';
import { nameFilter } from './name-filter.js';
import { shapes } from './peers/structable.js';

const MB = 1e6;

const CONSUMERS = {
  async quick(results) {
    for await (const batch of results.batches()) batch.forEach((result) => result._unsafeUnwrap());
  },
  // Slower than the disk and the reader, so that only back-pressure keeps chunks from piling up.
  async slow(results) {
    for await (const batch of results.batches()) await setTimeout(1, batch);
  },
  // Every stage but `unique`. The look-up is quicker than the insert, so records wait in each.
  async staged(results) {
    const loaded = results
      .map((record) => ({ ...record }))
      .andThen(async (record) => ok(record), { concurrency: 8 })
      .failAfter({ share: 0.05 })
      .andThenBatch(500, (records) => setTimeout(1, records.map(ok)), { maxWait: 1000 });
    for await (const result of loaded) result._unsafeUnwrap();
  },
  async keeping(results) {
    const kept = (globalThis.kept = []);
    let count = 0;
    for await (const result of results) {
      if (count++ % 1000 === 0) kept.push((result.value.customer ?? result.value).email);
    }
  },
};

const order = () => JSON.stringify(MAKERS.order());
const orders = (separator) => Array.from({ length: 4000 }, () => order() + separator).join('');

/** Stands for the number of the block, so that no two blocks have the same keys. */
const BLOCK = '#BLOCK#';

/** Logs in which each record has new keys: among its labels, in its context, and at its top. */
function logsWithNewKeys() {
  const records = logs(4000).map((log, n) => {
    const id = `${n}.${BLOCK}`;
    const context = { ...log.context, [`span.${id}`]: { ms: n } };
    return { ...withNewLabels(log, id), context, [`trace.${id}`]: n };
  });
  return ['', ndjsonOf(records), ''];
}

const rewriting = (shape) => (source) =>
  writeNdjson(shape, oks(readNdjson(shape, source), assert.ifError)).bytes();

const ofNewKeys = (read) => ({ read, parts: logsWithNewKeys, consumers: ['quick', 'slow'] });

/** Each reads a source, and gives a file's start, the block that it repeats, and its end. */
const READERS = {
  readNdjson: {
    read: (source) => readNdjson(shapes.order, source),
    parts: () => ['', orders('\n'), ''],
  },
  readJsonArray: {
    read: (source) => readJsonArray(shapes.order, source),
    parts: () => ['[', orders(',\n'), `${order()}]`],
  },
  readJsonSequence: {
    read: (source) => readJsonSequence(shapes.order, source),
    parts: () => ['', orders(''), ''],
  },
  readCsv: {
    read: (source) => readCsv(Sale, source),
    parts: () => [salesFile(0), salesFile(4000).slice(salesFile(0).length), ''],
  },
  'new keys, by dict and json': ofNewKeys((source) => readNdjson(Log, source)),
  'new keys, by a loose struct': ofNewKeys((source) => readNdjson(LooseLog, source)),
  'new keys, read and written as bytes': ofNewKeys(rewriting(Log)),
  'orders, read and written as bytes': {
    read: rewriting(shapes.order),
    parts: () => ['', orders('\n'), ''],
    consumers: ['quick', 'slow'],
  },
};

function writeFile(path, megabytes, [start, middle, end]) {
  writeFileSync(path, start);
  for (let size = 0, index = 0; size < megabytes * MB; index++) {
    const block = Buffer.from(middle.replaceAll(BLOCK, index));
    appendFileSync(path, block);
    size += block.length;
  }
  appendFileSync(path, end);
}

function report(filter, sizes) {
  const folder = mkdtempSync(join(tmpdir(), 'structable-'));
  const file = join(folder, 'records');
  try {
    for (const [reader, { parts, consumers = Object.keys(CONSUMERS) }] of Object.entries(READERS)) {
      const cases = consumers
        .map((consumer) => ({ consumer, label: `${reader}, ${consumer} consumer`, peaks: [] }))
        .filter(({ label }) => filter.test(label));
      if (cases.length === 0) continue;
      for (const megabytes of sizes) {
        writeFile(file, megabytes, parts());
        for (const { consumer, peaks } of cases) {
          const args = [import.meta.filename, '--measure', reader, consumer, file];
          peaks.push(Number(execFileSync(process.execPath, args)));
        }
      }
      for (const { label, peaks } of cases) {
        console.log(`peak MB for ${sizes.join(' / ')} MB, ${label}: ${peaks.join(' / ')}`);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  options: { sizes: { type: 'string', default: '100,1000' }, measure: { type: 'boolean' } },
  allowPositionals: true,
});
if (values.measure) {
  const [reader, consumer, file] = positionals;
  await CONSUMERS[consumer](READERS[reader].read(createReadStream(file)));
  console.log(Math.round((process.resourceUsage().maxRSS * 1024) / MB));
} else {
  report(nameFilter(positionals), values.sizes.split(',').map(Number));
}
