// A value that one member of a union calls secret is secret, whichever member reports it.
import type { Fault } from '../../errors/fault.js';
import type { Path } from '../../errors/issue.js';
import { Problem } from '../../errors/problem.js';
import type { Node } from '../../interpreter/node.js';
import { relocating } from '../../interpreter/visit.js';
import type { Walk } from '../../interpreter/walk.js';
import { fieldsAt, itemsAt, withAlternatives } from './alternatives.js';

/** Replaces the message of a rule that did not know about the secret, and so may quote it. */
const FAILED_RULE = /* @__PURE__ */ new Problem('check', { text: 'failed its check' });

/** Marks a fault as secret if any member says so, and returns its path with secret keys masked. */
function conceal(members: readonly Node[], path: Path, fault: Fault): Path {
  let nodes = withAlternatives(members);
  let isSecret = false;
  const shown = path.map((step) => {
    isSecret ||= nodes.some(({ definition }) => definition.secret);
    const fields = fieldsAt(nodes, step);
    nodes = withAlternatives([...fields, ...nodes.flatMap((node) => itemsAt(node, step))]);
    return isSecret && typeof step === 'string' && fields.length === 0 ? '*' : step;
  });
  isSecret ||= nodes.some(({ holdsSecret }) => holdsSecret);
  if (isSecret && !fault.secret && fault.problem.code === 'check') {
    fault.problem = FAILED_RULE;
    fault.verdict = undefined;
  }
  fault.secret ||= isSecret;
  return shown;
}

/** Runs a union's members, and hides from their faults whatever is secret in any of them. */
export function hidingSecrets(members: readonly Node[], walk: Walk, run: () => unknown): unknown {
  return relocating(walk, (path, fault) => conceal(members, path, fault), run);
}
