import { parse, setCodegen, stringify } from 'structable';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { collect } from '../../stream/sources.js';
import { bytesOf, chunkSizes, inChunks, mutated, utf8Of } from '../inputs/bytes.js';
import { randomBlueprint, shapeOf } from '../inputs/definitions.js';
import { interrupted, randomInterruptions } from '../inputs/interruptions.js';
import { callOptions, JSON_TOKENS } from '../inputs/json-records.js';
import { smallLimits } from '../inputs/limits.js';
import { openRecords } from '../inputs/open-records.js';
import type { Random } from '../random.js';
import { demand, demandSameItems, inFull, printed, verdictOn, type Target } from '../target.js';

/** Each is given the shape, the records, a function from a file to its source, and the options. */
const READERS = {
  readNdjson: (shape, records, sourceOf, options) =>
    collect(readNdjson(shape, sourceOf(records.join('\n')), options)),
  readJsonArray: (shape, records, sourceOf, options) =>
    collect(readJsonArray(shape, sourceOf(`[${records.join()}]`), options)),
  readJsonSequence: (shape, records, sourceOf, options) =>
    collect(readJsonSequence(shape, sourceOf(records.join('\n')), options)),
};

function generate(random: Random) {
  const reader = random.pick(['readNdjson', 'readNdjson', 'parse', ...Object.keys(READERS)]);
  const blueprint = randomBlueprint(random);
  const isHostile = !random.oneIn(3);
  const [count, mostLength] = random.oneIn(20) ? [5000, 1e6] : [random.pick([30, 100, 400]), 1e5];
  const spansLines = reader !== 'readNdjson';
  const texts = openRecords(random, blueprint, {
    count,
    mostLength,
    spansLines,
    hasOddParts: isHostile,
  });
  // Broken syntax ends an array, so it must be rare there.
  const corruption = isHostile && random.oneIn(2) && (reader === 'readJsonArray' ? count : 15);
  return {
    reader,
    blueprint,
    options: {
      unknownKeys: random.pick([undefined, undefined, 'keep', isHostile ? 'reject' : 'keep']),
      ...(isHostile &&
        random.oneIn(3) && {
          coerce: random.oneIn(2),
          defaults: random.oneIn(2),
          lossless: random.oneIn(2),
        }),
      ...(isHostile && smallLimits(random)),
    },
    engine: random.oneIn(8) ? 'auto' : 'always',
    earlierOptions: random.oneIn(3) && callOptions(random),
    sizes: random.oneIn(3) ? [65_536] : chunkSizes(random, count > 30),
    interruptions: randomInterruptions(random, isHostile),
    records: texts
      .map(utf8Of)
      .map((text) =>
        corruption && random.oneIn(corruption) ? mutated(random, text, JSON_TOKENS) : text,
      ),
  };
}

function read(input, engine) {
  const { reader, blueprint, options, earlierOptions, sizes, interruptions, records } = input;
  setCodegen(engine);
  const shape = shapeOf(blueprint);
  // What a shape has learnt in one call must not leak into a call with other options.
  if (earlierOptions) {
    for (const record of records.slice(0, 40)) parse(shape, bytesOf(record), earlierOptions);
  }
  const sourceOf = (file: string) => inChunks(bytesOf(file), sizes);
  const parsed = (record = '') => parse(shape, bytesOf(record), options);
  const { onThrow } = interruptions;
  const run = () =>
    reader === 'parse'
      ? records.map((record) => parsed(record))
      : READERS[reader](shape, records, sourceOf, { ...options, onThrow });
  return interrupted(run, interruptions, [
    () => inFull(parsed(records.at(-1))),
    () => inFull(parsed(records[0]).andThen((value) => stringify(shape, value))),
  ]);
}

/** A change to one record must not show in another. */
function demandNothingShared(value, seen: Set<unknown>): void {
  if (typeof value !== 'object' || value === null) return;
  demand('an object is in two places', !seen.has(value), value);
  seen.add(value);
  for (const part of Object.values(value)) demandNothingShared(part, seen);
}

/**
 * The results in full. A field is also missing if its `read` hook gives `undefined`, as that of
 * `hookedStr` does for `[]`. The message then lists the scanner's keys, which are only the declared ones.
 */
function described(results, blueprint): string[] {
  const texts = results.map((result) =>
    printed([inFull(result), result.error?.fatal, result.error?.raw]),
  );
  if (!JSON.stringify(blueprint).includes('hookedStr')) return texts;
  return texts.map((text) => text.replace(/message: .*missing.*/g, ''));
}

async function check(input) {
  const expected = await read(input, 'never');
  const actual = await read(input, input.engine);
  demandSameItems(
    'the results differ',
    described(actual.result, input.blueprint),
    described(expected.result, input.blueprint),
  );
  demandSameItems('the calls of callbacks differ', actual.events, expected.events);
  demandSameItems('the work of a callback differs', actual.others, expected.others);
  demandNothingShared(
    actual.result.map(({ value }) => value),
    new Set(),
  );
  return verdictOn(expected.result);
}

/** The scanner on long files of open-ended JSON, against the interpreter behind `JSON.parse`. */
export const open: Target<ReturnType<typeof generate>> = { generate, check };
