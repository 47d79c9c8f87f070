import fc from 'fast-check';
import {
  int,
  json,
  list,
  num,
  parse,
  refine,
  setCodegen,
  simplify,
  str,
  structDef,
} from 'structable';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { laidOutRecords, laidOutShape } from '../fuzz/inputs/layouts.js';
import { Random } from '../fuzz/random.js';
import { collect, reusing } from '../stream/sources.js';
import { valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { anyOptions, damaged, jsonDamages } from './damage.js';
import { holds, holdsAsync, printed } from './property.js';
import { choices, scratched, scratches, spell } from './spellings.js';

const chunkSize = fc.constantFrom(1, 3, 17, 100_000);
const options = fc.oneof(fc.constant(undefined), anyOptions);
const bytesOf = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
const described = (result) =>
  printed(result) + printed([result.error?.position, result.error?.raw]);

function parseStrictly(bytes) {
  try {
    return { value: JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes)) };
  } catch {
    return undefined;
  }
}

test('the byte reader gives the values and issues of the plain path, in any chunks', () =>
  holdsAsync(
    structWithRecord,
    jsonDamages,
    choices,
    scratches,
    chunkSize,
    options,
    async ({ members, rich }, damages, picks, marks, size, given) => {
      const Def = structOf(members);
      const simple = valueOf(simplify(Def, rich));
      const [good, bad] = [
        spell(simple, picks),
        scratched(spell(damaged(simple, damages), picks), marks),
      ];
      const lines = bytesOf(good, '\n', bad, '\r\n', good);
      const array = bytesOf('[', good, ',\n', bad, ',', good, ']');
      const under = async (codegen, chunk) => {
        setCodegen(codegen);
        const fromLines = await collect(readNdjson(Def, reusing(lines, chunk), given));
        const fromArray = await collect(readJsonArray(Def, reusing(array, chunk), given));
        const fromSequence = await collect(readJsonSequence(Def, reusing(lines, chunk), given));
        return [...fromLines, ...fromArray, ...fromSequence, parse(Def, bad, given)].map(described);
      };
      expect(await under('always', size)).toEqual(await under('never', 100_000));
    },
  ));

test('layouts that change in mid-file give the results of the plain path', () =>
  holdsAsync(fc.nat(), scratches, async (seed, marks) => {
    const { blueprint, write } = laidOutRecords(new Random(seed, 0), true);
    const records = (count) => Array.from({ length: count }, write).join('\n');
    const file = bytesOf(records(24), scratched(write(), marks), '\n', records(12));
    const under = async (codegen) => {
      setCodegen(codegen);
      return (await collect(readJsonSequence(laidOutShape(blueprint), file))).map(described);
    };
    expect(await under('always')).toEqual(await under('never'));
  }));

test('the readers take just the texts that JSON.parse takes, also in keys that they skip', () =>
  holdsAsync(
    fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' }),
    choices,
    scratches,
    chunkSize,
    async (value, picks, marks, size) => {
      const record = bytesOf('{"skipped":', scratched(spell(value, picks), marks), ',"id":1}');
      const document = bytesOf('{"before":', record, ',"rows":[', record, ']}');
      const Def = structDef(int('id', { default: 1 }));
      const isAllOk = async (results) => (await collect(results)).every((result) => result.isOk());
      expect(await isAllOk(readNdjson(Def, reusing(record, size)))).toBe(!!parseStrictly(record));
      expect(await isAllOk(readJsonArray(Def, reusing(document, size), { at: ['rows'] }))).toBe(
        !!parseStrictly(document),
      );
    },
  ));

test('doubles are those of JSON.parse, to the bit', () => {
  const Numbers = list(num());
  const written = fc.stringMatching(
    /^-?(0|[1-9][0-9]{0,16})(\.[0-9]{1,17})?([eE][+-]?[0-9]{1,2})?$/,
  );
  holds(fc.array(written, { minLength: 20, maxLength: 20 }), (numbers) => {
    const text = `[-0,-0.0,${numbers.join()}]`;
    expect(valueOf(parse(Numbers, Buffer.from(text)))).toEqual(JSON.parse(text));
  });
});

test('strings of any length are those of JSON.parse, or are refused as it refuses them', () => {
  const Strings = list(str());
  const run = fc.oneof(
    fc.oneof(fc.nat(60), fc.nat(900)).map((length) => 'a#!]'.repeat(length).slice(0, length)),
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constant('"\\'),
  );
  holds(fc.array(run, { maxLength: 6 }), scratches, (runs, marks) => {
    const bytes = bytesOf(
      '["',
      scratched(`${JSON.stringify(runs.join('')).slice(1, -1)}.`, marks),
      '"]',
    );
    expect(parse(Strings, bytes).unwrapOr(undefined)).toEqual(parseStrictly(bytes)?.value);
  });
});

test('good records in any spelling take the fast path', () => {
  setCodegen('always');
  const parseJson = jest.spyOn(JSON, 'parse');
  const lines = list('lines', structDef(str('sku', { check: () => true })));
  const Def = refine(structDef(int('id', { secret: true }), lines, json('more')), () => true);
  const record = '{ "more": {"a":1}, "skipped": [{}], "lines": [{"sku":"ä"}], "id": "7" }';
  const result = parse(Def, Buffer.from(record));
  const parsed = parseJson.mock.calls.flat();
  parseJson.mockRestore();
  expect([valueOf(result), parsed]).toEqual([{ id: 7, lines: [{ sku: 'ä' }], more: { a: 1 } }, []]);
});
