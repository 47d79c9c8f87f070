// An imported shape is made without a name, and gets one where it is used.
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { createField } from '../../fields/field.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import type { Step } from '../../interpreter/walk.js';
import type { Definition } from '../../model/definition.js';
import type { Field, Shape } from '../../model/shape.js';
import { wrapperKind } from '../wrappers/nested.js';

/** Marks a field that has a rule of its schema. */
export const IMPORTED_RULE = { refined: true, '~importedRule': true } as const;

/** A wrapper's shape, and any others that its step runs. A derived shape, such as a view, replaces them. */
type Parts = Required<Pick<Definition, 'shape'>> & Pick<Definition, 'otherShapes'>;

/** A field that appears as `nested`, and wraps its shape's step in a custom step. */
export function wrapped(
  parts: Parts,
  stepOf: (nodes: [Node, ...Node[]], plan: Plan) => Step,
): Field {
  const build = (definition: Definition & Parts): Kind => {
    const { shape, otherShapes = [] } = definition;
    const nodes: [Node, ...Node[]] = [nodeOf(shape), ...otherShapes.map((each) => nodeOf(each))];
    return deriveKind(wrapperKind(shape, definition), {
      parts: () => nodes,
      step: (plan) => stepOf(nodes, plan),
    });
  };
  return createField(
    { kind: 'nested', name: undefined, ...parts, ...IMPORTED_RULE },
    build,
    'nested',
  );
}

/** The same shape as a field with a name or with options. */
export function asField(shape: Shape, changes: Partial<Definition>): Field {
  const node = nodeOf(shape);
  const { fields, branches } = node.definition;
  if (!fields && !branches) return redefined(node, 'fromJsonSchema', changes);
  const build = (definition: Definition): Kind =>
    wrapperKind(definition.shape as Shape, definition);
  return createField(
    { kind: 'nested', name: undefined, shape, ...changes },
    build,
    'fromJsonSchema',
  );
}
