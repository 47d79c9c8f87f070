// A rule on the JSON form of a value. A `refine` rule would see dates and defaults instead.
import type { Fault } from '../../errors/fault.js';
import { shorten } from '../../errors/preview.js';
import type { Problem } from '../../errors/problem.js';
import { printIssue } from '../../errors/struct-error.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import { runUncounted, isFatal } from '../../interpreter/trial.js';
import { deferredStep, FAILED, Walk } from '../../interpreter/walk.js';
import type { Shape } from '../../model/shape.js';
import { isObject } from '../../values/brands.js';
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

/** The outcomes of `matches` by value and shape: `undefined` for a match, or else the reason. */
type MatchCache = Map<unknown, Map<Shape, Fault | undefined>>;

/**
 * The walks under one outermost rule share their outcomes. If `if` and `then` both recurse, the
 * work would otherwise double at every level.
 */
type RuleWalk = Walk & { readonly matchCache?: MatchCache };

/** An outcome for fewer values is found again about as quickly as it is looked up. */
const MIN_VALUES_TO_CACHE = 32;
const MATCH_CACHE_CAPACITY = 2 ** 16;

/** Applies rules within the limits of a walk. Returns whether they all pass. */
function holds(rules: readonly WireRule[], json: unknown, plan: Plan, walk: Walk): boolean {
  const exact = plan.with({ direction: 'conform', scoped: false });
  const settings = { ...walk.settings, coerce: false, defaults: false, maxIssues: 1 };
  const matchCache = (walk as RuleWalk).matchCache ?? (new Map() as MatchCache);
  let fatal: Fault | undefined;
  let reason: Fault | undefined;
  const matches: Matches = (shape, value) => {
    if (fatal) return false;
    const known = matchCache.get(value);
    if (known?.has(shape)) return !(reason = known.get(shape));
    const { depth, values, forCallback } = walk;
    const inner = Object.assign(new Walk(settings), { depth, values, forCallback, matchCache });
    const output = exact.step(nodeOf(shape))(value, inner);
    walk.values = inner.values;
    fatal = inner.faults.find(({ problem }) => isFatal(problem));
    [reason] = inner.faults;
    if (!fatal && isObject(value) && inner.values - values >= MIN_VALUES_TO_CACHE) {
      if (matchCache.size === MATCH_CACHE_CAPACITY) matchCache.clear();
      matchCache.set(value, (known ?? new Map<Shape, Fault | undefined>()).set(shape, reason));
    }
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

/** Runs a shape, and then some rules on its input. */
export type RuleRunner = (input: unknown, walk: Walk, rules: readonly WireRule[]) => unknown;

/** Makes the runner of a shape with rules. If it changed the input, they see the equivalent JSON. */
export function ruleRunner(node: Node, plan: Plan): RuleRunner {
  const step = plan.step(node);
  const simplify = deferredStep(() =>
    plan.with({ direction: 'simplify', scoped: false }).step(node),
  );
  return (input, walk, rules) => {
    if (rules.length === 0) return step(input, walk);
    const { coerced, defaulted, unwrapped, skipsChecks } = walk;
    walk.coerced = walk.defaulted = walk.unwrapped = false;
    const output = step(input, walk);
    const isAsItCame = plan.direction === 'conform' && !hasChanged(walk);
    walk.coerced ||= coerced;
    walk.defaulted ||= defaulted;
    walk.unwrapped ||= unwrapped;
    if (output === FAILED || output === undefined || skipsChecks) return output;
    let json = isAsItCame ? input : output;
    if (!isAsItCame && plan.direction !== 'simplify') {
      walk.skipsChecks = true;
      json = runUncounted(simplify, output, walk);
      walk.skipsChecks = false;
    }
    return json !== FAILED && holds(rules, json, plan, walk) ? output : FAILED;
  };
}

function hasChanged({ coerced, defaulted, unwrapped }: Walk): boolean {
  return coerced || defaulted || unwrapped;
}

/** A shape with rules on its input. */
export function withWireRules(shape: Shape, rules: readonly WireRule[]): Shape {
  if (rules.length === 0) return shape;
  return wrapped(shape, (inner, plan) => {
    const step = ruleRunner(inner, plan);
    return (input, walk) => step(input, walk, rules);
  });
}
