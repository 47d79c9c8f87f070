import { deriveKind, type Kind } from '../../compiler/kind.js';
import { Problem } from '../../errors/problem.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Shape } from '../../model/shape.js';
import { structOf } from '../struct/create-struct.js';
import { chooserOf, union } from '../unions/union.js';
import { IMPORTED_RULE } from './wrapping.js';

const SEVERAL_MATCH = /* @__PURE__ */ new Problem('no_match', {
  text: 'matches more than one schema of oneOf',
  hint: 'exactly one must match',
  rule: 'oneOf',
});

/** A view may have hidden the only fields in which two members differ. */
function hasHiddenFields(member: Node): boolean {
  return !!member.reaches((node) => structOf(node)?.hiddenKeys?.length);
}

/** A union that rejects input which two of its members accept exactly. */
export function exclusiveUnion(shapes: readonly Shape[]): Shape {
  const node = nodeOf(union(shapes));
  const build = (definition: never, where: string): Kind => {
    const kind = node.build?.(definition, where) as Kind;
    const members = kind.parts?.() as Node[];
    const chooser = chooserOf(members);
    return deriveKind(kind, {
      step: (plan) =>
        plan.direction === 'conform' && !members.some(hasHiddenFields)
          ? chooser(plan).exclusiveStep(SEVERAL_MATCH)
          : kind.step(plan),
    });
  };
  return redefined(node, 'oneOf', IMPORTED_RULE, build);
}
