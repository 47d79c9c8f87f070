import { badCallback } from '../errors/problem.js';
import { call } from './callback.js';
import type { Node } from './node.js';
import type { Plan } from './plan.js';
import { FAILED, type Step, type Walk } from './walk.js';

/** Is this text empty, or only spaces? */
export function isBlank(input: unknown): input is string {
  return typeof input === 'string' && input.trim() === '';
}

/** Adds `optional`, `maybe`, `default` and the blank rule. What they do not take goes to `step`. */
export function withPresence(step: Step, node: Node, plan: Plan): Step {
  const { optional, maybe } = node.declared;
  const hasDefault = node.declared.default !== undefined;
  if (!optional && !maybe && !hasDefault) return step;

  const whenAbsent = (walk: Walk): unknown => {
    if (hasDefault && walk.settings.defaults) return fill(node, plan, walk);
    return optional ? undefined : step(undefined, walk);
  };
  const coerces = plan.direction === 'conform';
  return (input, walk) => {
    if (input === undefined) return whenAbsent(walk);
    if (input === null && maybe) return null;
    const mayMeanNothing = coerces && walk.coerce && (input === null || isBlank(input));
    if (!mayMeanNothing || node.kind.holds?.(input) || (input === null && !optional)) {
      return step(input, walk);
    }
    walk.adjusted = true;
    return maybe ? null : whenAbsent(walk);
  };
}

/** A default is a rich value, so it is checked and copied, or else simplified, like any other. */
function fill(node: Node, plan: Plan, walk: Walk): unknown {
  const given = node.declared.default;
  const value = typeof given === 'function' ? call(walk, 'default', given as () => unknown) : given;
  if (value === FAILED) return FAILED;
  if (value === undefined) return walk.fail(badCallback('default must return a value'));
  walk.adjusted = true;
  return (plan.direction === 'conform' ? plan.turned('copy') : plan).step(node)(value, walk);
}
