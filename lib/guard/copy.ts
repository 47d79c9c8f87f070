import type { CustomType } from '../model/shape-info.js';
import { isBytes, isObject, timeOf } from '../values/brands.js';
import { copyDate } from '../values/instances.js';
import { isFraction } from '../values/ratio.js';
import { mapParts, containerTypeOf } from './containers.js';

/** The kinds in a definition that have no parts. Each class instance in a value belongs to one. */
export type Leaves = readonly CustomType[];

/**
 * The only way to copy an unknown object is to simplify it and conform it again. If several kinds
 * accept it, one may lose data that another keeps.
 */
function copyInstance(value: object, leaves: Leaves): unknown {
  const claimants = leaves.filter(({ is }) => quietly(() => is(value)));
  const print = (each: unknown): string | undefined =>
    quietly(() => JSON.stringify(claimants.map(({ simplify }) => simplify(each))));
  const copies = claimants.map(({ simplify, coerce }) =>
    quietly(() => simplify(value).andThen(coerce).unwrapOr(undefined)),
  );
  return copies.find((copy) => copy !== undefined && print(copy) === print(value)) ?? value;
}

/** A kind may throw when it is given a value of another kind. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** A deep copy of a rich value. Only instances of unknown classes are shared with the original. */
export function copyOf(value: unknown, leaves: Leaves): unknown {
  if (!isObject(value)) return value;
  if (containerTypeOf(value)) return mapParts(value, (part) => copyOf(part, leaves));
  // A `Buffer`'s own `slice` shares its memory.
  if (isBytes(value)) return Uint8Array.prototype.slice.call(value);
  if (timeOf(value) !== undefined) {
    return copyDate(value as unknown as Date, value.constructor as DateConstructor);
  }
  return isFraction(value) ? value.clone() : copyInstance(value, leaves);
}
