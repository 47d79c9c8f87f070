// `infer` against `conform` with the inferred definition, on files of 100 MB, as whole processes.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAKERS } from './inputs.js';
import { median } from './measure.js';
import { salesFile } from './sales.js';

const BYTES = 100e6;
const ROUNDS = 3;

const COMMAND = join(import.meta.dirname, '../../dist/node/cli/main.js');
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

const lines = (make) => (count) =>
  Array.from({ length: count }, (_, index) => `${JSON.stringify(make(index))}\n`).join('');

function usTime(index) {
  const [day, time] = new Date(1.2e12 + index * 97_000).toISOString().split(/[T.]/);
  const [year, month, date] = day.split('-');
  return `${month}/${date}/${year} ${time}`;
}

const timesFile = (count) =>
  [
    'id,time',
    ...Array.from({ length: count }, (_, index) => `${index},${usTime(index * 3)}`),
    '',
  ].join('\n');

const FILES = {
  'sales.csv': salesFile,
  'us-times.csv': timesFile,
  'orders.ndjson': lines(MAKERS.order),
  'events.ndjson': lines(MAKERS.event),
  'new-keys.ndjson': lines((index) => ({ id: index, seen: { [`user ${index}`]: { visits: 1 } } })),
};

const folder = mkdtempSync(join(tmpdir(), 'structable-bench-'));

function run(...args) {
  const start = performance.now();
  const words = ['--import', PRINT_PEAK, COMMAND, ...args, '--quiet'];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder });
  if (status !== 0) throw new Error(String(stderr).slice(0, 1000));
  return { seconds: (performance.now() - start) / 1000, megabytes: (Number(stdout) * 1024) / 1e6 };
}

try {
  for (const [name, make] of Object.entries(FILES)) {
    writeFileSync(join(folder, name), make(Math.round((BYTES / make(20_000).length) * 20_000)));
    const rounds = Array.from({ length: ROUNDS }, () => [
      run('infer', name, '-o', 'def.ts'),
      run('conform', 'def.ts', name, '--strict', '-o', 'out.ndjson'),
    ]);
    const [infer, conform] = [0, 1].map((index) =>
      median(rounds.map((each) => each[index].seconds)),
    );
    const peak = Math.round(Math.max(...rounds.map(([{ megabytes }]) => megabytes)));
    const times = `infer ${infer.toFixed(2)} s, conform ${conform.toFixed(2)} s`;
    console.log(
      `${name}: ${times}, ${(infer / conform).toFixed(1)} times as long, peak ${peak} MB`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
