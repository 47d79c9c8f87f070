// Orders to NDJSON bytes and back, against msgspec in a Python process that takes turns with this one.
// Usage: [PYTHON=interpreter] node msgspec.js [patterns of the works to run...]
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { readNdjson, writeNdjson } from 'structable/stream';
import { MAKERS } from './data/inputs.js';
import { ndjsonOf, richOrder } from './json/inputs.js';
import { median } from './timing/measure.js';
import { inBatches, sourceOf } from './timing/measure-streams.js';
import { nameFilter } from './name-filter.js';
import { shapes } from './peers/structable.js';

const COUNT = 20_000;
const ROUNDS = 41;
const WARM_UP_ROUNDS = 5;

const PYTHON = process.env.PYTHON || 'python3';

if (spawnSync(PYTHON, ['-c', 'import msgspec']).status !== 0) {
  console.log(`msgspec: skipped, as ${PYTHON} cannot import it. Set PYTHON to one that can.`);
  process.exit();
}

const orders = Array.from({ length: COUNT }, MAKERS.order);
const text = ndjsonOf(orders);
const source = sourceOf(text);
const rich = orders.map(richOrder);

/** The orders in NDJSON, as equal text if they are equal. msgspec writes `1.0`, and microseconds. */
const normalized = (ndjson) =>
  ndjsonOf(
    ndjson
      .trimEnd()
      .split('\n')
      .map((line) =>
        JSON.parse(line, (key, value) => (key === 'createdAt' ? new Date(value) : value)),
      ),
  );

const WORKS = [
  {
    work: 'orders to NDJSON bytes',
    bar: 0.6,
    request: 'encode',
    run: inBatches(() => writeNdjson(shapes.order, rich).bytes()),
    textOf: (chunk) => Buffer.from(chunk).toString(),
  },
  {
    work: 'NDJSON orders to records',
    bar: 1,
    request: 'decode',
    run: inBatches(() => readNdjson(shapes.order, source())),
    textOf: (order) => ndjsonOf([order]),
  },
];

const child = spawn(PYTHON, [join(import.meta.dirname, 'peers/msgspec_peer.py')], {
  stdio: ['pipe', 'pipe', 'inherit'],
});
const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
const send = (value) => child.stdin.write(`${JSON.stringify(value)}\n`);

async function ask(request) {
  send(request);
  const { done, value } = await answers.next();
  if (done) throw new Error('Python has ended');
  return JSON.parse(value);
}

async function assertEqualOutput({ work, request, run, textOf }) {
  let own = '';
  await run((value) => (own += textOf(value)));
  assert.ok(own === ndjsonOf(rich), `${work}: structable differs`);
  assert.ok(own === normalized(await ask(`output of ${request}`)), `${work}: msgspec differs`);
}

/** Each side times itself, so that neither pays for the pipe between them. */
async function race({ work, bar, request, run }) {
  const times = { own: [], peer: [] };
  const use = (value) => (globalThis.lastResult = value);
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    const start = performance.now();
    await run(use);
    times.own.push((performance.now() - start) * 1e6);
    times.peer.push(await ask(`time of ${request}`));
  }
  const [own, peer] = Object.values(times).map((all) => median(all.slice(WARM_UP_ROUNDS)) / COUNT);
  console.log(
    `${work}: structable ${Math.round(own)} ns, msgspec ${Math.round(peer)} ns,`,
    `ratio ${(peer / own).toFixed(2)}, aim ${bar}${peer / own < bar ? ', missed' : ''}`,
  );
}

try {
  send(text);
  console.log(`Node ${process.version}, ${await ask('version')}`);
  const filter = nameFilter(process.argv.slice(2));
  const chosen = WORKS.filter(({ work }) => filter.test(work));
  for (const work of chosen) await assertEqualOutput(work);
  for (const work of chosen) await race(work);
} finally {
  child.stdin.end();
}
