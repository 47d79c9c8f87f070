// What every interpreted container does around its parts.
import { wrongType } from '../errors/problem.js';
import { put } from '../values/own-keys.js';
import type { Node, Plan } from './node.js';
import type { Frame, Holder, Scope } from './scope.js';
import { FAILED, type Failed, type Step, type Walk } from './walk.js';

/** Visits one part of a container. `name` is its key in the rich value, where that differs. */
export type Visit = (
  input: unknown,
  walk: Walk,
  key: string | number,
  name?: string | number,
) => unknown;

/** The rich form of a step's latest output. When simplifying, only the scope has it. */
export function richOf(output: unknown, plan: Plan, walk: Walk): unknown {
  const isSimple = plan.direction === 'simplify' && output !== null && output !== undefined;
  return isSimple ? walk.scope?.rich : output;
}

/** Visits a part of a container, adding its key to faults and its rich value to the scope. */
export function visitPart(node: Node, plan: Plan): Visit {
  const step = plan.step(node);
  const passes = node.passes?.length === 1 ? node.passes[0] : undefined;
  const visit: Visit = (input, walk, key) => {
    const mark = walk.faults.length;
    const output = step(input, walk);
    if (output === FAILED) walk.locate(mark, key, node);
    return output;
  };
  if (!plan.scoped) {
    if (!passes) return visit;
    const { optional, default: fallback } = node.definition;
    const mayBeAbsent = !!optional && fallback === undefined;
    return (input, walk, key) =>
      (input === undefined ? mayBeAbsent : passes(input)) ? input : visit(input, walk, key);
  }
  return (input, walk, key, name = key) => {
    const frame = walk.scope?.frames.at(-1) as Frame;
    frame.key = key;
    frame.name = name;
    const output = visit(input, walk, key);
    if (output === FAILED) frame.isBad = true;
    else if (output !== undefined) put(frame.rich, name, richOf(output, plan, walk));
    return output;
  };
}

/** Fails for a required part that a `dynamic` shape treated as optional. */
export function refuseAbsent(node: Node, walk: Walk): Failed {
  return walk.refuse(wrongType(node.kind.expected), undefined);
}

/** How a container visits a part that cannot be absent. */
export function visitPresent(node: Node, plan: Plan): Visit {
  const visit = visitPart(node, plan);
  if (!plan.scoped) return visit;
  return (input, walk, key, name) => {
    const output = visit(input, walk, key, name);
    if (output !== undefined) return output;
    const mark = walk.faults.length;
    refuseAbsent(node, walk);
    walk.locate(mark, key, node);
    return FAILED;
  };
}

/** Gives a container's step a frame of its own, if the plan keeps a scope. */
export function withFrame(step: Step, holder: Holder, plan: Plan): Step {
  if (!plan.scoped) return step;
  return (input, walk) => {
    const scope = walk.scope as Scope;
    scope.open(holder);
    const output = step(input, walk);
    scope.close();
    return output;
  };
}
