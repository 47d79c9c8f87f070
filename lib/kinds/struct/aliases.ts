// Reads a struct member that has several possible keys, in either engine.
import { code, type Code } from '../../compiler/code.js';
import { emitKeptKey, type ContainerCode } from '../../compiler/container.js';
import { quoteKey } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { bareNode, type Plan } from '../../interpreter/node.js';
import { visitPart } from '../../interpreter/visit.js';
import type { Walk } from '../../interpreter/walk.js';
import type { UnknownRecord } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import type { Slot } from './slots.js';

/**
 * Visited instead of the member when a second of its keys is present. Its input is the first key.
 */
const SECOND_KEY = /* @__PURE__ */ bareNode({
  expected: 'one key for each field',
  step: () => (first, walk) => {
    const text = `this key and ${quoteKey(first as string)} refer to the same field`;
    const params = { otherKey: first as string };
    return walk.fail(new Problem('unknown_key', { text, hint: 'remove one of them', params }));
  },
});

/** Reads and visits a member that has aliases. `reading.key` tracks each read, which may throw. */
export type AliasedVisit = (input: UnknownRecord, walk: Walk, reading: { key: string }) => unknown;

/** The interpreted visit of a member with aliases. */
export function visitAliased({ node, name, from, aliases }: Slot, plan: Plan): AliasedVisit {
  const visit = visitPart(node, plan);
  const refuse = visitPart(SECOND_KEY, plan);
  const keys = [from, ...aliases];
  return (input, walk, reading) => {
    let found = from;
    let value: unknown;
    for (const key of keys) {
      const given = get(input, (reading.key = key));
      if (given === undefined) continue;
      if (value !== undefined) return refuse(found, walk, key, name);
      found = key;
      value = given;
    }
    if (walk.retention && value !== undefined) walk.retention.keptKeys++;
    return visit(value, walk, (reading.key = found), name);
  };
}

/** The same as code, which leaves the member's output in `value`. */
export function emitAliased(
  { node, name, from, aliases }: Slot,
  value: Code,
  container: ContainerCode,
): Code {
  const { key, site } = container;
  const found = site.unit.name(code`found`);
  const given = site.unit.name(code`given`);
  const hasTwo = site.unit.name(code`hasTwo`);
  const reads = aliases.map(
    (alias) => code`
      if (!${hasTwo} && (${key} = ${alias}, ${given} = ${site.value}[${alias}]) !== undefined) {
        ${hasTwo} = ${value} !== undefined;
        if (!${hasTwo}) ${found} = ${alias}, ${value} = ${given};
      }`,
  );
  return code`
      let ${found} = ${key} = ${from}, ${given}, ${hasTwo} = false;
      ${value} = ${site.value}[${from}];${reads}
      if (${hasTwo}) {
        ${value} = ${found};${container.visit(SECOND_KEY, value, name)}
      } else {
        ${key} = ${found};${emitKeptKey(value, site)}${container.visit(node, value, name)}
      }`;
}
