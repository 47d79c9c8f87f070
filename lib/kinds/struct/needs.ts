// Rules that need only some fields of a struct. On a valid record they run like any other rule.
import { invoke } from '../../interpreter/callback.js';
import { rejectionOf, type Check } from '../../interpreter/checks.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import type { UnknownRecord } from '../../values/brands.js';
import { get, put } from '../../values/own-keys.js';

/**
 * Runs rules for a struct that has failed. `record` is rich, with `FAILED` for each invalid field.
 */
export type Salvage = (record: unknown, input: unknown, plan: Plan, walk: Walk) => void;

/** The check that passes only these fields to a rule. */
export function checkNeeding(needs: readonly string[], rule: Check['test']): Check {
  const test = (record: unknown): unknown => {
    const fields: UnknownRecord = {};
    for (const name of needs) {
      const value = get(record as UnknownRecord, name);
      if (value !== undefined) put(fields, name, value);
    }
    return (rule as (fields: unknown) => unknown)(fields);
  };
  return { test, needs, readsContext: false };
}

/** Runs each of these rules whose fields are valid. `undefined` if none of them has `needs`. */
export function salvageBy(rules: readonly Check[], struct: () => Node): Salvage | undefined {
  const independent = rules.filter(({ needs }) => needs);
  if (independent.length === 0) return undefined;
  return (record, input, plan, walk) => {
    const isGood = (name: string): boolean => get(record as UnknownRecord, name) !== FAILED;
    for (const rule of independent) {
      if (walk.halted || walk.skipsChecks || !rule.needs?.every(isGood)) continue;
      const verdict = invoke(rule.test as (record: unknown) => unknown, record);
      if (verdict !== true) rejectionOf(rule, struct(), plan)(verdict, record, record, walk, input);
    }
  };
}
