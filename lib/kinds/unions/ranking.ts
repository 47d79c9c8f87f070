// Compares the outcomes of a union's members by how much of the input each one keeps.
import type { Attempt } from '../../interpreter/trial.js';

/** Whether nothing that can be seen in the input was coerced, filled in or dropped. */
export function isExact({ coerced, defaulted, unwrapped, retention }: Attempt): boolean {
  return !(coerced || defaulted || unwrapped || retention.dropsKeys || retention.droppedItems > 0);
}

/** Whether no later member could keep more, by reading a getter or by knowing a subclass. */
export function isUnbeatable(outcome: Attempt): boolean {
  const { mayMissKeys, classDistance } = outcome.retention;
  return isExact(outcome) && !mayMissKeys && classDistance === 0;
}

function keepsAllKeys({ unwrapped, retention }: Attempt): boolean {
  return !(unwrapped || retention.dropsKeys || retention.mayMissKeys);
}

/** Counts are the last resort, because a hook or a transform may write fewer keys and lose nothing. */
function compareKeys(later: Attempt, earlier: Attempt): number {
  if (keepsAllKeys(earlier)) return Number(!keepsAllKeys(later));
  if (keepsAllKeys(later) && earlier.retention.dropsKeys) return -1;
  return earlier.retention.keptKeys - later.retention.keptKeys;
}

function compareClasses({ retention: later }: Attempt, { retention: earlier }: Attempt): number {
  return later.instances === earlier.instances ? later.classDistance - earlier.classDistance : 0;
}

/** Whether a later member's outcome is strictly better than an earlier one's. */
export function isBetter(later: Attempt, earlier: Attempt): boolean {
  const exactness = Number(isExact(earlier)) - Number(isExact(later));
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
