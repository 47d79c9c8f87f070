// The shapes that might be at one place in a value, and at each segment of a path from there.
import type { Path } from '../../errors/issue.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { wireKeysOf } from '../../model/shape.js';

/** Whether a shape hands its whole value to one of its parts. */
function delegates({ definition, kind }: Node): boolean {
  return !!kind.inner || !!definition.members || !!definition.branches;
}

/** The parts of a shape, apart from a `lazy`'s that is not known yet. */
export function childrenOf({ kind }: Node): Node[] {
  return kind.parts?.().filter((part) => !!part) ?? [];
}

/** These shapes, and all that they may hand their whole value to. */
export function withAlternatives(nodes: readonly Node[]): Node[] {
  const all = new Set(nodes);
  for (const node of all) {
    // The other parts of an imported struct are for the values of its undeclared keys.
    if (node.definition.otherShapes) all.add(nodeOf(node.definition.shape));
    else if (delegates(node)) childrenOf(node).forEach((part) => all.add(part));
  }
  return [...all];
}

/** The fields of these shapes whose key or name is this segment. */
export function fieldsAt(nodes: readonly Node[], segment: Path[number]): Node[] {
  return nodes
    .flatMap(({ definition }) => definition.fields ?? [])
    .filter((field) => field.name === segment || wireKeysOf(field).includes(segment as string))
    .map((field) => nodeOf(field));
}

/** The shapes of the items or values of a collection, or of an imported struct's undeclared keys. */
export function itemsAt(node: Node, segment: Path[number]): Node[] {
  const { fields, items, shape, otherShapes } = node.definition;
  if (otherShapes) {
    const isDeclared = fieldsAt([nodeOf(shape)], segment).length > 0;
    return isDeclared ? [] : otherShapes.map((each) => nodeOf(each));
  }
  if (fields ?? delegates(node)) return [];
  const item = items?.[segment as number];
  return item ? [nodeOf(item)] : childrenOf(node);
}
