// A rule on the JSON form of a value. A `refine` rule would see dates and defaults instead.
import { CachingPlan } from '../../engine/plan.js';
import type { Fault } from '../../errors/fault.js';
import { shorten } from '../../errors/preview.js';
import type { Problem } from '../../errors/problem.js';
import { printIssue } from '../../errors/struct-error.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import { runUncounted, isFatal } from '../../interpreter/trial.js';
import { deferredStep, FAILED, Walk, type Step } from '../../interpreter/walk.js';
import type { Shape } from '../../model/shape.js';
import { isObject } from '../../values/brands.js';
import { asParsedJson, withHarmlessDefaults } from './rule-json.js';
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

/** Applies rules within the limits of a walk. Returns the problem of the first that does not pass. */
function firstProblem(
  rules: readonly WireRule[],
  json: unknown,
  plan: Plan,
  walk: Walk,
): Problem | undefined {
  const exact = plan.with({ direction: 'conform', scoped: false });
  const settings = { ...walk.settings, coerce: false, defaults: false, maxIssues: 1 };
  const matchCache = (walk as RuleWalk).matchCache ?? (new Map() as MatchCache);
  const isOutermost = !(walk as RuleWalk).matchCache;
  // Most rules test the whole value, so it is converted once for all of them.
  let parsedWhole: unknown;
  const parsed = (value: unknown): unknown =>
    value === json ? (parsedWhole ??= asParsedJson(json)) : asParsedJson(value);
  let fatal: Fault | undefined;
  let reason: Fault | undefined;
  const matches: Matches = (shape, value) => {
    if (fatal) return false;
    const known = matchCache.get(value);
    if (known?.has(shape)) return !(reason = known.get(shape));
    const { depth, values, forCallback } = walk;
    const inner = Object.assign(new Walk(settings), { depth, values, forCallback, matchCache });
    const output = exact.step(nodeOf(shape))(isOutermost ? parsed(value) : value, inner);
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
    if (fatal ?? problem) return fatal?.problem ?? problem;
  }
  return undefined;
}

/** Runs a shape, and then some rules on its input. */
export type RuleRunner = (input: unknown, walk: Walk, rules: readonly WireRule[]) => unknown;

/** Runs a step on a value that has passed its rules, without counting its keys. */
function runUnchecked(step: Step, value: unknown, walk: Walk): unknown {
  walk.skipsChecks = true;
  const output = runUncounted(step, value, walk);
  walk.skipsChecks = false;
  return output;
}

/** Runs a step with no defaults filled in. It has its own walk, whose trials are not the cached ones. */
function withoutDefaults(step: Step): Step {
  return (value, walk) => {
    const { depth, values, coerce, secret, skipsChecks, forCallback } = walk;
    const inner = new Walk({ ...walk.settings, defaults: false });
    const output = step(
      value,
      Object.assign(inner, { depth, values, coerce, secret, skipsChecks, forCallback }),
    );
    walk.values = inner.values;
    for (const fault of inner.faults) walk.add(fault);
    walk.halted ||= inner.halted;
    return output;
  };
}

/**
 * Makes the runner of a shape with rules. When conforming, they judge the input: as coerced, but with
 * no defaults filled in. Otherwise they judge the JSON that is written.
 */
export function ruleRunner(node: Node, plan: Plan): RuleRunner {
  const step = plan.step(node);
  const simplifyStep = (omitsDefaults: boolean): Step =>
    deferredStep(() => CachingPlan.of('simplify', plan.generated, false, omitsDefaults).step(node));
  const simplify = simplifyStep(false);
  const simplifyOmittingDefaults = simplifyStep(true);
  const simplifyAsGiven = withoutDefaults(simplify);
  const conformAsGiven = withoutDefaults(
    deferredStep(() => plan.with({ scoped: false }).step(node)),
  );

  const judgedJson = (input: unknown, output: unknown, walk: Walk): unknown => {
    if (plan.direction === 'simplify') return output;
    if (plan.direction === 'copy') return runUnchecked(simplify, output, walk);
    if (!walk.coerced && !walk.unwrapped) return input;
    const coerced = walk.defaulted ? conformAsGiven(input, walk) : output;
    return coerced === FAILED ? FAILED : runUnchecked(simplifyAsGiven, coerced, walk);
  };

  /** A default may break a rule that the input met. Then the record is written without that default. */
  const jsonOmittingDefaults = (
    value: unknown,
    whole: unknown,
    rules: readonly WireRule[],
    walk: Walk,
  ): unknown => {
    const { defaults, asIs } = walk.settings;
    if (plan.direction === 'conform' || !(defaults || asIs)) return undefined;
    const passes = (json: unknown): boolean => !firstProblem(rules, json, plan, walk);
    const shortest = runUnchecked(simplifyOmittingDefaults, value, walk);
    if (shortest === FAILED) return FAILED;
    return passes(shortest) ? withHarmlessDefaults(whole, shortest, passes) : undefined;
  };

  return (input, walk, rules) => {
    if (rules.length === 0 || walk.skipsChecks) return step(input, walk);
    const { coerced, defaulted, unwrapped } = walk;
    walk.coerced = walk.defaulted = walk.unwrapped = false;
    const output = step(input, walk);
    const hasNoValue = output === FAILED || output === undefined;
    const json = hasNoValue ? FAILED : judgedJson(input, output, walk);
    walk.coerced ||= coerced;
    walk.defaulted ||= defaulted;
    walk.unwrapped ||= unwrapped;
    if (json === FAILED) return hasNoValue ? output : FAILED;
    const problem = firstProblem(rules, json, plan, walk);
    if (!problem) return output;
    if (isFatal(problem)) {
      walk.fail(problem);
      walk.halted = true;
      return FAILED;
    }
    const shorter = jsonOmittingDefaults(input, json, rules, walk) ?? walk.fail(problem, json);
    return shorter === FAILED || plan.direction === 'simplify' ? shorter : output;
  };
}

/** A shape with rules on its input. */
export function withWireRules(shape: Shape, rules: readonly WireRule[]): Shape {
  if (rules.length === 0) return shape;
  return wrapped({ shape }, ([inner], plan) => {
    const step = ruleRunner(inner, plan);
    return (input, walk) => step(input, walk, rules);
  });
}
