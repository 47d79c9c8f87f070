import { CheckLimiter } from '../../engine/check-limiter.js';
import type { Outcome, MaybePending } from '../../engine/runner.js';
import type { Settings } from '../../model/settings.js';
import { isFatal, attachPositionAt, sizeAt, type Feed } from '../batch.js';
import { mapOrdered } from './scheduler.js';

/** The `concurrency` of a reader. */
const DEFAULT_CONCURRENCY = 64;

/** Runs the async checks that the records of a feed still have. */
export function withAsyncChecks(feed: Feed<MaybePending>, settings: Settings): Feed {
  const { concurrency = DEFAULT_CONCURRENCY } = settings;
  // The scheduler counts records, but a record may have many checks.
  const limiter = new CheckLimiter({ ...settings, concurrency });
  return mapOrdered<MaybePending, Outcome>(feed, {
    concurrency,
    run(batch, index) {
      const result = limiter.runChecks(batch.results[index] as MaybePending);
      if (!(result instanceof Promise)) return result;
      return result.then((outcome) => attachPositionAt(outcome, batch, index));
    },
    isFatal,
    sizeAt,
    stop() {
      limiter.stop();
    },
  });
}
