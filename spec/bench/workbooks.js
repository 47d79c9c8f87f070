// A workbook of 200,000 rows against the readers on npm, each in a process of its own. Only ours has a
// limited heap, and only ours validates the rows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createReadStream, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { conformOrThrow } from 'structable';
import { median } from './timing/measure.js';
import { cells, Sale } from './data/sales.js';

const ROWS = 200_000;
const ROUNDS = 5;
const HEAP_MEGABYTES = 128;

/** Each loads its library, and returns the function that passes the values of each row to `use`. */
const READERS = {
  async structable() {
    const { readXlsx } = await import('structable/xlsx');
    return async (path, use) => {
      for await (const batch of readXlsx(Sale, createReadStream(path)).batches()) {
        for (const result of batch) use(result._unsafeUnwrap(), Object.values);
      }
    };
  },
  async exceljs() {
    const { default: excel } = await import('exceljs');
    return async (path, use) => {
      for await (const sheet of new excel.stream.xlsx.WorkbookReader(path, { styles: 'cache' })) {
        for await (const row of sheet) {
          if (row.number > 1) use(row, ({ values }) => values.slice(1));
        }
      }
    };
  },
  async SheetJS() {
    const { read } = (await import('xlsx')).default;
    return (path, use) => {
      const options = { dense: true, cellDates: true, cellText: false, cellHTML: false };
      const rows = read(readFileSync(path), options).Sheets.Sales;
      for (const row of rows.slice(1)) use(row, () => row.map(({ v }) => v));
    };
  },
  async 'read-excel-file'() {
    const { readSheet } = await import('read-excel-file/node');
    return async (path, use) => {
      for (const row of (await readSheet(path)).slice(1)) use(row, () => row);
    };
  },
};

function comparable(values) {
  return values
    .filter((value) => value !== undefined && value !== null)
    .map((value) => (value instanceof Date ? { time: value.getTime() } : value));
}

/** The readers round a fraction of a day differently, so times may differ by a millisecond. */
function assertSameValues(library, found, expected) {
  const aligned = found.map((value, index) =>
    Math.abs(value.time - expected[index]?.time) <= 1 ? expected[index] : value,
  );
  assert.deepEqual(aligned, expected, `${library} differs`);
}

async function measure(library, path) {
  const read = await READERS[library]();
  const samples = [];
  let count = 0;
  const start = performance.now();
  await read(path, (row, valuesOf) => {
    if (count++ % 1000 === 0) samples.push(...comparable(valuesOf(row)));
  });
  const seconds = (performance.now() - start) / 1000;
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(JSON.stringify({ seconds, megabytes, count, samples }));
}

/** Writes typed cells and shared strings, as Excel does. */
async function writeWorkbook(filename) {
  const { default: excel } = await import('exceljs');
  const options = { filename, useSharedStrings: true, useStyles: true };
  const workbook = new excel.stream.xlsx.WorkbookWriter(options);
  const sheet = workbook.addWorksheet('Sales');
  const formats = { at: 'yyyy-mm-dd hh:mm:ss', due: 'yyyy-mm-dd' };
  sheet.columns = Sale.keys.map((key) => ({ header: key, key, style: { numFmt: formats[key] } }));
  for (let n = 0; n < ROWS; n++) {
    const filled = cells(n).flatMap((cell, index) => (cell ? [[Sale.keys[index], cell]] : []));
    sheet.addRow(conformOrThrow(Sale, Object.fromEntries(filled))).commit();
  }
  await workbook.commit();
}

function runApart(flags, ...args) {
  const options = { encoding: 'utf8', env: { ...process.env, TZ: 'UTC' } };
  return execFileSync(process.execPath, [...flags, import.meta.filename, ...args], options);
}

function compare(path) {
  // A child would inherit the peak memory of a parent that had written the file.
  runApart([], 'write', path);
  const runs = Object.fromEntries(Object.keys(READERS).map((library) => [library, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [library, own] of Object.entries(runs)) {
      const flags = library === 'structable' ? [`--max-old-space-size=${HEAP_MEGABYTES}`] : [];
      own.push(JSON.parse(runApart(flags, library, path)));
      assert.equal(own.at(-1).count, ROWS);
      assertSameValues(library, own.at(-1).samples, runs.structable[0].samples);
    }
  }
  const medianOf = (library, key) => median(runs[library].map((run) => run[key]));
  const [own, ...peers] = Object.keys(runs).map((library) => medianOf(library, 'seconds'));
  const figures = Object.keys(runs).map(
    (library) =>
      `${library} ${medianOf(library, 'seconds').toFixed(2)} s in ${Math.round(medianOf(library, 'megabytes'))} MB`,
  );
  const size = `${ROWS.toLocaleString('en-US')} rows, ${Math.round(statSync(path).size / 1e6)} MB`;
  const ratio = (Math.min(...peers) / own).toFixed(2);
  console.log(`A workbook of ${size}: ${figures.join(', ')}, ratio ${ratio}`);
}

const [task, path] = process.argv.slice(2);
if (task === 'write') await writeWorkbook(path);
else if (task) await measure(task, path);
else {
  const folder = mkdtempSync(join(tmpdir(), 'structable-bench-'));
  try {
    compare(join(folder, 'sales.xlsx'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
