import { createField } from '../core/field.js';
import { isShape, nodeOf, type Declaration, type Node } from '../core/node.js';
import { misuse, type Requirement } from '../core/options.js';
import type { Field, Shape } from '../core/shape.js';

/** A list of shapes. */
export const SHAPES: Requirement = [
  'a list of shapes',
  (value) => Array.isArray(value) && Array.from(value).every(isShape),
];

/** The node of a shape that stands where nothing can be absent. `role` names that place. */
export function presentNode(shape: Shape, where: string, role: string): Node {
  if ((shape as Partial<Field>).optional) {
    misuse(where, `${role} cannot be optional, as only a struct's member can; use maybe for null`);
  }
  return nodeOf(shape);
}

/** Is this `null` or blank text a value of an inner shape, or one that it has its own rule for? */
export function takesEmpty({ declared, kind }: Node, empty: string | null): boolean {
  return !!declared.maybe || (empty !== null && !!declared.read) || !!kind.holds?.(empty);
}

/** The shape that does the work, behind any `nested`, `lazy` or `transform`. */
export function unwrapped(node: Node): Node {
  const seen = new Set([node]);
  for (const each of seen) seen.add(each.kind.inner?.() ?? each);
  return [...seen].at(-1) as Node;
}

/** The same field, declared otherwise. */
export function redeclared(
  node: Node,
  where: string,
  changes: Partial<Declaration>,
  build = node.build,
): Field {
  return createField({ ...node.declared, ...changes }, build as NonNullable<Node['build']>, where);
}
