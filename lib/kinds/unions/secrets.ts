// A value that one member of a union calls secret is secret, whichever member reports it.
import type { Fault } from '../../errors/fault.js';
import type { Path } from '../../errors/issue.js';
import { Problem } from '../../errors/problem.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { relocating } from '../../interpreter/visit.js';
import type { Walk } from '../../interpreter/walk.js';
import { wireKeysOf } from '../../model/shape.js';

/** Replaces the message of a rule that did not know about the secret, and so may quote it. */
const FAILED_RULE = /* @__PURE__ */ new Problem('check', { text: 'failed its check' });

/** Whether a shape hands its whole value to one of its parts. */
function delegates({ definition, kind }: Node): boolean {
  return !!kind.inner || !!definition.members || !!definition.branches;
}

function childrenOf({ kind }: Node): Node[] {
  return kind.parts?.().filter((part) => !!part) ?? [];
}

/** These shapes, and all that they may hand their whole value to. */
function withAlternatives(nodes: readonly Node[]): Node[] {
  const all = new Set(nodes);
  for (const node of all) if (delegates(node)) childrenOf(node).forEach((part) => all.add(part));
  return [...all];
}

/** The fields of these shapes that have a key or a name. */
function fieldsAt(nodes: readonly Node[], step: Path[number]): Node[] {
  return nodes
    .flatMap(({ definition }) => definition.fields ?? [])
    .filter((field) => field.name === step || wireKeysOf(field).includes(step as string))
    .map((field) => nodeOf(field));
}

/** The shapes of the items or values of a collection. */
function itemsAt(node: Node, step: Path[number]): Node[] {
  const { fields, items } = node.definition;
  if (fields ?? delegates(node)) return [];
  const item = items?.[step as number];
  return item ? [nodeOf(item)] : childrenOf(node);
}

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
