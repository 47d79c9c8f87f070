// Ways to spoil a good value a little, which reaches deeper than random input does.
import fc from 'fast-check';
import { boom, revoked } from '../support/results.js';

const isContainer = (value) =>
  Array.isArray(value) || value?.constructor === Object || isOdd(value);
const isOdd = (value) => !!value && Object.getPrototypeOf(value) === Object.prototype;

/** A record's entries under the aliases that some random fields have. */
const underAliases = (value) =>
  Object.entries(isOdd(value) ? value : {}).map(([key, part]) => [
    key.replace(/(_key)?$/, '_alias'),
    part,
  ]);

class Wrapper {
  constructor(readonly text) {}
  toJSON() {
    return this.text;
  }
}

const JSON_DAMAGE = {
  remove: () => undefined,
  null: () => null,
  blank: () => ' ',
  asText: (value) => (['number', 'boolean'].includes(typeof value) ? ` ${value}` : 'x'),
  fraction: () => 1.5,
  wrap: (value) => [value, value],
  extraKey: (value) => ({ ...(isOdd(value) && value), extra: [1] }),
  aliases: (value) => Object.fromEntries(underAliases(value)),
  twoKeys: (value) => ({ ...(isOdd(value) && value), ...Object.fromEntries(underAliases(value)) }),
};

const OTHER_DAMAGE = {
  date: () => new Date(0),
  bigint: () => 5n,
  instance: (value) => new Wrapper(typeof value === 'number' ? String(value) : value),
  symbol: () => Symbol('x'),
  map: () => new Map([[1, 2]]),
  revoked,
  throwing: (value) => new Proxy(isContainer(value) ? value : {}, { get: boom }),
  cycle() {
    const cycle = { a: [] };
    cycle.a.push(cycle);
    return cycle;
  },
};

function damages(ways) {
  const one = fc.tuple(
    fc.constantFrom(...Object.keys(ways)),
    fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
  );
  return fc.array(one, { maxLength: 3 });
}

/** Up to three damages that leave a value JSON. */
export const jsonDamages = damages(JSON_DAMAGE);

/** Up to three damages of any sort. */
export const anyDamages = damages({ ...JSON_DAMAGE, ...OTHER_DAMAGE });

function spoil(value, way, [turn, ...turns]) {
  try {
    const entries = turn !== undefined && isContainer(value) ? Object.entries(value) : [];
    if (entries.length === 0) return (JSON_DAMAGE[way] ?? OTHER_DAMAGE[way])(value);
    const entry = entries[turn % entries.length];
    entry[1] = spoil(entry[1], way, turns);
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  } catch {
    // It is a hostile proxy already.
    return value;
  }
}

/** A copy of a value, damaged. */
export function damaged(value, list) {
  return list.reduce((spoilt, [way, turns]) => spoil(spoilt, way, turns), value);
}

/** The options of a call. */
export const anyOptions = fc.record(
  {
    coerce: fc.boolean(),
    defaults: fc.boolean(),
    unknownKeys: fc.constantFrom('strip', 'reject', 'keep'),
    maxIssues: fc.constantFrom(1, 2, 100),
    maxDepth: fc.constantFrom(2, 256, 256),
    maxValues: fc.constantFrom(6, 1e7, 1e7),
  },
  { requiredKeys: [] },
);
