// The rules that `refine` adds. One that needs only some fields of a struct also runs if others fail.
import { emitCheck } from '../../compiler/callback.js';
import { code } from '../../compiler/code.js';
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { invoke } from '../../interpreter/callback.js';
import { rejectionOf, stepWithCheck, type Check } from '../../interpreter/checks.js';
import { Node, type Plan } from '../../interpreter/node.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import type { Definition } from '../../model/definition.js';
import type { Member } from '../../model/shape.js';
import type { UnknownRecord } from '../../values/brands.js';
import { get, put } from '../../values/own-keys.js';
import { structKind, type StructDefinition } from '../struct/create-struct.js';
import type { OnInvalid } from '../struct/finish.js';

/** A kind that is followed by a rule over its whole value. */
export function withRule(kind: Kind, rule: Check, definition: Definition): Kind {
  const node = new Node(definition, kind);
  return deriveKind(kind, {
    isTransparent: kind.isTransparent,
    hasRule: true,
    callsBack: true,
    needsScope: !!kind.needsScope || rule.readsContext,
    step: (plan) => stepWithCheck(node, rule, plan),
    emit(site) {
      const inline = kind.emit?.({ ...site, discards: false });
      if (!inline) return undefined;
      const input = site.unit.name(code`input`);
      const check = emitCheck(rule, node, site, input);
      return { ...inline, run: code`const ${input} = ${site.value};${inline.run}${check}` };
    },
  });
}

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

/**
 * Runs each of these rules whose fields are valid, on a rich record that has `FAILED` for each
 * invalid field. `undefined` if none of them has `needs`.
 */
function partialRuleRunner(rules: readonly Check[], struct: () => Node): Check['onFailure'] {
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

/** The rich values of a struct's members so far. When simplifying, only the scope knows them. */
function richRecord(
  fields: readonly Member[],
  output: UnknownRecord,
  plan: Plan,
  walk: Walk,
): object {
  if (plan.direction !== 'simplify') return output;
  const rich = { ...walk.scope?.frames.at(-1)?.rich };
  for (const { name, key } of fields) if (get(output, key) === FAILED) put(rich, name, FAILED);
  return rich;
}

/** The kind of a struct that is followed by its rules. */
export function refinedStructKind(definition: StructDefinition, node: () => Node): Kind {
  const { fields, rules = [] } = definition;
  const runRules = partialRuleRunner(rules, node);
  const onInvalid: OnInvalid | undefined =
    runRules &&
    ((output, input, plan, walk) => {
      runRules(richRecord(fields, output, plan, walk), input, plan, walk);
    });
  return rules.reduce(
    (inner, rule, index) => {
      const onFailure = partialRuleRunner(rules.slice(index + 1), node);
      return withRule(inner, { ...rule, onFailure }, definition);
    },
    structKind(definition, onInvalid),
  );
}
