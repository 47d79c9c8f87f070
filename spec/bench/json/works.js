// From JSON bytes to records and back.
import { Readable } from 'node:stream';
import chain from 'stream-chain';
import { parser } from 'stream-json';
import { streamArray } from 'stream-json/streamers/stream-array.js';
import { parse } from 'structable';
import { readJsonArray, readJsonSequence, writeJsonArray, writeNdjson } from 'structable/stream';
import { mapValues } from '../data/definitions.js';
import { MAKERS } from '../data/inputs.js';
import { each, inBatches, sourceOf } from '../timing/measure-streams.js';
import structable, { shapes } from '../peers/structable.js';
import sury from '../peers/sury.js';
import { contestantsFor } from './definitions.js';
import { compact, features, indented, richOrder } from './inputs.js';
import { ndjsonWorks } from './ndjson.js';

/** The peers get the whole file in one buffer, and we get it in chunks. */
function indentedWork(work, name, records, bar, read, text = indented(records)) {
  const { shape, peers } = contestantsFor(name);
  const source = sourceOf(text);
  const array = Buffer.from(indented(records));
  const parsingAll = (conform) => (use) =>
    each(JSON.parse(array.toString()), (item) => conform(item))(use);
  const runs = {
    structable: inBatches(() => read(shape, source())),
    ...mapValues(peers, parsingAll),
  };
  return { work, bar, count: records.length, runs };
}

function readingWorks(orders) {
  const conform = sury.conform('order');
  const some = orders.slice(0, 4000);
  const array = sourceOf(`[${some.map(compact).join(',\n')}]`);
  const documents = orders.map((order) => Buffer.from(compact(order)));
  const sequence = some.map(indented).join('\n');
  return [
    indentedWork('JSON array: orders, indented', 'order', some, 1.5, readJsonArray),
    indentedWork(
      'JSON array: earthquakes, indented',
      'feature',
      features(2000),
      1.5,
      readJsonArray,
    ),
    indentedWork(
      'JSON sequence: orders, indented',
      'order',
      some,
      undefined,
      readJsonSequence,
      sequence,
    ),
    {
      work: 'JSON array: orders, streamed',
      count: some.length,
      runs: {
        structable: inBatches(() => readJsonArray(shapes.order, array())),
        async 'stream-json, Sury'(use) {
          for await (const { value } of chain([Readable.from(array()), parser(), streamArray()])) {
            use(conform(value));
          }
        },
      },
    },
    {
      work: 'parse: the bytes of an order',
      count: orders.length,
      runs: {
        structable: each(documents, (bytes) => structable.unwrap(parse(shapes.order, bytes))),
        Sury: each(documents, (bytes) => conform(JSON.parse(bytes.toString()))),
      },
    },
  ];
}

function writingWorks(orders) {
  const stringify = sury.stringify('order');
  const rich = orders.map(richOrder);
  const framed = (use) => {
    each(rich, (order, n) => `${n === 0 ? '[' : ','}\n${stringify(order)}`)(use);
    use('\n]\n');
  };
  return [
    {
      work: 'writeNdjson: orders',
      bar: 1.3,
      count: rich.length,
      runs: {
        structable: inBatches(() => writeNdjson(shapes.order, rich)),
        Sury: each(rich, (order) => `${stringify(order)}\n`),
      },
    },
    {
      work: 'writeJsonArray: orders',
      count: rich.length,
      runs: { structable: inBatches(() => writeJsonArray(shapes.order, rich)), Sury: framed },
    },
  ];
}

/** The works on JSON. */
export function jsonWorks() {
  const orders = Array.from({ length: 20_000 }, MAKERS.order);
  return [...ndjsonWorks(), ...readingWorks(orders), ...writingWorks(orders)];
}
