import { Problem } from '../../errors/problem.js';
import { countFrom, misuse, readOptions, type Requirements } from '../../model/options.js';
import type { StreamOptions } from '../../model/settings.js';
import { closeFeed, isFatal, attachPositionAt, sliceOf, type Batch } from '../batch.js';
import { fatalErr } from '../results.js';
import { closeOnReturn } from '../source.js';
import type { Stage } from './stage.js';

/** The limits of `failAfter`. At least one must be given. */
export interface FailAfterOptions {
  /** The number of records that may be bad. */
  readonly errors?: number | undefined;
  /**
   * The share of records that may be bad, from 0 to 1. It is judged from the 1,000th record on, and
   * at the end.
   */
  readonly share?: number | undefined;
}

const LIMITS: Requirements = {
  errors: /* @__PURE__ */ countFrom(0),
  share: [
    'a number from 0 to 1, such as 0.05',
    (value) => typeof value === 'number' && value >= 0 && value <= 1,
  ],
};

/** Before this many records, a few bad ones at the start would be a large share. */
const RECORDS_FOR_A_SHARE = 1000;

function tooManyBad(bad: number, count: number, name: string, setting: number): Problem {
  return new Problem('limit', {
    text: `too many records are bad: ${bad} of ${count}`,
    hint: `failAfter allows { ${name}: ${setting} }, so fix the records or raise that`,
    rule: 'failAfter',
    params: { [name]: setting, bad, records: count },
  });
}

/** The limit that `bad` of `count` records exceed, if they exceed one. `isEnd` says that no more follow. */
export function exceededLimit(
  { errors = Infinity, share = 1 }: FailAfterOptions,
  bad: number,
  count: number,
  isEnd: boolean,
): keyof FailAfterOptions | undefined {
  if (bad > errors) return 'errors';
  return (isEnd || count >= RECORDS_FOR_A_SHARE) && bad / count > share ? 'share' : undefined;
}

/** The stage of `Pipeline.failAfter`. */
export function failAfterStage(given: FailAfterOptions): Stage {
  const limits: FailAfterOptions = readOptions('failAfter', given, LIMITS);
  if (Object.keys(limits).length === 0) {
    misuse('failAfter', 'give errors, share or both, as in { share: 0.05 }');
  }
  const problemOf = (bad: number, count: number, isEnd = false): Problem | undefined => {
    const name = exceededLimit(limits, bad, count, isEnd);
    return name && tooManyBad(bad, count, name, limits[name] as number);
  };

  return (feed, options) => {
    let isClosed = false;
    async function* batches(): AsyncGenerator<Batch> {
      let bad = 0;
      let count = 0;
      let latest: Batch | undefined;
      for await (latest of feed) {
        for (const [index, result] of latest.results.entries()) {
          if (isFatal(result)) {
            yield latest;
            return;
          }
          if (result.isErr()) bad++;
          const problem = problemOf(bad, ++count);
          if (!problem) continue;
          closeFeed(feed);
          yield sliceOf(latest, 0, index + 1);
          yield fatalErrAfter(latest, index, problem, options);
          return;
        }
        yield latest;
      }
      const problem = !isClosed && problemOf(bad, count, true);
      if (latest && problem) {
        yield fatalErrAfter(latest, latest.results.length - 1, problem, options);
      }
    }
    return closeOnReturn(batches(), () => {
      isClosed = true;
      closeFeed(feed);
    });
  };
}

/** The fatal Err that follows the result of the record at an index, and has its position. */
function fatalErrAfter(
  batch: Batch,
  index: number,
  problem: Problem,
  options: StreamOptions,
): Batch {
  const failure = attachPositionAt(fatalErr(problem, options), batch, index);
  return { first: batch.first + index + 1, results: [failure] };
}
