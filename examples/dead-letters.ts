// Cleans a gzipped NDJSON file: good orders go to one file, and bad lines, with why, to another.
import { createReadStream, createWriteStream } from 'node:fs';
import { appendFile, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, gzipSync } from 'node:zlib';
import { date, int, rat, structDef, type StructError } from 'structable';
import { oks, readNdjson, writeNdjson } from 'structable/stream';

const Order = structDef(int('id'), date('day'), rat('total', { min: 0 }));

const folder = await mkdtemp(join(tmpdir(), 'orders-'));
const input = join(folder, 'orders.ndjson.gz');
const good = join(folder, 'good.ndjson');
const dead = join(folder, 'dead.ndjson');

const lines = [
  '{"id":"1","day":"2024-05-01","total":"19.90"}',
  '{"id":2,"day":"2024-05-32","total":5}',
  '{"id":3,"day":',
  '{"id":4,"day":"2024-05-02","total":7.5}',
];
await writeFile(input, gzipSync(lines.join('\n')));

function bury({ position, message, raw }: StructError): Promise<void> {
  return appendFile(dead, `${JSON.stringify({ line: position?.line, message, raw })}\n`);
}

// With `fatal: 'throw'`, a file that cannot be read to its end rejects the pipeline.
await pipeline(
  createReadStream(input),
  createGunzip(),
  (bytes) => oks(readNdjson(Order, bytes), bury, { fatal: 'throw' }),
  (orders) => oks(writeNdjson(Order, orders).bytes(), bury, { fatal: 'throw' }),
  createWriteStream(good),
);

console.log(`Good:\n${await readFile(good, 'utf8')}\nDead:\n${await readFile(dead, 'utf8')}`);
await rm(folder, { recursive: true });
