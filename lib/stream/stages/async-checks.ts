import { CheckLimiter } from '../../engine/check-limiter.js';
import type { Outcome, Pending } from '../../engine/runner.js';
import type { Settings } from '../../model/settings.js';
import { isFatal, placedAt, sizeAt, type Feed } from '../batch.js';
import { scheduled } from './scheduler.js';

/** The `concurrency` of a reader. */
const DEFAULT_CONCURRENCY = 64;

/** Runs the async checks that the records of a feed still have. */
export function withAsyncChecks(feed: Feed<Pending>, settings: Settings): Feed {
  const { concurrency = DEFAULT_CONCURRENCY } = settings;
  // The scheduler counts records, but a record may have many checks.
  const limiter = new CheckLimiter({ ...settings, concurrency });
  return scheduled<Pending, Outcome>(feed, {
    concurrency,
    run(batch, index) {
      const result = limiter.finish(batch.results[index] as Pending);
      if (!(result instanceof Promise)) return result;
      return result.then((outcome) => placedAt(outcome, batch, index));
    },
    isLast: isFatal,
    sizeAt,
    stop() {
      limiter.stop();
    },
  });
}
