import { Err, Ok, ResultAsync, type Result } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import type { StreamOptions } from '../model/settings.js';
import { closeFeed, isFatal, sliceOf, type Batch, type Feed } from './batch.js';
import { resultsOf, SingleUse, type Results } from './results.js';
import { closeOnReturn } from './source.js';
import {
  andThenBatchStage,
  type BatchContext,
  type BatchOptions,
} from './stages/and-then-batch.js';
import { failAfterStage, type FailAfterOptions } from './stages/fail-after.js';
import { andThenStage, mapStage } from './stages/map-and-then.js';
import { SignalPool } from './stages/signal-pool.js';
import type { Stage, StageContext, StageOptions } from './stages/stage.js';
import { uniqueStage, type UniqueOptions } from './stages/unique.js';

type Awaitable<T> = T | PromiseLike<T>;

/** The type of the Ok values among some `Result`s. */
type OkValue<R> = R extends Ok<infer Value, unknown> ? Value : never;

/**
 * `Results` to which stages can be added. A stage keeps the order, and passes Errs on. An Err that it
 * makes has the record's `position` and `raw`. If its callback throws or rejects, the earlier records
 * are delivered, and then a fatal Err.
 */
export interface Pipeline<T> extends Results<T> {
  /** Replaces each Ok value with what `fn` returns or promises. */
  map<U>(fn: (value: T, context: StageContext) => U, options?: StageOptions): Pipeline<Awaited<U>>;
  /**
   * Replaces each Ok with the `Result` that `fn` returns or promises. An `err` of text or of an
   * `Error` becomes a `StructError` with the code `check`.
   */
  andThen<R extends Awaitable<Result<unknown, unknown>> | ResultAsync<unknown, unknown>>(
    fn: (value: T, context: StageContext) => R,
    options?: StageOptions,
  ): Pipeline<OkValue<Awaited<R>>>;
  /**
   * Like `andThen`, but `fn` gets up to `size` Ok values at once, and returns or promises an array
   * with a `Result` for each.
   */
  andThenBatch<R extends Result<unknown, unknown>>(
    size: number,
    fn: (values: T[], context: BatchContext) => Awaitable<readonly R[]>,
    options?: BatchOptions,
  ): Pipeline<OkValue<R>>;
  /**
   * Rejects duplicates: a record is an Err if an earlier one has equal values in the named fields, or
   * an equal result of the key function.
   */
  unique(
    key: readonly (keyof T & string)[] | ((value: T, context: StageContext) => unknown),
    options?: UniqueOptions,
  ): Pipeline<T>;
  /** Ends the stream with a fatal Err once too many of its records are Errs. */
  failAfter(limits: FailAfterOptions): Pipeline<T>;
  /** Reads all the values and errors into memory. It is an Err only if the stream ends with a fatal one. */
  collect(): ResultAsync<{ values: T[]; errors: StructError[] }, StructError>;
}

async function collect(
  feed: Feed,
): Promise<Result<{ values: unknown[]; errors: StructError[] }, StructError>> {
  const values: unknown[] = [];
  const errors: StructError[] = [];
  for await (const { results } of feed) {
    for (const result of results) {
      if (result.isOk()) values.push(result.value);
      else if (result.error.fatal) return new Err(result.error);
      else errors.push(result.error);
    }
  }
  return new Ok({ values, errors });
}

/**
 * Aborts the signals if the feed ends early. That waits until the fatal Err is due, because the
 * earlier records may still depend on their signals, as the response of a `fetch` does.
 */
function abortingOnEarlyEnd(feed: Feed, signals: SignalPool): Feed {
  async function* batches(): AsyncGenerator<Batch> {
    for await (const batch of feed) {
      const last = batch.results.length - 1;
      if (!isFatal(batch.results[last])) yield batch;
      else {
        if (last > 0) yield sliceOf(batch, 0, last);
        signals.abort();
        yield sliceOf(batch, last, last + 1);
      }
    }
  }
  return closeOnReturn(batches(), () => {
    closeFeed(feed);
    signals.abort();
  });
}

/** Makes a feed. With `keepsTexts` a stage follows, so any record may still need its text. */
type Open = (keepsTexts: boolean) => Feed;

/** The pipeline of the feed that `open` makes. `signals` are those of its stages, if it has any. */
export function pipelineOf<T>(
  open: Open,
  options: StreamOptions,
  signals?: SignalPool,
): Pipeline<T> {
  const use = new SingleUse(options);
  const claim: Open = (keepsTexts) => use.claim(() => open(keepsTexts));
  const consume = (): Feed => {
    const ownsSignals = signals && !use.isClaimed;
    return ownsSignals ? abortingOnEarlyEnd(claim(false), signals) : claim(false);
  };
  const through = (stage: Stage): Pipeline<never> => {
    const pool = signals ?? new SignalPool();
    return pipelineOf(() => stage(claim(true), options, pool), options, pool);
  };
  const results = (): Results<T> => resultsOf(consume);

  return {
    // Loops over a reader with no stage share one iterator, as loops over a generator do.
    ...(signals
      ? {
          batches: () => results().batches(),
          [Symbol.asyncIterator]: () => results()[Symbol.asyncIterator](),
        }
      : results()),
    map: (fn, given) => through(mapStage(fn, given)),
    andThen: (fn, given) => through(andThenStage(fn, given)),
    andThenBatch: (size, fn, given) => through(andThenBatchStage(size, fn, given)),
    unique: (key, given) => through(uniqueStage(key, given)),
    failAfter: (limits) => through(failAfterStage(limits)),
    collect: () => new ResultAsync(collect(consume())) as never,
  };
}
