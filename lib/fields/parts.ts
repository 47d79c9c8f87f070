import { nodeOf, type Node } from '../interpreter/node.js';
import type { Definition } from '../model/definition.js';
import { misuse, type Requirement } from '../model/options.js';
import { isShape, type Field, type Shape } from '../model/shape.js';
import { createField } from './field.js';

/** A list of shapes. */
export const SHAPES: Requirement = [
  'a list of shapes',
  (value) => Array.isArray(value) && Array.from(value).every(isShape),
];

/** The node of a shape that stands where nothing can be absent. `role` names that place. */
export function presentNode(shape: Shape, where: string, role: string): Node {
  if ((shape as Partial<Field>).optional) {
    misuse(
      where,
      `${role} cannot be optional, as only a struct's fields can; use maybe to allow null`,
    );
  }
  return nodeOf(shape);
}

/** Is this `null` or blank text a value of an inner shape, or one that it has its own rule for? */
export function takesEmpty({ definition, kind }: Node, empty: string | null): boolean {
  return !!definition.maybe || (empty !== null && !!definition.read) || !!kind.holds?.(empty);
}

/** A shape, and then each that it wraps by `nested`, `lazy` or `transform`. */
export function wrapperChain(node: Node): Node[] {
  const seen = new Set([node]);
  for (const each of seen) seen.add(each.kind.inner?.() ?? each);
  return [...seen];
}

/** The shape that does the work, behind any wrappers. */
export function unwrapped(node: Node): Node {
  return wrapperChain(node).at(-1) as Node;
}

/** The same field, with some of its definition changed. */
export function redefined(
  node: Node,
  where: string,
  changes: Partial<Definition>,
  build = node.build,
): Field {
  return createField(
    { ...node.definition, ...changes },
    build as NonNullable<Node['build']>,
    where,
  );
}
