// What a stage costs, and streams of parsed values against the loops that a user would write.
import { Readable } from 'node:stream';
import { readCsv } from 'structable/csv';
import { conformAll, conformStream, readNdjson } from 'structable/stream';
import { records, MAKERS } from './data/inputs.js';
import { inBatches, sourceOf } from './timing/measure-streams.js';
import { shapes } from './peers/structable.js';
import { compiled } from './peers/zod.js';
import { Sale, salesFile } from './data/sales.js';

const COUNT = 20_000;

function mapped(work, read, text) {
  const source = sourceOf(text);
  return {
    work: `one map: ${work}`,
    bar: 0.75,
    count: COUNT,
    runs: {
      structable: inBatches(() => read(source()).map((record) => record)),
      'no stage': inBatches(() => read(source())),
    },
  };
}

const loop = (open, valueOf) => async (use) => {
  for await (const item of open()) use(valueOf(item));
};

function parsed(name) {
  const values = Array(COUNT / 1000)
    .fill(records(name))
    .flat();
  const conform = compiled.conform(name);
  const work = (label, ours, peer, valueOf = conform) => ({
    work: `${label}: ${name}`,
    bar: 0.9,
    count: values.length,
    runs: {
      structable: loop(ours, (result) => result.value),
      'Zod compiled': loop(peer, valueOf),
    },
  });
  const over = (label, open) =>
    work(`conformAll, ${label}`, () => conformAll(shapes[name], open()), open);
  async function* generated() {
    for (const value of values) yield value;
  }
  const piped = (transform) => ReadableStream.from(values).pipeThrough(transform);
  return [
    over('Node stream', () => Readable.from(values)),
    over('Node stream of a generator', () => Readable.from(generated())),
    { ...over('async generator', generated), bar: undefined },
    work(
      'conformStream',
      () => piped(conformStream(shapes[name])),
      () =>
        piped(
          new TransformStream({
            transform: (value, controller) => controller.enqueue(conform(value)),
          }),
        ),
      (value) => value,
    ),
  ];
}

/** The works on stages and on parsed values. */
export function stageWorks() {
  const orders = Array.from({ length: COUNT }, () => `${JSON.stringify(MAKERS.order())}\n`);
  return [
    mapped('NDJSON orders', (source) => readNdjson(shapes.order, source), orders.join('')),
    mapped('CSV sales', (source) => readCsv(Sale, source), salesFile(COUNT)),
    ...['flat', 'order'].flatMap(parsed),
  ];
}
