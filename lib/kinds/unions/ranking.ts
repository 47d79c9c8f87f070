// Compares the outcomes of a union's members by how much of the input each one keeps.
import type { Attempt } from '../../interpreter/trial.js';

/** The outcome of each member that has been tried. */
export type Outcomes = (Attempt | undefined)[];

/** Whether nothing that can be seen in the input was coerced, filled in or dropped. */
export function isExact({ coerced, defaulted, unwrapped, retention }: Attempt): boolean {
  return !(coerced || defaulted || unwrapped || retention.dropsKeys || retention.droppedItems > 0);
}

/** Whether no later member could keep more, by reading a getter or by knowing a subclass. */
export function isUnbeatable(outcome: Attempt): boolean {
  const { mayMissKeys, totalClassDistance } = outcome.retention;
  return isExact(outcome) && !mayMissKeys && totalClassDistance === 0;
}

function keepsAllKeys({ unwrapped, retention }: Attempt): boolean {
  const { dropsKeys, droppedItems, mayMissKeys } = retention;
  return !(unwrapped || dropsKeys || droppedItems > 0 || mayMissKeys);
}

/**
 * Negative if `later` keeps more keys. Counts are the last resort, because a hook or a transform may
 * write fewer keys and lose nothing.
 */
function compareKeys(later: Attempt, earlier: Attempt): number {
  if (keepsAllKeys(earlier)) return Number(!keepsAllKeys(later));
  if (keepsAllKeys(later) && earlier.retention.dropsKeys) return -1;
  return earlier.retention.keptKeys - later.retention.keptKeys;
}

/** Negative if `later` has the nearer classes, and 0 if that is not known. */
function compareClasses({ retention: later }: Attempt, { retention: earlier }: Attempt): number {
  const difference = later.totalClassDistance - earlier.totalClassDistance;
  return later.instances === earlier.instances && !Number.isNaN(difference) ? difference : 0;
}

/** Whether a later member's outcome is strictly better than an earlier one's. */
export function isBetter(later: Attempt, earlier: Attempt): boolean {
  const exactness = Number(isExact(earlier)) - Number(isExact(later));
  // A callback's failure or a limit is reported, unless a later member needs no change at all.
  if (earlier.isFatal) return exactness < 0;
  const order =
    compareKeys(later, earlier) ||
    compareClasses(later, earlier) ||
    later.retention.droppedItems - earlier.retention.droppedItems ||
    Number(later.unwrapped) - Number(earlier.unwrapped) ||
    Number(later.coerced) - Number(earlier.coerced) ||
    exactness;
  return order < 0;
}
