// `readNdjson` against the best loops that a user can write around `JSON.parse` and a peer.
import { StringDecoder } from 'node:string_decoder';
import { readNdjson } from 'structable/stream';
import { records as featureRecords } from '../features/inputs.js';
import { MAKERS } from '../data/inputs.js';
import { inBatches, sourceOf } from '../timing/measure-streams.js';
import sury from '../peers/sury.js';
import { compiled } from '../peers/zod.js';
import { contestantsFor } from './definitions.js';
import { asPython, compact, features, quakes, sorted, webhooks } from './inputs.js';

// Which decoder is faster depends on the text, so both are entered.
const DECODERS = {
  TextDecoder() {
    const decoder = new TextDecoder();
    return (chunk) => decoder.decode(chunk, { stream: true });
  },
  StringDecoder() {
    const decoder = new StringDecoder();
    return (chunk) => decoder.write(chunk);
  },
};

const made = (name, count) => Array.from({ length: count }, MAKERS[name]);

const byHand = (source, makeDecoder, conform) => async (use) => {
  const decode = makeDecoder();
  let rest = '';
  for await (const chunk of source()) {
    const lines = (rest + decode(chunk)).split('\n');
    rest = lines.pop();
    for (const line of lines) {
      try {
        const record = conform(JSON.parse(line));
        if (record) use(record);
      } catch {
        // All contestants pass over a bad record.
      }
    }
  }
};

const oneByOne = (results) => async (use) => {
  for await (const result of results()) if (result.isOk()) use(result.value);
};

/** Our reader, and each peer behind each decoder, on the chunks that `source` yields. */
export function ndjsonRuns({ shape, options, peers }, source, read = inBatches) {
  const runs = { structable: read(() => readNdjson(shape, source(), options)) };
  for (const [decoder, makeDecoder] of Object.entries(DECODERS)) {
    for (const [peer, conform] of Object.entries(peers)) {
      runs[`${peer}, ${decoder}`] = byHand(source, makeDecoder, conform);
    }
  }
  return runs;
}

function ndjson(work, contestants, lines, bar, read) {
  const runs = ndjsonRuns(contestants, sourceOf(`${lines.join('\n')}\n`), read);
  return { work: `NDJSON: ${work}`, bar, count: lines.length, runs };
}

function withBadLines(lines) {
  return lines.map((line, n) =>
    n % 10 > 0 ? line : n % 20 > 0 ? line.slice(0, -9) : line.replace(/"qty":\d/, '"qty":"many"'),
  );
}

/** The works on NDJSON. */
export function ndjsonWorks() {
  const [order, quake, article] = ['order', 'quake', 'article'].map(contestantsFor);
  const orders = made('order', 20_000);
  const lines = orders.map(compact);
  const articles = made('article', 3000).map(compact);
  const plainArticles = articles.map((line) => line.replaceAll(/é|\\n/g, 'e'));
  const attempts = { Sury: sury.attempt('order'), 'Zod compiled': compiled.attempt('order') };
  const named = (work, name, records, bar) =>
    ndjson(work, contestantsFor(name), records.map(compact), bar);
  const tenThousand = (kind) => Array.from({ length: 10 }, () => featureRecords(kind)).flat();
  return [
    ndjson('orders', order, lines, 3),
    ndjson('orders, by plain for await', order, lines, undefined, oneByOne),
    ndjson('orders, as Python writes', order, orders.map(asPython), 2.5),
    ndjson('orders, sorted keys', order, orders.map(sorted), 2.5),
    named('orders, with a refine', 'refinedOrder', orders, 2.5),
    ndjson('earthquakes, flat', quake, quakes(20_000).map(compact), 3),
    ndjson('earthquakes, as Python writes', quake, quakes(20_000).map(asPython), 2.5),
    ndjson('earthquakes, sorted keys', quake, quakes(20_000).map(sorted), 2.5),
    named('earthquakes, whole features', 'feature', features(5000)),
    named('a few keys of webhooks', 'webhook', webhooks(), 2),
    named('a fifth of 50 fields', 'full', made('full', 4000), 2),
    named('wide, with absent keys', 'wide', made('wide', 4000)),
    named('events', 'event', made('event', 20_000)),
    named('sign-ups, with formats', 'signup', tenThousand('signup')),
    named('weighings, with rat and date', 'weighing', tenThousand('weighing')),
    ndjson('long strings', article, articles, 1),
    ndjson('long strings of plain ASCII', article, plainArticles, 1),
    ndjson('orders, one in ten bad', { ...order, peers: attempts }, withBadLines(lines), 1),
  ];
}
