// Rich values with one part that a writer must refuse, or treat with care.
import type { Random } from '../random.js';

/** It has no prototype, so that nothing that copies plain objects follows it. */
function cycle() {
  const value = Object.assign(Object.create(null), { children: [] });
  value.children.push(value);
  return value;
}

const STRANGERS = [
  ...[undefined, null, NaN, -Infinity, -0, 1.5, 2 ** 53, 7n, '7', '', true, Symbol.iterator].map(
    (value) => () => value,
  ),
  ...[NaN, 8.64e15, -62_167_219_200_001, 253_402_300_800_000, 1].map(
    (time) => () => new Date(time),
  ),
  () => [],
  () => Array(2),
  () => [1, 2, 3, 4],
  () => ({}),
  () => ({ toJSON: () => 'text' }),
  () => Object.assign(Object.create(null), { a: 1 }),
  () => Object.create({ a: 1, id: 2 }),
  () => new Map([['a', 1]]),
  () => Object('boxed'),
  () => Math.abs,
  cycle,
];

/** A copy of a value in which one part is replaced, removed or added. */
export function spoilt(random: Random, value): unknown {
  const isOpen =
    value?.constructor !== undefined && typeof value === 'object' && !ArrayBuffer.isView(value);
  const entries = isOpen ? Object.entries(value) : [];
  if (entries.length === 0 || random.oneIn(8)) return random.pick(STRANGERS)();
  const at = random.below(entries.length);
  const [key, part] = entries[at];
  if (random.oneIn(8)) entries.splice(at, 1);
  else if (random.oneIn(7)) entries.push(['added', part]);
  else entries[at] = [key, spoilt(random, part)];
  if (Array.isArray(value)) return entries.map(([, item]) => item);
  return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(value));
}
