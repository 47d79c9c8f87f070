// The command against DuckDB on one thread: 100 MB to NDJSON, each as a whole process.
// Usage: node command.js [patterns of the comparisons to run...]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { conformOrThrow, stringify } from 'structable';
import { ndjsonOf } from './json/inputs.js';
import { Log, logs } from './data/logs.js';
import { median } from './timing/measure.js';
import { nameFilter } from './name-filter.js';
import { Sale, salesFile } from './data/sales.js';

const BYTES = 100e6;
const ROUNDS = 5;

const COMPARISONS = {
  'rows of CSV': {
    shape: Sale,
    definition: 'data/sales.js#Sale',
    file: 'sales.csv',
    make: salesFile,
    reader: 'read_csv($input)',
  },
  'lines of NDJSON logs': {
    shape: Log,
    definition: 'data/logs.js#Log',
    file: 'logs.ndjson',
    make: (count) => ndjsonOf(logs(count)),
    // Left to detect the types, DuckDB would write every key that it has seen in every record.
    reader: `read_ndjson($input, columns = {
      "at": 'TIMESTAMP', level: 'VARCHAR', message: 'VARCHAR',
      labels: 'MAP(VARCHAR, VARCHAR)', context: 'JSON'
    })`,
  },
};

const DUCKDB = `
  import { DuckDBInstance } from '@duckdb/node-api';
  const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  await connection.run(process.argv[1]);`;

const here = (path) => join(import.meta.dirname, path);
const inSql = (path) => `'${path.replaceAll("'", "''")}'`;

/** The count of a file's lines, and its last records. The two write timestamps differently. */
function summaryOf(shape, path) {
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
  const rewritten = (line) => stringify(shape, conformOrThrow(shape, JSON.parse(line)));
  return [lines.length, lines.slice(-100).map((line) => rewritten(line)._unsafeUnwrap())];
}

function compare(label, { shape, definition, file, make, reader }, folder) {
  const [input, ours, theirs] = [file, 'ours.ndjson', 'theirs.ndjson'].map((name) =>
    join(folder, name),
  );
  const query = `COPY (FROM ${reader.replace('$input', () => inSql(input))}) TO ${inSql(theirs)} (FORMAT json)`;
  const command = here('../../dist/node/cli/main.js');
  const contestants = {
    structable: [command, 'conform', here(definition), input, '-o', ours, '--quiet'],
    DuckDB: ['--input-type=module', '-e', DUCKDB, query],
  };
  const count = Math.round((BYTES / make(1000).length) * 1000);
  writeFileSync(input, make(count));
  const times = { structable: [], DuckDB: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const path of [ours, theirs]) rmSync(path, { force: true });
    for (const [name, args] of Object.entries(contestants)) {
      const start = performance.now();
      execFileSync(process.execPath, args, { cwd: import.meta.dirname, stdio: 'inherit' });
      times[name].push((performance.now() - start) / 1000);
    }
  }
  assert.deepEqual(summaryOf(shape, ours), summaryOf(shape, theirs));
  const [own, peer] = Object.values(times).map(median);
  const figures = `structable ${own.toFixed(2)} s, DuckDB ${peer.toFixed(2)} s, ratio ${(peer / own).toFixed(2)}`;
  console.log(`The command, ${count.toLocaleString('en-US')} ${label} to NDJSON: ${figures}`);
}

const filter = nameFilter(process.argv.slice(2));
const folder = mkdtempSync(join(tmpdir(), 'structable-bench-'));
try {
  for (const [label, comparison] of Object.entries(COMPARISONS)) {
    if (filter.test(label)) compare(label, comparison, folder);
  }
} finally {
  rmSync(folder, { recursive: true });
}
