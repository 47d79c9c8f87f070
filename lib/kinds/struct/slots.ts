import { nodeOf, type Direction, type Node } from '../../interpreter/node.js';
import type { Member } from '../../model/shape.js';
import { isInherited } from '../../values/own-keys.js';

/** A struct's member, as one direction sees it. */
export interface Slot {
  readonly node: Node;
  readonly name: string;
  /** Its key in the input, and in the output. */
  readonly from: string;
  readonly to: string;
  readonly mayBeAbsent: boolean;
  /** `Object.prototype` has one of those keys, so plain access will not do. */
  readonly isInherited: boolean;
}

/** A struct's members in one direction. */
export function slotsOf(fields: readonly Member[], direction: Direction): Slot[] {
  return fields.map((field) => {
    const { name, key } = field;
    const node = nodeOf(field);
    return {
      node,
      name,
      from: direction === 'conform' ? key : name,
      to: direction === 'simplify' ? key : name,
      // The shape that a `dynamic` field chooses may be optional.
      mayBeAbsent: field.optional || (!node.kind.isScalar && node.needsScope),
      isInherited: isInherited(name) || isInherited(key),
    };
  });
}
