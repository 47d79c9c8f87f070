import type { Random } from '../random.js';

/** Some limits of a call, small enough for an ordinary record to reach. */
export function smallLimits(random: Random) {
  return {
    ...(random.oneIn(4) && { maxDepth: 1 + random.below(6) }),
    ...(random.oneIn(4) && { maxValues: 1 + random.below(random.pick([8, 40, 500])) }),
    ...(random.oneIn(4) && { maxIssues: 1 + random.below(3) }),
  };
}
