import fc from 'fast-check';
import { simplify } from 'structable';
import { readCsv } from 'structable/csv';
import { inferDefinition } from 'structable/infer';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { exportsOf } from '../support/modules.js';
import { valueOf } from '../support/results.js';
import { holdsAsync } from './property.js';
import { csvFile, jsonFile, means } from './random-files.js';

const READERS = {
  csv: readCsv,
  ndjson: readNdjson,
  json: readJsonArray,
  'json-seq': readJsonSequence,
};

/** Columns such as `a.b` and `a.c` are read as a struct. */
function asColumns(simple) {
  const { a, ...others } = simple;
  if (typeof a !== 'object') return simple;
  return {
    ...others,
    ...Object.fromEntries(Object.entries(a).map(([key, value]) => [`a.${key}`, value])),
  };
}

test.each([
  ['CSV', csvFile],
  ['JSON', jsonFile],
])(
  'a definition takes all the %s that it was inferred from, and loses nothing',
  async (_, files) => {
    await holdsAsync(
      fc.tuple(files, fc.constantFrom('ts', 'js')),
      async ([{ from, records, file }, language]) => {
        const { shape, code, readOptions } = valueOf(
          await inferDefinition(file, { from, language }),
        );
        const module = exportsOf(code, language);
        expect(JSON.stringify(module.readOptions)).toBe(JSON.stringify(readOptions));
        for (const [def, options] of [
          [shape, { unknownKeys: 'reject' }],
          [module.default, module.readOptions],
        ]) {
          const simples = [];
          for await (const result of READERS[from](def, file, options)) {
            const simple = result.andThen((value) => simplify(def, value));
            simples.push(
              simple.match(from === 'csv' ? asColumns : (each) => each, ({ message }) => message),
            );
          }
          const wrong = records.findIndex((record, index) => !means(simples[index], record));
          if (wrong >= 0) {
            throw new Error(`${file}\n${code}\nRecord ${wrong}: ${JSON.stringify(simples[wrong])}`);
          }
          expect(simples).toHaveLength(records.length);
        }
      },
    );
  },
);
