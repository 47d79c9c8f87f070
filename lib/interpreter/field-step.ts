import { wrongFormat } from '../errors/problem.js';
import { convert, forCallback, resultConverter, type Converter } from './callback.js';
import { checkedStep } from './checks.js';
import type { Node, Plan } from './node.js';
import { withPresence } from './presence.js';
import { copyJson } from './tree.js';
import { FAILED, type Step, type Walk } from './walk.js';

/** Builds a shape's step from the inside out. An option that is not set adds nothing to it. */
export function fieldStep(node: Node, plan: Plan): Step {
  const hook = hookOf(node, plan);
  let step = checkedStep(node, plan);
  if (hook && plan.direction === 'simplify') step = withWrite(step, hook);
  step = withPresence(step, node, plan);
  if (hook && plan.direction === 'conform') step = withRead(step, hook, node);
  return node.definition.exact || changesFaults(node) ? withFieldOptions(step, node) : step;
}

/** A field's `read` hook when conforming, and its `write` hook when simplifying. */
export function hookOf({ definition, kind }: Node, { direction }: Plan): Converter | undefined {
  const name = direction === 'conform' ? 'read' : 'write';
  const hook = direction === 'copy' ? undefined : definition[name];
  return hook && resultConverter(name, wrongFormat(kind.expected), hook);
}

function withRead(step: Step, read: Converter, node: Node): Step {
  return (input, walk) => {
    if (input === undefined || input === null) return step(input, walk);
    const value = convert(read, forCallback(input, walk, node.kind), walk);
    return value === FAILED ? FAILED : step(value, walk);
  };
}

function withWrite(step: Step, write: Converter): Step {
  return (input, walk) => {
    const simple = step(input, walk);
    if (simple === undefined || simple === null) return simple;
    const written = convert(write, simple, walk);
    return written === FAILED ? FAILED : checkWritten(written, walk);
  };
}

/** Fails unless a `write` hook has returned JSON. */
export function checkWritten(written: unknown, walk: Walk): unknown {
  const copy = copyJson(written, walk);
  // Declared order is known for the hook's own objects, not for their copies.
  return walk.keyOrder && copy !== FAILED ? written : copy;
}

/** Does a field have its own message, or a secret that its faults must not show? */
export function changesFaults(node: Node): boolean {
  return node.definition.message !== undefined || node.holdsSecret;
}

/** Applies a field's `message` and `secret` options to its own faults, from index `mark` on. */
export function claimFaults({ definition, holdsSecret }: Node, mark: number, walk: Walk): void {
  for (const fault of walk.faults.slice(mark)) {
    if (fault.steps.length > 0) continue;
    fault.message ??= definition.message;
    // A value received instead of a container may be the secret that belongs inside it.
    fault.secret ||= holdsSecret;
  }
}

/** `exact` and `secret` apply to everything inside the field, `message` only to the field itself. */
function withFieldOptions(step: Step, node: Node): Step {
  const { exact = false, secret: isSecret = false } = node.definition;
  return (input, walk) => {
    const { coerce, secret, faults } = walk;
    const mark = faults.length;
    walk.coerce &&= !exact;
    walk.secret ||= isSecret;
    const output = step(input, walk);
    walk.coerce = coerce;
    walk.secret = secret;
    if (output === FAILED) claimFaults(node, mark, walk);
    return output;
  };
}
