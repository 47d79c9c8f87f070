import { setCodegen } from 'structable';
import { readJsonSequence } from 'structable/stream';
import { collect } from '../../stream/sources.js';
import { bytesOf, chunkSizes, inChunks, mutated, utf8Of } from '../inputs/bytes.js';
import { callOptions, JSON_TOKENS, jsonRecords, shapeOf } from '../inputs/json-records.js';
import type { Random } from '../random.js';
import { demandConformed, documentIn, isUtf16 } from '../references/json.js';
import { demand, demandSame, inFull, verdictOn, type Target } from '../target.js';

const RS = '\x1e';

const FRAMES = [
  (record) => `${record}\n`,
  (record) => ` ${record}\r\n\r\n`,
  (record) => (/[}\]"]$/.test(record) ? record : `${record} `),
  (record) => `${RS}${record}\n`,
];

function generate(random: Random) {
  const { blueprint, write, most } = jsonRecords(random, true);
  const frame = random.pick(FRAMES);
  const whole = random.some(0, most, () => utf8Of(frame(write()))).join('');
  return {
    blueprint,
    options: callOptions(random),
    file: random.oneIn(2) ? whole : mutated(random, whole, [...JSON_TOKENS, RS]),
    sizes: chunkSizes(random, most > 4),
    maxRecordBytes: random.oneIn(8) ? 1 + random.below(80) : undefined,
  };
}

const TOKEN = /"(?:[^"\\]|\\[^])*"|[{}[\]]|[^ \t\r\n"{}[\]]+/g;

/** Text between record separators, cut wherever no bracket is open. */
function valuesIn(text: string): string[] {
  const values: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    depth += Number('{['.includes(token)) - Number('}]'.includes(token));
    if (depth === 0) values.push(text.slice(start, (start = index + token.length)));
  }
  return [...values, text.slice(start)].filter(
    (value) => !/^[ \t\r\n]*(\xef\xbb\xbf)?$/.test(value),
  );
}

function checkValues(results, file: string, call): void {
  const frames = file.replace(/^\xef\xbb\xbf/, '').split(RS);
  const documents = frames.flatMap(valuesIn).map((value) => documentIn(bytesOf(value), false));
  const firstInvalid = documents.indexOf(undefined);
  if (firstInvalid < 0) demandSame('the number of records', results.length, documents.length);
  else demand('invalid JSON gives no Err', verdictOn(results) === 'refused', results.map(inFull));
  // The value before invalid text may be a word that runs into it.
  documents
    .slice(0, firstInvalid < 0 ? Infinity : Math.max(0, firstInvalid - 1))
    .forEach((document, index) => {
      const { error } = results[index];
      if (error?.message.includes('may be cut off')) {
        demand(
          'a number that ends well is refused',
          frames.some((frame) =>
            frame
              .split(error.raw)
              .slice(1)
              .some((rest) => !/^[ \t\r\n]/.test(rest)),
          ),
        );
      } else demandConformed(results[index], document, call);
    });
}

async function check({ blueprint, options, file, sizes, maxRecordBytes }) {
  const [shape, bytes] = [shapeOf(blueprint), bytesOf(file)];
  const under = (engine, source) => {
    setCodegen(engine);
    return collect(readJsonSequence(shape, source, { ...options, maxRecordBytes }));
  };
  const chunked = await under('always', inChunks(bytes, sizes));
  const whole = await under('never', bytes);
  const withRaw = (result) => [inFull(result), result.error?.raw];
  demandSame('chunks or engines differ', chunked.map(withRaw), whole.map(withRaw));
  if (!maxRecordBytes && !isUtf16(bytes)) checkValues(whole, file, { shape, blueprint, options });
  return verdictOn(whole);
}

/** `readJsonSequence` in any layout and any chunks, against a tokeniser and `JSON.parse`. */
export const sequence: Target<ReturnType<typeof generate>> = { generate, check };
