// Peak memory of the readers on real files, each case in a process of its own.
import { execFileSync } from 'node:child_process';
import { appendFileSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ok } from 'neverthrow';
import { readCsv } from 'structable/csv';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { Sale, salesFile } from './sales.js';
import { MAKERS } from './inputs.js';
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
};

function writeFile(path, megabytes, [start, middle, end]) {
  const block = Buffer.from(middle);
  writeFileSync(path, start);
  for (let size = 0; size < megabytes * MB; size += block.length) appendFileSync(path, block);
  appendFileSync(path, end);
}

function report() {
  const folder = mkdtempSync(join(tmpdir(), 'structable-'));
  const file = join(folder, 'orders');
  const peaks = {};
  try {
    for (const reader in READERS) {
      for (const megabytes of [100, 1000]) {
        writeFile(file, megabytes, READERS[reader].parts());
        for (const consumer in CONSUMERS) {
          const peak = execFileSync(process.execPath, [
            import.meta.filename,
            reader,
            consumer,
            file,
          ]);
          (peaks[`${reader}, ${consumer} consumer`] ??= []).push(Number(peak));
        }
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const [label, both] of Object.entries(peaks)) {
    console.log(`peak MB for 100 MB / 1 GB, ${label}: ${both.join(' / ')}`);
  }
}

const [reader, consumer, file] = process.argv.slice(2);
if (reader === undefined) {
  report();
} else {
  await CONSUMERS[consumer](READERS[reader].read(createReadStream(file)));
  console.log(Math.round((process.resourceUsage().maxRSS * 1024) / MB));
}
