import { deriveKind, type Kind } from '../../compiler/kind.js';
import { Problem } from '../../errors/problem.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Shape } from '../../model/shape.js';
import { chooserOf, union } from '../unions/union.js';
import { IMPORTED_RULE } from './wrapping.js';

const SEVERAL_MATCH = /* @__PURE__ */ new Problem('no_match', {
  text: 'matches more than one schema of oneOf',
  hint: 'exactly one must match',
  rule: 'oneOf',
});

/** A union that rejects input which two of its members accept exactly. */
export function exclusiveUnion(members: readonly Shape[]): Shape {
  const node = nodeOf(union(members));
  const build = (definition: never, where: string): Kind => {
    const kind = node.build?.(definition, where) as Kind;
    const chooser = chooserOf(kind.parts?.() as Node[]);
    return deriveKind(kind, {
      step: (plan) =>
        plan.direction === 'conform' ? chooser(plan).exclusiveStep(SEVERAL_MATCH) : kind.step(plan),
    });
  };
  return redefined(node, 'oneOf', IMPORTED_RULE, build);
}
