import { badCallback } from '../errors/problem.js';
import { hasPresenceOptions } from '../model/definition.js';
import { invoke, settle } from './callback.js';
import type { Node, Plan } from './node.js';
import { runUncounted } from './trial.js';
import { FAILED, type Step, type Walk } from './walk.js';

/** Whether this is text empty, or only spaces. */
export function isBlank(input: unknown): input is string {
  if (typeof input !== 'string') return false;
  // Most text starts with a visible ASCII character.
  const first = input.charCodeAt(0);
  return !(first > 32 && first < 127) && input.trim() === '';
}

/** Adds `optional`, `maybe`, `default` and blank handling. Any other input goes to `step`. */
export function withPresence(step: Step, node: Node, plan: Plan): Step {
  if (!hasPresenceOptions(node.definition)) return step;
  const { optional, maybe } = node.definition;
  const hasDefault = node.definition.default !== undefined;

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
    walk.coerced = true;
    return maybe ? null : whenAbsent(walk);
  };
}

/** Returns the value that a `default` function returned, or fails. */
export function settleDefault(returned: unknown, walk: Walk): unknown {
  const value = settle(walk, 'default', returned);
  return value === undefined ? walk.fail(badCallback('default must return a value')) : value;
}

/** A default is a rich value, so it is checked and copied, or else simplified, like any other. */
export function planForDefault(plan: Plan): Plan {
  return plan.direction === 'conform' ? plan.with({ direction: 'copy' }) : plan;
}

function fill(node: Node, plan: Plan, walk: Walk): unknown {
  const given = node.definition.default;
  const value =
    typeof given === 'function'
      ? settleDefault(
          invoke(() => (given as () => unknown)()),
          walk,
        )
      : given;
  if (value === FAILED) return FAILED;
  walk.defaulted = true;
  return runUncounted(planForDefault(plan).step(node), value, walk);
}
