import fc from 'fast-check';
import { inspect } from 'node:util';

/** Checks a property. SEED and RUNS in the environment make a longer search. */
export function holds(...arbitrariesAndCheck) {
  const { SEED = 1, RUNS = 300 } = process.env;
  fc.assert(fc.property(...arbitrariesAndCheck), { seed: Number(SEED), numRuns: Number(RUNS) });
}

/** A value or a Result, printed so that equal text means equal values, key order and issues. */
export function printed(value) {
  const shown = value?.isErr?.() ? value.error.toJSON() : value;
  return inspect(shown, { depth: null, maxArrayLength: null, maxStringLength: null });
}
