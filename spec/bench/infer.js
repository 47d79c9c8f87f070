// `infer`, and `conform` with and without the inferred `readOptions`, as whole processes on 100 MB.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAKERS } from './data/inputs.js';
import { median } from './timing/measure.js';
import { salesFile } from './data/sales.js';

const BYTES = 100e6;
const ROUNDS = 5;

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

const moneyFile = (count) =>
  [
    'id,payee,amount',
    ...Array.from({ length: count }, (_, index) => {
      const amount = `${1 + (index % 97)},${100 + (index % 887)}.${10 + (index % 89)}`;
      return `${index},payee ${index % 1000},"$${amount}"`;
    }),
    '',
  ].join('\n');

const FILES = {
  'sales.csv': salesFile,
  'us-times.csv': timesFile,
  'money.csv': moneyFile,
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

function conform(module, name) {
  rmSync(join(folder, 'out.ndjson'), { force: true });
  return run('conform', module, name, '-o', 'out.ndjson');
}

function round(name) {
  const inferred = run('infer', name, '-o', 'def.ts');
  const code = readFileSync(join(folder, 'def.ts'), 'utf8');
  const [before, after] = code.split('export const readOptions');
  writeFileSync(join(folder, 'bare.ts'), `${before}const readOptions${after}`);
  return [inferred, conform('def.ts', name), conform('bare.ts', name)];
}

try {
  for (const [name, make] of Object.entries(FILES)) {
    if (!name.match(process.argv[2] ?? '')) continue;
    writeFileSync(join(folder, name), make(Math.round((BYTES / make(20_000).length) * 20_000)));
    const rounds = Array.from({ length: ROUNDS }, () => round(name));
    const [infer, full, bare] = [0, 1, 2].map((index) =>
      median(rounds.map((each) => each[index].seconds)),
    );
    const peak = Math.round(Math.max(...rounds.map(([{ megabytes }]) => megabytes)));
    console.log(
      `${name}: infer ${infer.toFixed(2)} s, peak ${peak} MB, conform ${full.toFixed(2)} s,`,
      `without readOptions ${bare.toFixed(2)} s, ratio ${(bare / full).toFixed(2)}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
