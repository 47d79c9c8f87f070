// A rule on the JSON form of a value. A `refine` rule would see dates and defaults instead.
import type { Fault } from '../../errors/fault.js';
import { shorten } from '../../errors/preview.js';
import type { Problem } from '../../errors/problem.js';
import { printIssue } from '../../errors/struct-error.js';
import { nodeOf, type Plan } from '../../interpreter/node.js';
import { isFatal } from '../../interpreter/trial.js';
import { FAILED, Walk } from '../../interpreter/walk.js';
import type { Shape } from '../../model/shape.js';
import { wrapped } from './wrapping.js';

/** Whether a shape accepts a JSON value exactly. */
export type Matches = (shape: Shape, json: unknown) => boolean;

/** Adds to a problem why the last call of `matches` returned false. */
export type Explain = (problem: Problem) => Problem;

/** Returns the problem with a JSON value, if it has one. */
export type WireRule = (json: unknown, matches: Matches, explain: Explain) => Problem | undefined;

/** A reason may have a reason of its own, at every level of a recursive schema. */
const LONGEST_REASON = 200;

function explained(problem: Problem, reason: Fault | undefined): Problem {
  if (!reason) return problem;
  const hint = (): string => shorten(printIssue(reason.toIssue(undefined)), LONGEST_REASON);
  return problem.with({ hint });
}

/** Applies rules within the limits of a walk. Returns whether they all pass. */
function holds(rules: readonly WireRule[], json: unknown, plan: Plan, walk: Walk): boolean {
  const exact = plan.with({ direction: 'conform', scoped: false });
  const settings = { ...walk.settings, coerce: false, defaults: false, maxIssues: 1 };
  let fatal: Fault | undefined;
  let reason: Fault | undefined;
  const matches: Matches = (shape, value) => {
    if (fatal) return false;
    const { depth, values, forCallback } = walk;
    const aside = Object.assign(new Walk(settings), { depth, values, forCallback });
    const output = exact.step(nodeOf(shape))(value, aside);
    walk.values = aside.values;
    fatal = aside.faults.find(({ problem }) => isFatal(problem));
    [reason] = aside.faults;
    return output !== FAILED;
  };
  for (const rule of rules) {
    const problem = rule(json, matches, (refusal) => explained(refusal, reason));
    if (fatal) {
      walk.fail(fatal.problem);
      walk.halted = true;
    } else if (problem) walk.fail(problem, json);
    if (fatal ?? problem) return false;
  }
  return true;
}

/** A shape with rules on its input. If the input was adjusted, they see its equivalent JSON. */
export function withWireRules(shape: Shape, rules: readonly WireRule[]): Shape {
  if (rules.length === 0) return shape;
  return wrapped(shape, (inner, plan) => {
    const step = plan.step(inner);
    const simplify = plan.with({ direction: 'simplify', scoped: false }).step(inner);
    return (input, walk) => {
      const { adjusted, skipsChecks } = walk;
      walk.adjusted = false;
      const output = step(input, walk);
      const isAsItCame = plan.direction === 'conform' && !walk.adjusted;
      walk.adjusted ||= adjusted;
      if (output === FAILED || output === undefined || skipsChecks) return output;
      let json = isAsItCame ? input : output;
      if (!isAsItCame && plan.direction !== 'simplify') {
        walk.skipsChecks = true;
        json = simplify(output, walk);
        walk.skipsChecks = false;
      }
      return json !== FAILED && holds(rules, json, plan, walk) ? output : FAILED;
    };
  });
}
