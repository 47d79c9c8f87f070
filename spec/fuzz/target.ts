import { inspect } from 'node:util';
import type { Random } from './random.js';

/** What the library made of a case: it took all of it, or refused some. */
export type Verdict = 'accepted' | 'refused';

/** A parser under test. */
export interface Target<Input> {
  /** Makes a case, as data that can be printed. */
  generate(random: Random): Input;
  /** Throws if the library and the reference disagree. */
  check(input: Input): Verdict | Promise<Verdict>;
}

/** A value in full, so that equal text means equal values and key order. */
export function printed(value: unknown): string {
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
  return inspect(value, { ...whole, breakLength: Infinity });
}

/** Throws unless the two print alike. */
export function demandSame(what: string, actual: unknown, expected: unknown): void {
  const [got, wanted] = [printed(actual), printed(expected)];
  if (got !== wanted) throw new Error(`${what}\n  got      ${got}\n  expected ${wanted}`);
}

/** The same for long lists. It names the first item that differs. */
export function demandSameItems(what: string, actual: unknown[], expected: unknown[]): void {
  for (let index = 0; index < Math.max(actual.length, expected.length); index++) {
    if (Object.is(actual[index], expected[index])) continue;
    demandSame(`${what}, at index ${index}`, actual[index], expected[index]);
  }
}

/** Throws unless a rule holds. */
export function demand(rule: string, holds: unknown, evidence?: unknown): void {
  if (!holds) throw new Error(`${rule}\n  got ${printed(evidence)}`);
}

/** The verdict on a case that gave these Results. */
export function verdictOn(results): Verdict {
  return results.every((result) => result.isOk()) ? 'accepted' : 'refused';
}

/** All that a user can see of a Result. */
export function inFull(result): unknown {
  return result.isOk() ? result.value : [result.error.toJSON(), result.error.position];
}
