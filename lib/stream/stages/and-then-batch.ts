import type { Outcome } from '../../engine/runner.js';
import type { Position } from '../../errors/struct-error.js';
import {
  demand,
  finiteCountFrom,
  FUNCTION,
  readOptions,
  type Requirement,
} from '../../model/options.js';
import type { StreamOptions } from '../../model/settings.js';
import { dismissPromise } from '../../values/brands.js';
import {
  closeFeed,
  isFatal,
  attachPositionAt,
  positionAt,
  sliceOf,
  type Batch,
  type Feed,
} from '../batch.js';
import { closeOnReturn } from '../source.js';
import { groupsOf, type Group } from './groups.js';
import { mapOrdered } from './scheduler.js';
import {
  callbackFailure,
  outcomeOf,
  runCallback,
  STAGE_OPTIONS,
  wrongReturn,
  type CallbackAdapter,
  type Stage,
  type StageContext,
  type StageOptions,
} from './stage.js';

/** The second argument of the callback of `andThenBatch`. Its `position` is that of the first value. */
export interface BatchContext extends StageContext {
  /** The position of each value. */
  readonly positions: readonly Position[];
}

/** The options of `andThenBatch`. */
export interface BatchOptions extends StageOptions {
  /**
   * How many milliseconds the first value of a batch may wait for the source to fill it. By default
   * it waits until the source ends.
   */
  readonly maxWait?: number | undefined;
}

type BatchCallback = (values: never[], context: BatchContext) => unknown;

const NAME = 'andThenBatch';

/** `setTimeout` takes a longer delay as 1. */
const LONGEST_DELAY = 2 ** 31 - 1;

const MAX_WAIT: Requirement = [
  `a number of milliseconds from 0 to ${LONGEST_DELAY}, or Infinity`,
  (value) =>
    typeof value === 'number' && value >= 0 && (value <= LONGEST_DELAY || value === Infinity),
];

/** A callback's return value as one result for each of `count` values. */
function outcomesOf(returned: unknown, count: number, options: StreamOptions): Outcome[] {
  const expected = `an array with ok(…) or err(…) for each of its ${count} values`;
  if (!Array.isArray(returned)) throw wrongReturn(NAME, expected);
  if (returned.filter(dismissPromise).length > 0) {
    throw wrongReturn(NAME, `${expected}; for an array of promises, use Promise.all`);
  }
  if (returned.length !== count) throw wrongReturn(NAME, `${expected}, not ${returned.length}`);
  const outcomes = Array.from(returned, (each) => outcomeOf(each, options));
  if (outcomes.includes(undefined)) throw wrongReturn(NAME, expected);
  return outcomes as Outcome[];
}

/** A group's batches with new results for its Oks. They end at a fatal Err. */
function withOutcomes({ batches }: Group, outcomes: readonly Outcome[]): Batch[] {
  let used = 0;
  for (const [number, batch] of batches.entries()) {
    for (const [index, result] of batch.results.entries()) {
      if (result.isErr()) continue;
      const outcome = (batch.results[index] = attachPositionAt(
        outcomes[used++] as Outcome,
        batch,
        index,
      ));
      if (isFatal(outcome)) return [...batches.slice(0, number), sliceOf(batch, 0, index + 1)];
    }
  }
  return batches;
}

function adapterOf(fn: BatchCallback, options: StreamOptions): CallbackAdapter<Group, Batch[]> {
  return {
    call({ results }, number, signal) {
      const values: never[] = [];
      const positions: Position[] = [];
      for (const batch of (results[number] as Group).batches) {
        for (const [index, result] of batch.results.entries()) {
          if (result.isErr()) continue;
          values.push(result.value as never);
          positions.push(positionAt(batch, index));
        }
      }
      return fn(values, { position: positions[0] as Position, positions, signal });
    },
    onReturn(returned, { results }, number) {
      const group = results[number] as Group;
      return withOutcomes(group, outcomesOf(returned, group.okCount, options));
    },
    onThrow: (thrown, { results }, number) =>
      withOutcomes(results[number] as Group, [callbackFailure(NAME, thrown, options)]),
  };
}

function ungrouped(groups: Feed<Batch[]>): Feed {
  async function* batches(): AsyncGenerator<Batch> {
    for await (const { results } of groups) yield* results.flat();
  }
  return closeOnReturn(batches(), () => {
    closeFeed(groups);
  });
}

/** The stage of `Pipeline.andThenBatch`. */
export function andThenBatchStage(size: number, fn: BatchCallback, given?: BatchOptions): Stage {
  demand(NAME, 'the size', size, finiteCountFrom(1));
  demand(NAME, 'the callback', fn, FUNCTION);
  const known = { ...STAGE_OPTIONS, maxWait: MAX_WAIT };
  const { concurrency = 1, maxWait = Infinity }: BatchOptions = readOptions(NAME, given, known);
  return (feed, options, signals) => {
    const adapter = adapterOf(fn, options);
    const groups = mapOrdered<Group, Batch[]>(groupsOf(feed, size, maxWait), {
      concurrency,
      run(batch, index) {
        const { okCount, batches } = batch.results[index] as Group;
        return okCount > 0 ? runCallback(adapter, batch, index, signals) : batches;
      },
      isFatal: (batches) => isFatal(batches.at(-1)?.results.at(-1)),
      sizeAt({ results }, index) {
        const { errSize, okSize } = results[index] as Group;
        // A finite concurrency already bounds the Oks, at the sizes that the caller has chosen.
        return concurrency === Infinity ? errSize + okSize : errSize;
      },
    });
    return ungrouped(groups);
  };
}
