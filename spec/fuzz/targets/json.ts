import { parse, setCodegen } from 'structable';
import { readNdjson } from 'structable/stream';
import { collect } from '../../stream/sources.js';
import { bytesOf, chunkSizes, inChunks, mutated, utf8Of } from '../inputs/bytes.js';
import { callOptions, JSON_TOKENS, jsonRecords, shapeOf } from '../inputs/json-records.js';
import type { Random } from '../random.js';
import { demandConformed, documentIn, isUtf16 } from '../references/json.js';
import { demand, demandSame, inFull, verdictOn, type Target } from '../target.js';

function generate(random: Random) {
  const { blueprint, write, most } = jsonRecords(random, false);
  const records = random.some(1, most, () =>
    random.oneIn(most > 4 ? 20 : 3)
      ? mutated(random, utf8Of(write()), JSON_TOKENS)
      : utf8Of(write()),
  );
  const file = records.join(random.pick(['\n', '\r\n', '\n \n'])) + random.pick(['', '\n']);
  return {
    blueprint,
    options: callOptions(random),
    records,
    file,
    sizes: chunkSizes(random, most > 4),
  };
}

function checkDocument(result, bytes: Uint8Array, call): void {
  if (isUtf16(bytes)) return;
  const document = documentIn(bytes);
  if (document) return demandConformed(result, document, call);
  const code = result.error?.issues[0].code;
  demand('invalid JSON is not called so', /syntax|encoding|limit/.test(code), inFull(result));
}

function checkLines(results, file: string, call): void {
  if (isUtf16(bytesOf(file))) return;
  const lines = file
    .replace(/^\xef\xbb\xbf/, '')
    .split('\n')
    .map((text, index) => ({ text, line: index + 1, document: documentIn(bytesOf(text), false) }))
    .filter(({ text }) => /[^ \t\r]/.test(text));
  // A file that starts like one document on many lines gets one Err in all.
  const isOneDocument = results[0]?.error?.message.includes('not one JSON record per line');
  if (isOneDocument) return demand('a good first line ends the stream', !lines[0].document);
  demandSame('the number of records', results.length, lines.length);
  lines.forEach(({ line, document }, index) => {
    const result = results[index];
    if (result.isErr()) demandSame('the line of an Err', result.error.position.line, line);
    if (document) demandConformed(result, document, call);
    else demand('an invalid line is taken', result.isErr(), inFull(result));
  });
}

async function check({ blueprint, options, records, file, sizes }) {
  const shape = shapeOf(blueprint);
  const under = async (engine, source) => {
    setCodegen(engine);
    const parsed = records.map((record) => parse(shape, bytesOf(record), options));
    return [parsed, await collect(readNdjson(shape, source, options))];
  };
  const generated = await under('always', inChunks(bytesOf(file), sizes));
  const [parsed, read] = await under('never', bytesOf(file));
  demandSame('the engines differ', generated.flat().map(inFull), [...parsed, ...read].map(inFull));

  const call = { shape, blueprint, options };
  records.forEach((record, index) => checkDocument(parsed[index], bytesOf(record), call));
  checkLines(read, file, call);
  return verdictOn(read);
}

/** `parse` and `readNdjson` on mutated bytes, under both engines, against `JSON.parse`. */
export const json: Target<ReturnType<typeof generate>> = { generate, check };
