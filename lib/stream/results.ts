import { Err, type Result } from 'neverthrow';
import type { Outcome } from '../engine/runner.js';
import { errorOf } from '../errors/fault.js';
import { messageOf } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import type { Position, StructError } from '../errors/struct-error.js';
import type { Options } from '../model/settings.js';
import { closeFeed, attachPosition, type Batch, type Feed } from './batch.js';
import { closeOnReturn, FatalError, READ_ALREADY } from './source.js';

/**
 * An async iterable with one `Result` per record. It can be iterated once, and leaving the loop
 * closes the source.
 */
export interface Results<T> extends AsyncIterable<Result<T, StructError>> {
  /** Yields the same results in arrays, which is slightly faster. */
  batches(): AsyncIterable<Result<T, StructError>[]>;
}

/** Wraps a feed as `Results`. `open` is called for the first iteration, and later ones continue it. */
export function resultsOf<T>(open: () => Feed): Results<T> {
  let shared: ResultIterator | undefined;
  const iterator = (): ResultIterator => (shared ??= new ResultIterator(open()));
  return { batches: () => arraysOf(iterator()), [Symbol.asyncIterator]: iterator } as Results<T>;
}

/** The Err that ends a stream at this problem. */
export function fatalErr(problem: Problem, options: Options, cause?: unknown): Outcome {
  return new Err(Object.assign(errorOf(problem, options, cause), { fatal: true }));
}

/** The Err that ends a stream early: its input cannot be read further, or its source failed. */
export function inputFailure(
  thrown: unknown,
  position: Position,
  options: Options,
  unread?: string,
): Outcome {
  const fatal = thrown instanceof FatalError ? thrown : undefined;
  const failure = fatal
    ? fatalErr(fatal.problem, options, fatal.cause)
    : fatalErr(
        new Problem('source', { text: 'the source failed', thrown: messageOf(thrown) }),
        options,
        thrown,
      );
  const line = fatal?.line;
  return attachPosition(failure, line ? { ...position, line } : position, fatal?.raw ?? unread);
}

// eslint-disable-next-line @typescript-eslint/require-await -- a feed is async
async function* readAlready(options: Options): AsyncGenerator<Batch> {
  yield { first: 1, results: [inputFailure(new FatalError(READ_ALREADY), { record: 1 }, options)] };
}

/** Lets one consumer read a source. A second would get only some of it, or none, and not know that. */
export class SingleUse {
  isClaimed = false;

  constructor(readonly options: Options) {}

  /** The feed that `open` makes, or for a later caller one with a fatal Err. */
  claim(open: () => Feed): Feed {
    if (this.isClaimed) return readAlready(this.options);
    this.isClaimed = true;
    return open();
  }
}

function arraysOf(iterator: ResultIterator): AsyncGenerator<Outcome[]> {
  const { feed } = iterator;
  async function* arrays(): AsyncGenerator<Outcome[]> {
    const buffered = iterator.takeBuffered();
    if (buffered.length > 0) yield buffered;
    for await (const { results } of feed) yield results;
  }
  return closeOnReturn(arrays(), () => {
    closeFeed(feed);
  });
}

/** The results of a feed, one at a time. It is not a generator, since a `yield` costs more than a record. */
class ResultIterator implements AsyncIterableIterator<Outcome> {
  #results: Outcome[] = [];
  #index = 0;
  #isReading = false;
  #hasEnded = false;
  /** What the latest call of `next` returned. */
  #latest: Promise<unknown> | undefined;
  /** How many calls wait behind the one that reads. */
  #queued = 0;

  constructor(readonly feed: Feed) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Outcome>> {
    if (!this.#isReading && this.#queued === 0) return (this.#latest = this.#take());
    this.#queued++;
    const inTurn = (): Promise<IteratorResult<Outcome>> => {
      this.#queued--;
      return this.#take();
    };
    return (this.#latest = (this.#latest as Promise<unknown>).then(inTurn, inTurn));
  }

  async return(value?: unknown): Promise<IteratorResult<Outcome>> {
    this.#hasEnded = true;
    this.#results = [];
    await this.feed.return();
    return { value, done: true };
  }

  async throw(error: unknown): Promise<never> {
    await this.return();
    throw error;
  }

  /** Removes the results that have been read from the feed, but not yet returned. */
  takeBuffered(): Outcome[] {
    return this.#results.splice(this.#index);
  }

  #take(): Promise<IteratorResult<Outcome>> {
    if (this.#hasEnded) return Promise.resolve({ value: undefined, done: true });
    if (this.#index < this.#results.length) {
      return Promise.resolve({ value: this.#results[this.#index++] as Outcome, done: false });
    }
    this.#isReading = true;
    return this.feed.next().then(this.#firstOf);
  }

  readonly #firstOf = (next: IteratorResult<Batch>): IteratorResult<Outcome> => {
    this.#isReading = false;
    if (next.done) return { value: undefined, done: true };
    this.#results = next.value.results;
    this.#index = 1;
    return { value: this.#results[0] as Outcome, done: false };
  };
}
