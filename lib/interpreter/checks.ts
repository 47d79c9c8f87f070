import { Fault, thrownFault } from '../errors/fault.js';
import type { Path } from '../errors/issue.js';
import { badCallback, Problem } from '../errors/problem.js';
import { mayReadContext, type Context } from '../model/context.js';
import { isObject } from '../values/brands.js';
import { invoke, settle } from './callback.js';
import type { Node, Plan } from './node.js';
import { Scope } from './scope.js';
import { richOf } from './visit.js';
import { FAILED, type AsyncCheck, type Failed, type Step, type Walk } from './walk.js';

/** One failure that a rule reports, and its path within the value. */
export interface Blame {
  /** A message or `false`. Anything else is an error in the rule. */
  readonly verdict: unknown;
  readonly path: Path;
}

/** A user's rule over a rich value: a field's `check`, or the rule of `refine`. */
export interface Check {
  readonly test: (value: unknown, context: Context) => unknown;
  readonly readsContext: boolean;
  /** Splits a verdict on `input` into separate failures. If there are none, the value is valid. */
  readonly blame?: (
    verdict: unknown,
    input: unknown,
    node: Node,
    plan: Plan,
    walk: Walk,
  ) => Blame[] | Failed;
  /** The only struct fields that the rule receives. It runs even if other fields have failed. */
  readonly needs?: readonly string[] | undefined;
  /** Runs the later rules that do not depend on this one, once this has failed. */
  readonly onFailure?:
    ((value: unknown, input: unknown, plan: Plan, walk: Walk) => void) | undefined;
}

/** Handles a verdict other than `true` on `value`, the rich form of `output`. */
export type Rejection = (
  verdict: unknown,
  value: unknown,
  output: unknown,
  walk: Walk,
  input?: unknown,
) => unknown;

const FAILED_CHECK = /* @__PURE__ */ new Problem('check', { text: 'failed its check' });
const NO_VERDICT = /* @__PURE__ */ badCallback('check must return true, false or a message');
const CANNOT_WAIT = /* @__PURE__ */ new Problem('callback', {
  text: 'has a checkAsync',
  hint: { text: 'use conformAsync', topic: 'async' },
});

/** Wraps a callback as a `Check`. */
export function checkOf(test: Check['test']): Check {
  return { test, readsContext: mayReadContext(test) };
}

/** The step of a field's kind, followed by its `check` and `checkAsync`. */
export function checkedStep(node: Node, plan: Plan): Step {
  const { check, checkAsync } = node.definition;
  const checked = check ? stepWithCheck(node, checkOf(check), plan) : node.kind.step(plan);
  if (!checkAsync || plan.direction !== 'conform') return checked;
  return (input, walk) => {
    const value = checked(input, walk);
    if (value === FAILED || value === undefined || value === null) return value;
    if (!walk.asyncChecks) return walk.fail(CANNOT_WAIT);
    walk.asyncChecks.push(postpone(checkAsync, value, node, walk));
    return value;
  };
}

/**
 * Lets a scoped step run inside an unscoped one, so that it can track the rich form of its output.
 */
export function withScope(step: Step): Step {
  return (input, walk) => {
    walk.scope ??= new Scope();
    return step(input, walk);
  };
}

/** The step of a node's kind, and then a check on the rich value unless it is `null` or absent. */
export function stepWithCheck(node: Node, check: Check, plan: Plan): Step {
  if (plan.direction === 'simplify' && !plan.scoped) {
    return withScope(stepWithCheck(node, check, plan.with({ scoped: true })));
  }
  const step = node.kind.step(plan);
  const reject = rejectionOf(check, node, plan);
  const { test, readsContext } = check;
  return (input, walk) => {
    const output = step(input, walk);
    if (output === FAILED || output === undefined || output === null || walk.skipsChecks) {
      return output;
    }
    const value = richOf(output, plan, walk);
    if (value === null) return output;
    const verdict = readsContext
      ? invoke(() => test(value, (walk.scope as Scope).context()))
      : invoke(test as (value: unknown) => unknown, value);
    return verdict === true ? output : reject(verdict, value, output, walk, input);
  };
}

/** What both engines do when a check does not pass. */
export function rejectionOf(check: Check, node: Node, plan: Plan): Rejection {
  return (returned, value, output, walk, input) => {
    const mark = walk.faults.length;
    const verdict = settle(walk, 'check', returned);
    const blames =
      verdict === FAILED
        ? FAILED
        : (check.blame?.(verdict, input, node, plan, walk) ?? [{ verdict, path: [] }]);
    if (blames !== FAILED && blames.length === 0) return output;
    const { scope } = walk;
    if (check.readsContext && scope?.consulted && scope.hasGaps()) {
      // The check saw an incomplete record, whose own issue should be fixed first.
      walk.faults.length = mark;
      walk.halted = false;
      return scope.isCheckingDefault ? output : FAILED;
    }
    for (const { verdict, path } of blames === FAILED ? [] : blames) {
      const fault = faultOf(verdict, value, walk.secret || node.holdsSecret);
      fault.steps.push(...path.toReversed());
      walk.add(fault);
    }
    check.onFailure?.(value, input, plan, walk);
    return FAILED;
  };
}

function faultOf(verdict: unknown, value: unknown, secret: boolean): Fault {
  const isMessage = typeof verdict === 'string';
  const fault = new Fault(
    isMessage || verdict === false ? FAILED_CHECK : NO_VERDICT,
    value,
    secret,
  );
  // A very short secret may occur in any message by chance.
  const tellsSecret =
    secret &&
    isMessage &&
    !isObject(value) &&
    String(value).length > 3 &&
    verdict.includes(String(value));
  if (isMessage && verdict && !tellsSecret) fault.verdict = verdict;
  return fault;
}

function postpone(check: Check['test'], value: unknown, node: Node, walk: Walk): AsyncCheck {
  const { parent, root, path } = (walk.scope as Scope).context();
  // Copied, because the walk continues to fill them.
  const context = { parent: { ...parent }, root: { ...root }, path };
  const secret = walk.secret || node.holdsSecret;
  return async () => {
    let fault: Fault;
    try {
      const verdict = await check(value, context);
      if (verdict === true) return undefined;
      fault = faultOf(verdict, value, secret);
    } catch (thrown) {
      fault = thrownFault('checkAsync', thrown, secret);
    }
    fault.steps.push(...path.toReversed());
    fault.message = node.definition.message;
    return fault;
  };
}
