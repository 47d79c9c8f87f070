// Usage: npm start -- [file.csv [record to resume from]]
import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { conformOrThrow, int, isStructError } from 'structable';
import { load } from './load.js';
import { createTables, sampleOrders } from './sample.js';

async function writeSample(): Promise<string> {
  const path = join(await mkdtemp(join(tmpdir(), 'nightly-load-')), 'orders.csv');
  await writeFile(path, sampleOrders(100_000));
  return path;
}

const file = process.argv[2] ?? (await writeSample());
const from = conformOrThrow(int({ min: 1 }), process.argv[3] ?? 1);
const deadLetters = `${file}.rejects.ndjson`;

// Without this listener, an idle connection that breaks would end the process.
const pool = new pg.Pool().on('error', () => undefined);
try {
  await createTables(pool);
  console.log(`Orders: ${await load({ pool, file, deadLetters, from })}`);
  console.log(`Dead letters: ${deadLetters}`);
} catch (error) {
  process.exitCode = 1;
  if (!isStructError(error)) {
    console.error(
      'The load failed outside the stream, as when the server is not running.\n',
      error,
    );
  } else {
    const { message, issues, position } = error;
    console.error(`Nothing was published. Line ${position?.line ?? 1}: ${message}`);
    // A file that is too bad, or cannot be read, would only fail again.
    if (position && issues[0]?.code === 'callback') {
      console.error(`To resume: npm start -- ${file} ${Math.max(from, position.record)}`);
    }
  }
} finally {
  await pool.end();
}
