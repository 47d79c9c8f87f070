import { nodeOf, type Direction, type Node } from '../../interpreter/node.js';
import { wireKeysOf, type Member } from '../../model/shape.js';
import { isInherited } from '../../values/own-keys.js';

/** A struct's member, with its keys resolved for one direction. */
export interface Slot {
  readonly node: Node;
  readonly name: string;
  /** Its key in the input, and in the output. */
  readonly from: string;
  readonly to: string;
  /** Alternative keys in the input. */
  readonly aliases: readonly string[];
  readonly mayBeAbsent: boolean;
  /** `Object.prototype` has one of those keys, so plain property access is not safe. */
  readonly isInherited: boolean;
}

/** A struct's members in one direction. */
export function slotsOf(fields: readonly Member[], direction: Direction): Slot[] {
  return fields.map((field) => {
    const { name, key } = field;
    const node = nodeOf(field);
    const keys = wireKeysOf(field);
    return {
      node,
      name,
      from: direction === 'conform' ? key : name,
      to: direction === 'simplify' ? key : name,
      aliases: direction === 'conform' ? keys.slice(1) : [],
      // The shape that a `dynamic` field chooses may be optional.
      mayBeAbsent: field.optional || (!node.kind.isScalar && node.needsScope),
      isInherited: isInherited(name) || keys.some(isInherited),
    };
  });
}

/** Every key that a struct reads. */
export function keysRead(slots: readonly Slot[]): string[] {
  return slots.flatMap(({ from, aliases }) => [from, ...aliases]);
}
