import { isShape, nodeOf, type Node } from '../core/node.js';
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
