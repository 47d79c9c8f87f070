// What structable costs against itself, and against Zod at first use.
import { guard } from 'structable/guard';
import assert from 'node:assert/strict';
import { getHeapStatistics } from 'node:v8';
import { ok } from 'neverthrow';
import * as s from 'structable';
import { z } from 'zod';
import { records } from './data/inputs.js';
import { median, race } from './timing/measure.js';
import { shapes } from './peers/structable.js';

const names = (count) => Array.from({ length: count }, (_, index) => `field${index}`);
const recordOf = (keys) =>
  JSON.parse(JSON.stringify(Object.fromEntries(keys.map((key, n) => [key, n % 2 ? 'text' : n]))));
const structOf = (keys) => s.structDef(...keys.map((key, n) => (n % 2 ? s.str(key) : s.int(key))));
const zodOf = (keys) =>
  z.object(Object.fromEntries(keys.map((key, n) => [key, n % 2 ? z.string() : z.int()])));

/** Gives the nanoseconds of each contestant, divided by its `size`. */
function timesOf(contestants) {
  for (const { run, inputs } of contestants) assert.ok(run(inputs[0]).isOk?.() ?? true);
  race(contestants);
  return contestants
    .map(({ nanoseconds, size = 1 }) => Number((nanoseconds / size).toPrecision(3)))
    .join(' / ');
}

const copyFlat = ({ id, name, city, score, visits, active }) => ({
  id,
  name,
  city,
  score,
  visits,
  active,
});

function wideTimes(size) {
  const keys = names(size);
  const inputs = Array.from({ length: 100 }, () => recordOf(keys));
  const literal = new Function('input', `return { ${keys.map((key) => `${key}: input.${key}`)} };`);
  return timesOf([s.conformer(structOf(keys)), literal].map((run) => ({ run, inputs, size })));
}

function listTimes(size, flat) {
  const inputs = [Array.from({ length: size }, (_, n) => flat[n % flat.length])];
  const runs = [s.conformer(s.list(shapes.flat)), (items) => ok(items.map(copyFlat))];
  return timesOf(runs.map((run) => ({ run, inputs, size })));
}

function pushTimes(items) {
  const Cart = s.structDef(s.str('owner'), s.list('items', shapes.flat));
  const run = (count) =>
    guard(Cart, { owner: 'Ann', items: [] }).map((cart) => {
      for (let n = 0; n < count; n++) cart.items.push(items[n % items.length]);
    });
  return timesOf([1e4, 1e5].map((count) => ({ run, inputs: [count], size: 1e6 })));
}

/** The same class through `instance` and through the equal `transform`. */
function classTimes(flat, direction) {
  class Visitor {
    constructor({ id, name, city, score, visits, active }) {
      this.id = id;
      this.name = name;
      this.city = city;
      this.score = score;
      this.visits = visits;
      this.active = active;
    }
  }
  const byHand = s.transform(shapes.flat, {
    conform: (data) => new Visitor(data),
    // `copyFlat` also sees plain records, which would slow this side down.
    simplify: ({ id, name, city, score, visits, active }) => ({
      id,
      name,
      city,
      score,
      visits,
      active,
    }),
    is: (value) => value instanceof Visitor,
  });
  const inputs = direction === s.conformer ? flat : flat.map((record) => new Visitor(record));
  return timesOf(
    [s.instance(Visitor, shapes.flat), byHand].map((shape) => ({ run: direction(shape), inputs })),
  );
}

function bytesAllocated(run, inputs) {
  const samples = Array.from({ length: 301 }, () => {
    let last;
    const before = getHeapStatistics().used_heap_size;
    // Not `for…of`, which allocates until it has been optimised.
    for (let index = 0; index < inputs.length; index++) last = run(inputs[index]);
    assert.ok(last.isOk());
    return (getHeapStatistics().used_heap_size - before) / inputs.length;
  });
  return Math.round(median(samples));
}

/** Each is a label and its figures. */
export function ownCosts() {
  const orders = records('order');
  const flat = records('flat');
  const twenty = names(20);
  const byHand = (record) => ok(copyFlat(record));
  const kept = (run) => (input) => (globalThis.lastResult = run(input));
  return {
    'ns an order: conform / conformer': timesOf([
      { run: (order) => s.conform(shapes.order, order), inputs: orders },
      { run: s.conformer(shapes.order), inputs: orders },
    ]),
    'ns to define 20 fields and conform once: structable / Zod': timesOf([
      { run: (record) => s.conform(structOf(twenty), record), inputs: [recordOf(twenty)] },
      { run: (record) => zodOf(twenty).parse(record), inputs: [recordOf(twenty)] },
    ]),
    'ns to conform a class: instance / transform': classTimes(flat, s.conformer),
    'ns to simplify a class: instance / transform': classTimes(flat, s.simplifier),
    'bytes allocated for a flat record: conformer / its output in an Ok, by hand': [
      s.conformer(shapes.flat),
      byHand,
    ]
      .map((run) => bytesAllocated(kept(run), flat))
      .join(' / '),
    ...Object.fromEntries(
      [30, 100, 300].map((size) => [
        `ns a field, of ${size}: conformer / an unchecked literal`,
        wideTimes(size),
      ]),
    ),
    // Last, as long-lived output changes how V8 allocates.
    'ms for 10,000 / 100,000 pushes on a guarded list': pushTimes(flat.map(copyFlat)),
    ...Object.fromEntries(
      [1e4, 1e5, 1e6].map((size) => [
        `ns a record, in a list of ${size}: conformer / an unchecked map`,
        listTimes(size, flat),
      ]),
    ),
  };
}
