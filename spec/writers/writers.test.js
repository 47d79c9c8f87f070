// Workbooks from real programs must read as the values that were put in. SEED and RUNS make a longer search.
import assert from 'node:assert/strict';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { conformOrThrow, simplify } from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { inferDefinition } from 'structable/infer';
import { oks } from 'structable/stream';
import { readXlsx } from 'structable/xlsx';
import { definitionOf, recordsOf, table } from './tables.js';
import { convert, WRITERS } from './writers.js';

// Off UTC and with summer time, so that a dependence on the host's zone shows.
process.env.TZ = 'America/Los_Angeles';

const { SEED = 1, RUNS = 40 } = process.env;
const tables = fc.sample(table, { seed: Number(SEED), numRuns: Number(RUNS) });
const root = mkdtempSync(join(tmpdir(), 'structable-'));
after(() => rmSync(root, { recursive: true }));

async function valuesOf(pipeline) {
  const { values, errors } = (await pipeline.collect()).match((both) => both, assert.ifError);
  assert.ifError(errors[0]);
  return values;
}

const simplified = (def, records) => records.map((record) => simplify(def, record)._unsafeUnwrap());

for (const [name, write] of Object.entries(WRITERS)) {
  test(`${name}: a workbook has the records that were put in, as CSV has`, async () => {
    const folder = mkdtempSync(join(root, 'tables-'));
    await write(tables, folder);
    for (const [number, each] of tables.entries()) {
      const open = () => createReadStream(join(folder, `${number}.xlsx`));
      const def = definitionOf(each);
      const records = await valuesOf(readXlsx(def, open(), { lossless: true }));
      assert.deepEqual(simplified(def, records), recordsOf(each), `table ${number}`);
      const csv = oks(
        writeCsv(
          def,
          recordsOf(each).map((simple) => conformOrThrow(def, simple)),
        ),
        assert.ifError,
      );
      assert.deepEqual(records, await valuesOf(readCsv(def, csv)), `table ${number} as CSV`);

      if (records.length === 0) continue;
      const { shape, readOptions } = (await inferDefinition(open())).match(
        (all) => all,
        assert.ifError,
      );
      assert.equal((await valuesOf(readXlsx(shape, open(), readOptions))).length, records.length);
    }
  });
}

for (const [extension, message] of Object.entries({
  xls: /an \.xls workbook/,
  ods: /such as \.ods/,
})) {
  test(`an .${extension} file is named in a fatal Err`, async () => {
    const folder = mkdtempSync(join(root, 'tables-'));
    WRITERS.XlsxWriter(tables.slice(0, 1), folder);
    convert([join(folder, '0.xlsx')], extension, folder);
    const source = createReadStream(join(folder, `0.${extension}`));
    assert.match(
      (await readXlsx(definitionOf(tables[0]), source).collect()).error.message,
      message,
    );
  });
}
