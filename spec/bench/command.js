// The command against DuckDB on one thread: 100 MB of CSV to NDJSON, each as a whole process.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { conformOrThrow, stringify } from 'structable';
import { median } from './measure.js';
import { Sale, salesFile } from './sales.js';

const BYTES = 100e6;
const ROUNDS = 5;

const folder = mkdtempSync(join(tmpdir(), 'structable-bench-'));
const [input, ours, theirs] = ['sales.csv', 'ours.ndjson', 'theirs.ndjson'].map((name) =>
  join(folder, name),
);
const here = (path) => join(import.meta.dirname, path);

const DUCKDB = `
  import { DuckDBInstance } from '@duckdb/node-api';
  const [input, output] = process.argv.slice(1).map((path) => path.replaceAll("'", "''"));
  const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  await connection.run(\`COPY (FROM read_csv('\${input}')) TO '\${output}' (FORMAT json)\`);`;

const CONTESTANTS = {
  structable: [
    here('../../dist/node/cli/main.js'),
    'conform',
    `${here('sales.js')}#Sale`,
    input,
    '-o',
    ours,
    '--quiet',
  ],
  DuckDB: ['--input-type=module', '-e', DUCKDB, input, theirs],
};

/** The count of a file's lines, and its last record. The two write timestamps differently. */
function summaryOf(path) {
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
  const last = conformOrThrow(Sale, JSON.parse(lines.at(-1)));
  return [lines.length, stringify(Sale, last)._unsafeUnwrap()];
}

try {
  const rows = Math.round((BYTES / salesFile(1000).length) * 1000);
  writeFileSync(input, salesFile(rows));
  const times = { structable: [], DuckDB: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const path of [ours, theirs]) rmSync(path, { force: true });
    for (const [name, args] of Object.entries(CONTESTANTS)) {
      const start = performance.now();
      execFileSync(process.execPath, args, { cwd: import.meta.dirname, stdio: 'inherit' });
      times[name].push((performance.now() - start) / 1000);
    }
  }
  assert.deepEqual(summaryOf(ours), summaryOf(theirs));
  const [own, peer] = Object.values(times).map(median);
  const figures = `structable ${own.toFixed(2)} s, DuckDB ${peer.toFixed(2)} s, ratio ${(peer / own).toFixed(2)}`;
  console.log(`The command, ${rows.toLocaleString('en-US')} rows of CSV to NDJSON: ${figures}`);
} finally {
  rmSync(folder, { recursive: true });
}
