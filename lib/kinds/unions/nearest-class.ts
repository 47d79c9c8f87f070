// An instance passes the `is` of its own class and of every base class. Only the transform of the
// nearest class writes all its fields.
import { passesSafely } from '../../interpreter/callback.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { attempt } from '../../interpreter/trial.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import { isObject } from '../../values/brands.js';
import { prototypesOf } from '../../values/instances.js';
import type { Outcomes } from './ranking.js';

/** A shape whose transform accepts a value. */
export interface ClassMatch {
  readonly node: Node;
  /** 0 if the transform is for the value's own class, 1 for its parent, and `NaN` if unknown. */
  readonly distance: number;
}

/**
 * Between the value's own class (0) and its parent (1). A shape that rejects the value ranks here,
 * so that an invalid instance is an Err, and is not written as its base class.
 */
const MAY_BE_NEAREST = 0.5;

/**
 * How many classes above a value's own is the class that a transform's `is` tests for. An empty
 * instance of each class shows that, unless `is` looks at fields, in which case this returns `NaN`.
 */
export function classDistance(value: unknown, is: (value: never) => unknown): number {
  const chain = isObject(value) ? prototypesOf(value) : [];
  const firstRejected = chain.findIndex((prototype) => !passesSafely(is, Object.create(prototype)));
  return firstRejected > 0 ? firstRejected - 1 : NaN;
}

function withLeast<T>(items: readonly T[], measure: (item: T) => number): T[] {
  const measures = items.map(measure);
  const least = Math.min(...measures);
  return items.filter((_, index) => measures[index] === least);
}

/** The matches whose `is` tests for the nearest class, or all of them if that is not known. */
export function nearestByDistance<T extends ClassMatch>(matches: readonly T[]): readonly T[] {
  const isKnown = matches.every(({ distance }) => !Number.isNaN(distance));
  return isKnown ? withLeast(matches, ({ distance }) => distance) : matches;
}

/** The matches through which a value reads back as the nearest class. */
export function nearestByRoundTrip<T extends ClassMatch>(
  matches: readonly T[],
  value: unknown,
  plan: Plan,
  walk: Walk,
): readonly T[] {
  if (matches.length < 2 || !isObject(value)) return matches;
  const chain = prototypesOf(value);
  const run = (direction: Plan['direction'], node: Node, input: unknown): unknown =>
    attempt(walk, () => {
      walk.asyncChecks = [];
      return plan.with({ direction }).step(node)(input, walk);
    }).output;
  return withLeast(matches, ({ node, distance }) => {
    const simple = run('simplify', node, value);
    const copy = simple === FAILED ? FAILED : run('conform', node, simple);
    if (copy === FAILED) return Number.isNaN(distance) ? MAY_BE_NEAREST : Infinity;
    const index = isObject(copy) ? chain.indexOf(Object.getPrototypeOf(copy) as object) : -1;
    return index < 0 ? Infinity : index;
  });
}

/** Removes a union's transforms for classes farther from the input's own, even if the nearest failed. */
export function withoutBaseClasses(
  outcomes: Outcomes,
  members: readonly Node[],
  input: unknown,
  plan: Plan,
  walk: Walk,
): Outcomes {
  if (plan.direction === 'conform') return outcomes;
  const matches = outcomes.flatMap((outcome, index) => {
    const first = outcome?.retention.firstInstance;
    const node = members[index] as Node;
    return first && first.value === input ? { outcome, node, distance: first.distance } : [];
  });
  if (matches.length < 2) return outcomes;
  const nearest = nearestByRoundTrip(nearestByDistance(matches), input, plan, walk);
  const farther = matches.flatMap((match) => (nearest.includes(match) ? [] : match.outcome));
  return outcomes.map((outcome) => (outcome && farther.includes(outcome) ? undefined : outcome));
}
