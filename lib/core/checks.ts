import { Fault, thrownFault } from '../errors/fault.js';
import { badCallback, Problem } from '../errors/problem.js';
import { isObject } from '../values/brands.js';
import { call } from './callback.js';
import type { Node } from './node.js';
import type { Plan } from './plan.js';
import type { Context, Scope } from './scope.js';
import { FAILED, type Step, type Walk } from './walk.js';

/** A user's rule over a rich value. */
export type Check = (value: unknown, context: Context) => unknown;

const FAILED_CHECK = /* @__PURE__ */ new Problem('check', { text: 'failed its check' });
const NO_VERDICT = /* @__PURE__ */ badCallback('check must return true, false or text');
const CANNOT_WAIT = /* @__PURE__ */ badCallback('has a checkAsync; use conformAsync');

/** Adds a field's `check` and `checkAsync`. */
export function withChecks(step: Step, node: Node, plan: Plan): Step {
  const { check, checkAsync } = node.declared;
  const checked = check ? withCheck(step, check, node, plan) : step;
  if (!checkAsync || plan.direction !== 'conform') return checked;
  return (input, walk) => {
    const value = checked(input, walk);
    if (value === FAILED || value === undefined || value === null) return value;
    if (!walk.waiting) return walk.fail(CANNOT_WAIT);
    walk.waiting.push(postpone(checkAsync, value, node, walk));
    return value;
  };
}

/** Runs a rule on the rich form of whatever `step` gives, unless that is `null` or absent. */
export function withCheck(step: Step, check: Check, node: Node, plan: Plan): Step {
  return (input, walk) => {
    const output = step(input, walk);
    const scope = walk.scope as Scope;
    if (output === FAILED || output === undefined || output === null || scope.isMuted) {
      return output;
    }
    const value = plan.rich(output, walk);
    const mark = walk.faults.length;
    const verdict = call(walk, 'check', () => check(value, scope.context()));
    if (verdict === true) return output;
    if (scope.consulted && scope.hasGaps()) {
      // It was judged on an incomplete record, whose own issue is the one to mend first.
      walk.faults.length = mark;
      walk.halted = false;
      return scope.isRehearsal ? output : FAILED;
    }
    return verdict === FAILED
      ? FAILED
      : walk.add(faultOf(verdict, value, walk.secret || node.holdsSecret));
  };
}

function faultOf(verdict: unknown, value: unknown, secret: boolean): Fault {
  const isMessage = typeof verdict === 'string';
  const fault = new Fault(
    isMessage || verdict === false ? FAILED_CHECK : NO_VERDICT,
    value,
    secret,
  );
  // A few letters may stand in any message by chance.
  const tellsSecret =
    secret &&
    isMessage &&
    !isObject(value) &&
    String(value).length > 3 &&
    verdict.includes(String(value));
  if (isMessage && verdict && !tellsSecret) fault.message = verdict;
  return fault;
}

function postpone(
  check: Check,
  value: unknown,
  node: Node,
  walk: Walk,
): () => Promise<Fault | undefined> {
  const { parent, root, path } = (walk.scope as Scope).context();
  // The walk goes on filling these.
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
    fault.message ??= node.declared.message;
    return fault;
  };
}
