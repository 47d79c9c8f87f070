// A `restricted` field stops its whole shape from being written, whatever the value. So a missing
// view shows on the first call, and no other member of a union gets to write the field.
import { Problem } from '../errors/problem.js';
import type { Node, Plan } from './node.js';
import type { Step } from './walk.js';

const RESTRICTED = /* @__PURE__ */ new Problem('callback', {
  text: 'has a restricted field',
  hint: 'write it through view(shape, name)',
});

const refuse: Step = (_, walk) => walk.fail(RESTRICTED);

/** The step that refuses to write a shape, if the plan would write a restricted field. */
export function refusalIfRestricted(node: Node, { direction }: Plan): Step | undefined {
  return direction === 'simplify' && node.isRestricted ? refuse : undefined;
}

/** The step of a shape that was found during the walk, and so has not been checked for that yet. */
export function stepCheckingRestriction(node: Node, plan: Plan): Step {
  const step = plan.step(node);
  if (!refusalIfRestricted(node, plan)) return step;
  return (input, walk) => {
    // Duplicates and `is` are checked by simple values, which are not written.
    if (walk.skipsChecks || walk.settings.asIs) return step(input, walk);
    const failed = refuse(input, walk);
    // Otherwise a union would try its next member.
    walk.halted = true;
    return failed;
  };
}
