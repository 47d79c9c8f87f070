// Below the limits, ten times the input must cost about ten times the time.
import assert from 'node:assert/strict';
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { firstErrorOf, ON_INPUT } from './operations.js';

const Row = s.structDef(s.str('name'));
const numbers = (count) => Array.from({ length: count }, (_, n) => n);
const keyed = (count) => Object.fromEntries(numbers(count).map((n) => [`k${n}`, n]));
const conforming = (shape, input) => () => ON_INPUT.conform(shape, input);

function inSmallChunks(read, before, after) {
  return (size) => {
    const chunks = [before, ...Array(size / 10).fill(Buffer.from('0123456789')), after];
    return () => firstErrorOf(read(Row, chunks));
  };
}

function uncheckedCopy(size) {
  const input = keyed(size);
  return () => {
    const output = {};
    for (const key of Object.keys(input)) output[key] = input[key];
  };
}

/**
 * Each has its smaller size, and makes the work for a size. A third item makes linear work that V8
 * alone does more slowly at the larger size, and that slowdown is discounted.
 */
export const GROWTH = {
  'a list': [50_000, (size) => conforming(s.list(s.int()), numbers(size).map(String))],
  'a dict': [20_000, (size) => conforming(s.dict(s.int()), keyed(size)), uncheckedCopy],
  'a unique list': [20_000, (size) => conforming(s.list(s.int(), { unique: true }), numbers(size))],
  // Below some 2,000 fields generated code is far quicker, so both sizes lie above that.
  'a wide struct': [
    3000,
    (size) => conforming(s.structDef(...numbers(size).map((n) => s.int(`k${n}`))), keyed(size)),
  ],
  'a long string in small chunks, NDJSON': [100_000, inSmallChunks(readNdjson, '{"name":"', '"}')],
  'a long string in small chunks, a JSON array': [
    100_000,
    inSmallChunks(readJsonArray, '[{"name":"', '"}]'),
  ],
  'a long string in small chunks, a JSON sequence': [
    100_000,
    inSmallChunks(readJsonSequence, '{"name":"', '"}'),
  ],
  'a long string in small chunks, CSV': [100_000, inSmallChunks(readCsv, 'name\n"', '"')],
};

/** The least milliseconds of several runs, once code has been generated. */
async function timeOf(work) {
  const times = [];
  for (const start = performance.now(); times.length < 5 || performance.now() - start < 1500;) {
    const before = performance.now();
    assert.equal(await work(), undefined);
    times.push(performance.now() - before);
  }
  return times.reduce((least, time) => Math.min(least, time));
}

/** The time of one large input over that of ten small ones, which fill the CPU's caches as much. */
async function slowdownOf(make, size) {
  const whole = await timeOf(make(size * 10));
  const parts = Array.from({ length: 10 }, () => make(size));
  const inParts = await timeOf(async () => {
    for (const part of parts) assert.equal(await part(), undefined);
  });
  return whole / inParts;
}

/** How many times as long ten times the input takes. */
export async function growthOf(name) {
  const [size, make, makeUnchecked] = GROWTH[name];
  const discount = makeUnchecked ? await slowdownOf(makeUnchecked, size) : 1;
  return (10 * (await slowdownOf(make, size))) / discount;
}
