// The option `omitDefaults`. Simple values are compared, so every kind compares by value.
import { nodeOf, type Plan } from '../../interpreter/node.js';
import { Scope } from '../../interpreter/scope.js';
import { FAILED, Walk, type Step } from '../../interpreter/walk.js';
import { DEFAULTS } from '../../model/settings.js';
import type { Member } from '../../model/shape.js';
import { isObject, type UnknownRecord } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';

/** Comparing this first keeps a long list from being copied, only to differ from `[]`. */
function arrayLength(value: object): number | false {
  return Array.isArray(value) && value.length;
}

function isIdentical(one: unknown, other: unknown): boolean {
  return isObject(one) && isObject(other) && arrayLength(one) === arrayLength(other)
    ? Object.keys({ ...one, ...other }).every((key) => isIdentical(get(one, key), get(other, key)))
    : Object.is(one, other);
}

/** What a field writes if it is absent, unless a function decides any of that. */
function constantDefaultOf(field: Member, plan: Plan): unknown {
  const node = nodeOf(field);
  const hasFunction = node.reaches(({ definition }) => typeof definition.default === 'function');
  if (hasFunction || field.default === undefined) return undefined;
  return plan.step(node)(undefined, Object.assign(new Walk(DEFAULTS), { scope: new Scope() }));
}

/**
 * Wraps the steps that simplify a struct, to leave out each value that equals its default. They share
 * the defaults, so a callback sees each only once.
 */
export function omittingDefaults(fields: readonly Member[]): (step: Step, plan: Plan) => Step {
  let defaults: unknown[] | undefined;
  return (step, plan) => (input, walk) => {
    const output = step(input, walk);
    if (output === FAILED) return FAILED;
    if (!defaults) {
      // A recursive default reaches this step again.
      defaults = [];
      for (const field of fields) defaults.push(constantDefaultOf(field, plan));
    }
    fields.forEach(({ key }, index) => {
      if (isIdentical(get(output as UnknownRecord, key), defaults?.[index])) {
        Reflect.deleteProperty(output as UnknownRecord, key);
      }
    });
    return output;
  };
}
