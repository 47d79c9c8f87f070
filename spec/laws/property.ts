import fc from 'fast-check';
import { inspect } from 'node:util';

// SEED and RUNS in the environment make a longer search.
const { SEED = 1, RUNS = 100 } = process.env;

/** How many cases each property is checked with. */
export const runs = Number(RUNS);
const search = { seed: Number(SEED), numRuns: runs };

/** Checks a property. */
export function holds(...arbitrariesAndCheck) {
  fc.assert(fc.property(...arbitrariesAndCheck), search);
}

/** Checks a property whose check waits. */
export function holdsAsync(...arbitrariesAndCheck) {
  return fc.assert(fc.asyncProperty(...arbitrariesAndCheck), search);
}

/** A value or a Result, printed so that equal text means equal values, key order and issues. */
export function printed(value) {
  const shown = value?.isErr?.() ? value.error.toJSON() : value;
  return inspect(shown, { depth: null, maxArrayLength: null, maxStringLength: null });
}
