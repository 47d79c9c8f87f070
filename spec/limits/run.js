// Usage: node run.js [pattern of the cases to run]. Each runs in a process of its own.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { isStructError, setCodegen } from 'structable';
import { CASES as GENERAL_CASES } from './cases.js';
import { EXTREMES as GENERAL_EXTREMES } from './extremes.js';
import { GROWTH, growthOf } from './growth.js';
import { WORKBOOK_CASES, WORKBOOK_EXTREMES } from './workbooks.js';

const CASES = { ...GENERAL_CASES, ...WORKBOOK_CASES };
const EXTREMES = { ...GENERAL_EXTREMES, ...WORKBOOK_EXTREMES };

const HEAP_MEGABYTES = 256;
const SECONDS_AN_ATTEMPT = 3;
const SECONDS_A_PROCESS = 600;
/** A cost that grows with the square of the input would come to 100. */
const MOST_GROWTH = 30;
const LONGEST_LINE = 400;

async function attemptAll(name) {
  const { attempts, codes = ['limit'] } = CASES[name];
  const all = attempts();
  let slowest = { seconds: 0 };
  let mostLines = 0;
  for (const [operation, attempt] of all) {
    const start = performance.now();
    const error = await attempt();
    assert.ok(isStructError(error), `${operation} gave ${error}`);
    const lines = error.message.split('\n');
    const seconds = (performance.now() - start) / 1000;
    assert.ok(codes.includes(error.issues.at(-1).code), `${operation}: ${lines[0]}`);
    assert.ok(
      lines.length <= 100 && lines.every(({ length }) => length <= LONGEST_LINE),
      `${operation}: too long a message`,
    );
    assert.ok(seconds <= SECONDS_AN_ATTEMPT, `${operation} took ${seconds} s`);
    if (seconds > slowest.seconds) slowest = { seconds, operation };
    mostLines = Math.max(mostLines, lines.length);
  }
  return `${all.length} attempts, slowest ${slowest.seconds.toFixed(1)} s (${slowest.operation}), most lines ${mostLines}`;
}

async function runExtremes(name) {
  let slowest = { seconds: 0 };
  for (const [operation, prepare] of Object.entries(EXTREMES[name])) {
    const attempt = prepare();
    const start = performance.now();
    await attempt();
    const seconds = (performance.now() - start) / 1000;
    assert.ok(seconds <= SECONDS_AN_ATTEMPT, `${operation} took ${seconds} s`);
    if (seconds > slowest.seconds) slowest = { seconds, operation };
  }
  return `slowest ${slowest.seconds.toFixed(2)} s (${slowest.operation})`;
}

async function measureGrowth(name) {
  const growth = await growthOf(name);
  assert.ok(growth <= MOST_GROWTH, `${growth} times the time`);
  return `${growth.toFixed(1)} times the time`;
}

function runApart(name, codegen) {
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${HEAP_MEGABYTES}`, import.meta.filename, name, codegen],
    { encoding: 'utf8', timeout: SECONDS_A_PROCESS * 1000 },
  );
  const failure = `FAILED: ${/.*(?:Error|FATAL).*/.exec(stderr.replace(/^[^]*?\^\n/, ''))?.[0] ?? signal}`;
  console.log(`${name}, codegen ${codegen}: ${status === 0 ? stdout.trim() : failure}`);
  if (status !== 0) process.exitCode = 1;
}

const [name = '', codegen] = process.argv.slice(2);
if (codegen) {
  setCodegen(codegen);
  console.log(
    await (name in CASES ? attemptAll : name in EXTREMES ? runExtremes : measureGrowth)(name),
  );
} else {
  for (const each of Object.keys({ ...CASES, ...EXTREMES, ...GROWTH }).filter((key) =>
    new RegExp(name).test(key),
  )) {
    for (const mode of ['never', 'always']) runApart(each, mode);
  }
}
