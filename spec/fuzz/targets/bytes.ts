import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { parse, setCodegen, stringify } from 'structable';
import { writeCsv } from 'structable/csv';
import { writeJsonArray, writeNdjson } from 'structable/stream';
import { withGetters } from '../../laws/observer.js';
import { randomBlueprint, richOf, shapeOf } from '../inputs/definitions.js';
import { interrupted, randomInterruptions } from '../inputs/interruptions.js';
import { smallLimits } from '../inputs/limits.js';
import { RichValues } from '../inputs/rich-values.js';
import { spoilt } from '../inputs/spoilt-values.js';
import type { Random } from '../random.js';
import { demand, demandSame, demandSameItems, inFull, type Target } from '../target.js';

const MOST_WAITS = 500;

const WRITERS = { writeNdjson, writeJsonArray, writeCsv };

function* failing(records) {
  yield* records;
  throw new Error('the source failed');
}

/** Each is given the records, and a function that keeps it idle. */
const SOURCES = {
  array: (records) => records,
  stream: (records) => Readable.from(records.map((record) => record ?? 0)),
  async *async(records) {
    yield* records;
  },
  async *pausing(records, pause) {
    for (const [index, record] of records.entries()) {
      yield record;
      if (index === 1 || index === 6) await pause();
    }
  },
  failing,
  async *failingAsync(records) {
    yield* failing(records);
  },
};

/** What a consumer may do with a chunk that is its own. Each gives the bytes to compare at the end. */
const CONSUMERS = {
  keep: (chunk) => chunk,
  overwrite(chunk) {
    const copy = Buffer.from(chunk);
    chunk.fill(0x21);
    return copy;
  },
  transfer: (chunk) => structuredClone(chunk, { transfer: [chunk.buffer] }),
};

function writerOptions(random: Random, writer: string) {
  const unknownKeys = random.pick([...Array(5), 'keep', 'reject']);
  if (writer !== 'writeCsv') return { unknownKeys, omitDefaults: random.oneIn(6) };
  return {
    unknownKeys,
    delimiter: random.pick([',', ';', '\t']),
    bom: random.oneIn(4),
    header: !random.oneIn(4),
  };
}

function generate(random: Random) {
  const writer = random.pick(['writeNdjson', ...Object.keys(WRITERS)]);
  const blueprint = randomBlueprint(random, writer === 'writeCsv');
  const isHostile = random.oneIn(2);
  const values = new RichValues(random, random.oneIn(4) ? 1 + random.below(6) : 0);
  const most = random.oneIn(10) && !(blueprint.members?.length > 20) ? 1000 : 12;
  const records = random.some(0, most, () => {
    const record = richOf(blueprint, values);
    return isHostile && random.oneIn(most > 12 ? 50 : 3) ? spoilt(random, record) : record;
  });
  return {
    writer,
    blueprint,
    options: { ...writerOptions(random, writer), ...(isHostile && smallLimits(random)) },
    source: random.pick(
      Object.keys(SOURCES).filter((name) => isHostile || !name.startsWith('failing')),
    ),
    consumer: random.pick(Object.keys(CONSUMERS)),
    engine: random.oneIn(8) ? 'auto' : 'always',
    hasGetters: random.oneIn(4),
    interruptions: randomInterruptions(random, isHostile),
    records,
  };
}

/**
 * The file that a writer's Results make, each Err with its offset, and where the Oks end. An idle source
 * stays so until the consumer has got as far as `expected` did.
 */
async function fileOf(write, bytesOf, expected?) {
  const [chunks, ends, errors, offsetsWhenIdle] = [[], [0], [], []];
  const pause = async () => {
    const offset = expected?.offsetsWhenIdle[offsetsWhenIdle.length];
    for (let waits = 0; ends.at(-1) < offset && waits < MOST_WAITS; waits++) await setTimeout(1);
    offsetsWhenIdle.push(ends.at(-1));
  };
  for await (const result of write(pause)) {
    if (result.isErr()) {
      errors.push([ends.at(-1), inFull(result), result.error.fatal]);
    } else {
      chunks.push(bytesOf(result.value));
      ends.push(ends.at(-1) + chunks.at(-1).length);
    }
  }
  const lines = Buffer.concat(chunks).toString('latin1').split('\n');
  return { lines, ends, errors, offsetsWhenIdle };
}

/** Writes text by the interpreter or, given what came of that, bytes by generated code. */
async function written(input, expected?) {
  const { writer, blueprint, options, source, consumer, hasGetters, interruptions } = input;
  setCodegen(expected ? input.engine : 'never');
  const shape = shapeOf(blueprint);
  const records = hasGetters ? input.records.map((record) => withGetters(record)) : input.records;
  const file = (write) =>
    expected
      ? fileOf((pause) => write(pause).bytes(), CONSUMERS[consumer], expected)
      : fileOf(write, Buffer.from);
  const { unknownKeys, omitDefaults, maxDepth, maxValues, maxIssues } = options;
  const textOf = (record) =>
    inFull(stringify(shape, record, { unknownKeys, omitDefaults, maxDepth, maxValues, maxIssues }));
  const run = async () => ({
    ...(await file((pause) =>
      WRITERS[writer](shape, SOURCES[source](records, pause), {
        ...options,
        onThrow: interruptions.onThrow,
      }),
    )),
    texts: records.slice(0, 20).map(textOf),
  });
  return interrupted(run, interruptions, [
    async (Other, others) => (await file(() => writeNdjson(Other, others))).lines,
    () => textOf(records.at(-1)),
    () => inFull(parse(shape, Buffer.from('{"a":[1]}'))),
  ]);
}

async function check(input) {
  const expected = await written(input);
  const actual = await written(input, expected.result);
  for (const part of ['lines', 'errors', 'texts']) {
    demandSameItems(`the ${part} differ`, actual.result[part], expected.result[part]);
  }
  demandSameItems('the calls of getters and callbacks differ', actual.events, expected.events);
  demandSameItems('the work of a callback differs', actual.others, expected.others);
  const [{ ends, offsetsWhenIdle }, pieces] = [actual.result, expected.result];
  demandSame('records wait for an idle source', offsetsWhenIdle, pieces.offsetsWhenIdle);
  const pieceEnds = new Set(pieces.ends);
  demand(
    'a chunk ends inside a record',
    ends.every((end) => pieceEnds.has(end)),
    ends,
  );
  demand('a chunk is empty', new Set(ends).size === ends.length, ends);
  return pieces.errors.length === 0 ? 'accepted' : 'refused';
}

/** The writers' `bytes()` and `stringify` in generated code, against the interpreter's text. */
export const bytes: Target<ReturnType<typeof generate>> = { generate, check };
