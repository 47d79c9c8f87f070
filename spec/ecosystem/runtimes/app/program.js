// What every runtime runs. `entry-points.js`, `readme-example.js` and `workbook.js` are written by `../app.js`.
import { setCodegen } from 'structable';
import { inferDefinition } from 'structable/infer';
import { countCodegen } from './count-codegen.js';
import { entryPoints } from './entry-points.js';
import { readKorean, readOrders, readTable, readWorkbook } from './read-orders.js';

/** Runtimes print an object each in its own way, so this takes what they are given to print. */
async function loggedBy(work) {
  const { log } = console;
  const logged = [];
  console.log = (...values) => logged.push(...values);
  try {
    await work();
  } finally {
    console.log = log;
  }
  return logged;
}

/** The line that defines the struct, in the code inferred from an uploaded file. */
async function inferTable() {
  const file = new Blob(['id;due\n1;29.02.2024\n']);
  return inferDefinition(file.stream()).match(
    ({ code }) => code.split('\n').find((line) => line.includes('structDef(')),
    ({ message }) => message,
  );
}

/** Uses the library, and reports as JSON what came of it. `../expected.js` judges the results. */
export async function runProgram(mode = 'auto') {
  setCodegen(mode);
  const codegen = countCodegen();
  const results = {
    exportNames: entryPoints.map(([name, module]) => [name, Object.keys(module).sort()]),
    readme: await loggedBy(() => import('./readme-example.js')),
    ndjson: await readOrders(),
    korean: await readKorean(),
    csv: await readTable(),
    xlsx: await readWorkbook(),
    inferred: await inferTable(),
  };
  const runtime = globalThis.navigator?.userAgent ?? `Node.js/${process.versions.node}`;
  return { runtime, codegen, results };
}
