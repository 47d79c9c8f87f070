// An instance passes the `is` of its own class and of every base class. Only the transform of the
// nearest class writes all its fields.
import type { Node, Plan } from '../../interpreter/node.js';
import { attempt } from '../../interpreter/trial.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import { isObject } from '../../values/brands.js';
import { prototypesOf } from '../../values/class-name.js';

/** A shape whose transform accepts a value. */
export interface Owner {
  readonly node: Node;
  /** See `classDistance`. */
  readonly distance: number;
}

/**
 * The distance of a shape whose class is unknown because it rejects the value. It may be the right
 * one, so it gives way only to the value's own class.
 */
const MAY_BE_NEAREST = 0.5;

function withLeast<T>(items: readonly T[], measure: (item: T) => number): T[] {
  const measures = items.map(measure);
  const least = Math.min(...measures);
  return items.filter((_, index) => measures[index] === least);
}

/** The owners whose `is` tests for the nearest class, or all of them if that is not known. */
export function nearestByTest<T extends Owner>(owners: readonly T[]): readonly T[] {
  const isKnown = owners.every(({ distance }) => !Number.isNaN(distance));
  return isKnown ? withLeast(owners, ({ distance }) => distance) : owners;
}

/** The owners through which a value reads back as the nearest class. */
export function nearestByRoundTrip<T extends Owner>(
  owners: readonly T[],
  value: unknown,
  plan: Plan,
  walk: Walk,
): readonly T[] {
  if (owners.length < 2 || !isObject(value)) return owners;
  const chain = prototypesOf(value);
  const run = (direction: Plan['direction'], node: Node, input: unknown): unknown =>
    attempt(walk, () => {
      walk.asyncChecks = [];
      return plan.with({ direction }).step(node)(input, walk);
    }).output;
  return withLeast(owners, ({ node, distance }) => {
    const simple = run('simplify', node, value);
    const copy = simple === FAILED ? FAILED : run('conform', node, simple);
    if (copy === FAILED) return Number.isNaN(distance) ? MAY_BE_NEAREST : Infinity;
    const index = isObject(copy) ? chain.indexOf(Object.getPrototypeOf(copy) as object) : -1;
    return index < 0 ? Infinity : index;
  });
}
