import type { Outcome, MaybePending } from '../engine/runner.js';
import type { Options } from '../model/settings.js';
import { isFatal, attachPosition, type Batch, type Feed } from './batch.js';
import { inputFailure } from './results.js';
import type { SourceReader } from './source.js';

/** The batch size for items that are ready. */
const BATCH = 64;

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

type Next<R> = IteratorResult<Batch<R | Outcome>, undefined>;

/**
 * The feed that converts each item of a source. It ends with a fatal Err if the source fails. It is
 * not a generator, because a batch may have only one item, and a `yield` costs more than a record.
 */
export class ConvertingFeed<T, R extends MaybePending> implements Feed<R | Outcome> {
  #syncItems: Iterator<T> | undefined;
  #asyncItems: AsyncIterator<T> | undefined;
  /** The source has no more items, so it need not be closed. */
  #isExhausted = false;
  #hasEnded = false;
  #closing: Promise<void> | undefined;
  #count = 0;

  constructor(
    readonly reader: SourceReader<T>,
    readonly convert: (item: T) => R | Promise<R>,
    readonly options: Options = {},
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Next<R>> {
    if (this.#hasEnded) return this.return();
    try {
      if (!this.#asyncItems && !this.#syncItems) this.#open();
      return this.#asyncItems
        ? Promise.resolve(this.#asyncItems.next()).then(this.#batchFrom, this.#failure)
        : Promise.resolve(this.#batchFrom(this.#readyItem()));
    } catch (thrown) {
      return Promise.resolve(this.#failure(thrown));
    }
  }

  async return(): Promise<Next<R>> {
    this.#hasEnded = true;
    if (!this.#isExhausted) await (this.#closing ??= this.#close());
    return DONE;
  }

  async #close(): Promise<void> {
    this.reader.close();
    try {
      await (this.#asyncItems ?? this.#syncItems)?.return?.();
    } catch {
      // There is no consumer to report this to.
    }
  }

  #open(): void {
    const iterable = this.reader.open();
    if (Symbol.asyncIterator in iterable) this.#asyncItems = iterable[Symbol.asyncIterator]();
    else this.#syncItems = iterable[Symbol.iterator]();
  }

  /** The next item, if the source has it ready. A batch never waits for the source, which may be idle. */
  #readyItem(): IteratorResult<T> | null {
    if (this.#syncItems) return this.#syncItems.next();
    const value = this.reader.readBuffered();
    return value === null ? null : { value };
  }

  readonly #batchFrom = (first: IteratorResult<T> | null): Next<R> | Promise<Next<R>> => {
    const results: (R | Outcome)[] = [];
    try {
      for (let item = first; item !== null && !this.#hasEnded; item = this.#readyItem()) {
        if (item.done) {
          this.#hasEnded = this.#isExhausted = true;
          break;
        }
        const result = this.convert(item.value);
        if (result instanceof Promise) {
          return result.then((settled) => this.#batchOf(this.#add(results, settled)));
        }
        if (this.#add(results, result).length === BATCH || isFatal(result)) break;
      }
    } catch (thrown) {
      return this.#failure(thrown, results);
    }
    return this.#batchOf(results);
  };

  readonly #failure = (thrown: unknown, results: (R | Outcome)[] = []): Next<R> => {
    this.#isExhausted = true;
    return this.#batchOf(
      this.#add(results, inputFailure(thrown, { record: this.#count + 1 }, this.options)),
    );
  };

  #add(results: (R | Outcome)[], result: R | Outcome): (R | Outcome)[] {
    this.#count++;
    results[results.length] = result;
    if (typeof result === 'function' || result.isOk()) return results;
    attachPosition(result, { record: this.#count });
    this.#hasEnded ||= isFatal(result);
    return results;
  }

  #batchOf(results: (R | Outcome)[]): Next<R> {
    // If the consumer has closed the source, that is not a failure.
    if (results.length === 0 || this.reader.isClosed) return DONE;
    return { done: false, value: { first: this.#count + 1 - results.length, results } };
  }
}
