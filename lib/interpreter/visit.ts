// What every interpreted container does around its parts.
import type { Fault } from '../errors/fault.js';
import type { Path } from '../errors/issue.js';
import { wrongType, type Problem } from '../errors/problem.js';
import { put } from '../values/own-keys.js';
import type { Node, Plan } from './node.js';
import type { Frame, FrameType, Scope } from './scope.js';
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
export function withFrame(step: Step, holder: FrameType, plan: Plan): Step {
  if (!plan.scoped) return step;
  return (input, walk) => {
    const scope = walk.scope as Scope;
    scope.open(holder);
    const output = step(input, walk);
    scope.close();
    return output;
  };
}

/** Maps a fault's path in the current value to its path in the input. */
export type Relocate = (path: Path, fault: Fault) => Path;

/** Records a problem with the part at this key. */
export function failAt(problem: Problem, key: string | number, found: unknown, walk: Walk): Failed {
  const mark = walk.faults.length;
  walk.fail(problem, found);
  walk.locate(mark, key);
  return FAILED;
}

/**
 * Runs some steps and corrects the paths of their faults, including later faults from async checks.
 */
export function relocating(walk: Walk, relocate: Relocate, run: () => unknown): unknown {
  const move = (fault: Fault, outerSteps: number): Fault => {
    const inner = fault.steps.splice(0, fault.steps.length - outerSteps).reverse();
    fault.steps.unshift(...relocate(inner, fault).toReversed());
    return fault;
  };
  const { faults, asyncChecks = [] } = walk;
  const [firstFault, firstCheck] = [faults.length, asyncChecks.length];
  // The fault of an async check has its whole path from the start.
  const depth = walk.scope?.frames.length ?? 0;
  const output = run();
  for (const fault of faults.slice(firstFault)) move(fault, 0);
  for (const check of asyncChecks.splice(firstCheck)) {
    asyncChecks.push(() => check().then((fault) => fault && move(fault, depth)));
  }
  return output;
}
