// For a sender that must send every key, and so sends `null` for one that it would leave out.
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { createField } from '../../fields/field.js';
import { redefined, takesEmpty, wrapperChain } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { accept, attempt } from '../../interpreter/trial.js';
import { FAILED } from '../../interpreter/walk.js';
import type { Definition } from '../../model/definition.js';
import { mapParts, partsOf, rebuilding, replacingResults } from '../../model/shape-parts.js';
import type { Member, Shape } from '../../model/shape.js';
import { wrapperKind } from '../wrappers/nested.js';
import { createStruct, structOf } from './create-struct.js';

function isOptionalOrDefaulted({ definition }: Node): boolean {
  return !!definition.optional || definition.default !== undefined;
}

/** The kind of a wrapper that passes `null` on as absent, unless that is a value of its field. */
function nullAsAbsentKind(definition: Definition): Kind {
  const field = definition.shape as Shape;
  const node = nodeOf(field);
  const wrapper = wrapperKind(field, definition);
  return deriveKind(wrapper, {
    step(plan) {
      const step = wrapper.step(plan);
      if (plan.direction !== 'conform') return step;
      // This resolves a `lazy`, so it waits for the first `null`.
      let isRequired: boolean | undefined;
      return (input, walk) => {
        if (input !== null || (isRequired ??= !wrapperChain(node).some(isOptionalOrDefaulted))) {
          return step(input, walk);
        }
        // The field of a patch takes `null` only to reject it.
        const outcome = takesEmpty(node, null) && attempt(walk, step, null);
        const isValue = outcome && (outcome.output !== FAILED || outcome.isFatal);
        return isValue ? accept(walk, outcome) : step(undefined, walk);
      };
    },
  });
}

/** Whether a member may be omitted, or wraps a `lazy` whose shape may. */
function needsWrapper(field: Shape): boolean {
  const node = nodeOf(field);
  const { resolve, shape } = node.definition;
  return isOptionalOrDefaulted(node) || !!resolve || (!!shape && needsWrapper(shape));
}

function memberReadingNull(field: Member): Member {
  if (!needsWrapper(field)) return field;
  const { name, key, aliases } = nodeOf(field).definition;
  const definition = { kind: 'nested', name, key, aliases, shape: field };
  return createField(definition, nullAsAbsentKind, 'openAiStrict') as Member;
}

/** The same shape, in which a struct at any depth reads `null` as absent for a member that may be omitted. */
export function readingNullAsAbsent(root: Shape): Shape {
  const withDerivedResults = replacingResults((shape) => derive(shape));
  const derive: (shape: Shape) => Shape = rebuilding((shape) => {
    const node = nodeOf(shape);
    const { resolve, choose } = node.definition;
    if (partsOf(shape).length === 0 && !(resolve ?? choose)) return shape;
    const parts = mapParts(shape, derive);
    const struct = structOf(node);
    return struct
      ? createStruct('openAiStrict', {
          ...struct,
          fields: (parts.fields ?? []).map(memberReadingNull),
        })
      : redefined(node, 'openAiStrict', {
          ...parts,
          ...(resolve && { resolve: withDerivedResults(resolve) }),
          ...(choose && { choose: withDerivedResults(choose) }),
        });
  });
  return derive(root);
}
