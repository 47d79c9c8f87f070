// Peak memory of the readers on real files, each case in a process of its own.
import { execFileSync } from 'node:child_process';
import { appendFileSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as stream from 'structable/stream';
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
  async keeping(results) {
    const kept = (globalThis.kept = []);
    let count = 0;
    for await (const result of results) {
      if (count++ % 1000 === 0) kept.push(result.value.customer.email);
    }
  },
};

function writeFile(path, megabytes, isArray) {
  const separator = isArray ? ',\n' : '\n';
  const block = Buffer.from(
    Array.from({ length: 4000 }, () => JSON.stringify(MAKERS.order()) + separator).join(''),
  );
  writeFileSync(path, isArray ? '[' : '');
  for (let size = 0; size < megabytes * MB; size += block.length) appendFileSync(path, block);
  appendFileSync(path, JSON.stringify(MAKERS.order()) + (isArray ? ']' : ''));
}

function report() {
  const folder = mkdtempSync(join(tmpdir(), 'structable-'));
  const file = join(folder, 'orders');
  const peaks = {};
  try {
    for (const reader of ['readNdjson', 'readJsonArray']) {
      for (const megabytes of [100, 1000]) {
        writeFile(file, megabytes, reader === 'readJsonArray');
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
  await CONSUMERS[consumer](stream[reader](shapes.order, createReadStream(file)));
  console.log(Math.round((process.resourceUsage().maxRSS * 1024) / MB));
}
