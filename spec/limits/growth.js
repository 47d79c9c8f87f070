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

/** Each has its smaller size, and makes the work for a size. */
export const GROWTH = {
  'a list': [50_000, (size) => conforming(s.list(s.int()), numbers(size).map(String))],
  'a dict': [20_000, (size) => conforming(s.dict(s.int()), keyed(size))],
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

/** How many times as long ten times the input takes. */
export async function growthOf(name) {
  const [size, make] = GROWTH[name];
  return (await timeOf(make(size * 10))) / (await timeOf(make(size)));
}
