import assert from 'node:assert/strict';
import { median, standings } from './measure.js';

const ROUNDS = 11;
const WARM_UP_ROUNDS = 2;
const CHUNK = 65_536;

/** Gives a function that yields this text in chunks of bytes. */
export function sourceOf(text) {
  const bytes = Buffer.from(text);
  return async function* chunks() {
    for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
  };
}

/** A contestant hands each good record, or piece of text, to `use`. This is ours. */
export const inBatches = (results) => async (use) => {
  for await (const batch of results().batches()) {
    for (const result of batch) if (result.isOk()) use(result.value);
  }
};

/** A contestant that converts items one by one. */
export const each = (items, convert) => (use) => items.forEach((item, n) => use(convert(item, n)));

const withBigints = (_key, value) => (typeof value === 'bigint' ? `${value}n` : value);

/** All that a contestant gives, as text, so that no record lives long; see measure.js. */
export async function outputOf(run, convert = (value) => value) {
  const texts = [];
  const chunks = [];
  await run((value) =>
    value instanceof Uint8Array
      ? chunks.push(value)
      : texts.push(JSON.stringify(convert(value), withBigints)),
  );
  // Contestants end their chunks at different records.
  return chunks.length > 0 ? Buffer.concat(chunks).toString('latin1').split('\n') : texts;
}

async function assertEqualOutput({ work, count, pieces = count, runs, comparable = {} }) {
  let expected;
  for (const [library, run] of Object.entries(runs)) {
    const output = await outputOf(run, comparable[library]);
    assert.ok(output.length >= pieces * 0.9);
    assert.deepEqual(output, (expected ??= output), `${work}: ${library} differs`);
  }
}

/** Runs the works whose name matches. Gives each its times by library, and its ratio. */
export async function raceStreams(all, filter) {
  if (!all.some(({ work }) => filter.test(work))) return [];
  // All are checked, so that shared code has seen every definition.
  for (const work of all) await assertEqualOutput(work);
  const works = all
    .filter(({ work }) => filter.test(work))
    .map((work) => ({
      ...work,
      contestants: Object.entries(work.runs).map(([library, run]) => ({ library, run, times: [] })),
    }));
  const use = (value) =>
    (globalThis.lastResult = typeof value === 'string' ? Buffer.byteLength(value) : value);
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { count, contestants, beforeRun } of works) {
      for (const contestant of contestants) {
        beforeRun?.();
        const start = performance.now();
        await contestant.run(use);
        if (round < 0) continue;
        contestant.times.push(((performance.now() - start) * 1e6) / count);
        contestant.nanoseconds = median(contestant.times);
      }
    }
  }
  return works.map(standings);
}

/** The same for a group that maps names to makers of works. It is made only if a name matches. */
export async function raceGroup(makers, filter) {
  if (!Object.keys(makers).some((work) => filter.test(work))) return [];
  const works = [];
  for (const [work, make] of Object.entries(makers)) works.push({ ...(await make()), work });
  return raceStreams(works, filter);
}
