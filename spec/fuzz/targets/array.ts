import { setCodegen } from 'structable';
import { readJsonArray } from 'structable/stream';
import { collect } from '../../stream/sources.js';
import { bytesOf, chunkSizes, inChunks, mutated, utf8Of } from '../inputs/bytes.js';
import { callOptions, JSON_TOKENS, jsonRecords, shapeOf } from '../inputs/json-records.js';
import { valueText } from '../inputs/json-values.js';
import type { Random } from '../random.js';
import { demandConformed, documentIn, hasRepeatedKey, isUtf16 } from '../references/json.js';
import { demand, demandSame, inFull, verdictOn, type Target } from '../target.js';

const STEPS = ['rows', 'rows', '', 'é"]', '__proto__', '0', 0, 1, 2];

function generate(random: Random) {
  const { blueprint, write, most } = jsonRecords(random, true);
  const spaced = (text: string) => random.text(0, 1, ' \n\t') + text + random.text(0, 2, ' \r\n');
  const other = () => valueText(random, 2);
  const wrap = (inner: string, step: string | number): string => {
    if (typeof step === 'number') {
      const items = [...random.some(step, step, other), inner, ...random.some(0, 1, other)];
      return `[${items.map(spaced).join()}]`;
    }
    const key = JSON.stringify(step).replace('r', random.pick(['r', '\\u0072']));
    const others = random.some(0, 2, (index) => `"row${index}":${other()}`);
    const members = random.shuffled([`${spaced(key)}:${spaced(inner)}`, ...others]);
    return `{${members.map(spaced).join()}}`;
  };
  const at = random.oneIn(2) ? [] : random.some(1, 3, () => random.pick(STEPS));
  const items = `[${random.some(0, most, () => spaced(write())).join()}]`;
  const whole = utf8Of(random.pick(['', '', '', '\ufeff']) + spaced(at.reduceRight(wrap, items)));
  return {
    blueprint,
    options: callOptions(random),
    at: at.length > 0 ? at : undefined,
    file: random.oneIn(3) ? whole : mutated(random, whole, JSON_TOKENS),
    sizes: chunkSizes(random, most > 4),
    maxRecordBytes: random.oneIn(8) ? 1 + random.below(80) : undefined,
  };
}

function follow(value, step: string | number) {
  const isFit = value instanceof Object && Array.isArray(value) === (typeof step === 'number');
  return isFit && Object.hasOwn(value, step) ? value[step] : undefined;
}

function checkItems(results, bytes: Uint8Array, at, call): void {
  const document = documentIn(bytes);
  const items = (at ?? []).reduce(follow, document?.value);
  const isRefused = verdictOn(results) === 'refused';
  // `JSON.parse` takes the last of two equal keys, which a stream cannot wait for.
  if (at && document && hasRepeatedKey(document) && results.at(-1)?.isErr()) return;
  if (!Array.isArray(items)) {
    return demand('no Err, though there is no such array', isRefused, results.map(inFull));
  }
  demandSame('the number of records', results.length, items.length);
  items.forEach((value, index) => demandConformed(results[index], { ...document, value }, call));
}

async function check({ blueprint, options, at, file, sizes, maxRecordBytes }) {
  const [shape, bytes] = [shapeOf(blueprint), bytesOf(file)];
  const under = (engine, source) => {
    setCodegen(engine);
    return collect(readJsonArray(shape, source, { ...options, at, maxRecordBytes }));
  };
  const chunked = await under('always', inChunks(bytes, sizes));
  const whole = await under('never', bytes);
  demandSame('chunks or engines differ', chunked.map(inFull), whole.map(inFull));
  if (!maxRecordBytes && !isUtf16(bytes)) {
    checkItems(whole, bytes, at, { shape, blueprint, options });
  }
  return verdictOn(whole);
}

/** `readJsonArray`, with and without `at` and in any chunks, against `JSON.parse`. */
export const array: Target<ReturnType<typeof generate>> = { generate, check };
