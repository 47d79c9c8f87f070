// Gathers the records for each call of `andThenBatch`.
import type { Outcome } from '../../engine/runner.js';
import {
  closeFeed,
  isFatal,
  MAX_HELD_SIZE,
  sizeAt,
  sliceOf,
  type Batch,
  type Feed,
} from '../batch.js';
import { closeOnReturn } from '../source.js';

/** Consecutive records: some Oks, and the Errs among them. If it has an Ok, it starts with one. */
export class Group {
  readonly batches: Batch[] = [];
  okCount = 0;
  /** The approximate memory of its Oks, and of its Errs. */
  okSize = 0;
  errSize = 0;
  #hasFatalErr = false;

  constructor(readonly maxOks: number) {}

  /** Whether it waits for no more records. Errs that follow no Ok need not wait at all. */
  get isComplete(): boolean {
    const { okCount } = this;
    return (
      okCount === 0 || okCount === this.maxOks || this.errSize >= MAX_HELD_SIZE || this.#hasFatalErr
    );
  }

  #accepts(isOk: boolean): boolean {
    if (this.okCount > 0) return !this.isComplete;
    // Errs before the first Ok are a group of their own.
    return !isOk || this.errSize === 0;
  }

  /** Adds as many records from `start` on as belong to it, and returns the index after them. */
  fill(batch: Batch, start: number): number {
    let index = start;
    for (; index < batch.results.length; index++) {
      const isOk = (batch.results[index] as Outcome).isOk();
      if (!this.#accepts(isOk)) break;
      if (isOk) {
        this.okCount++;
        this.okSize += sizeAt(batch, index);
      } else this.errSize += sizeAt(batch, index);
    }
    this.#hasFatalErr = isFatal(batch.results[index - 1]);
    this.batches.push(sliceOf(batch, start, index));
    return index;
  }
}

/** Groups of `size` Oks. A group is smaller at the end, after `maxWait` ms, or if it holds too many Errs. */
export function groupsOf(feed: Feed, size: number, maxWait: number): Feed<Group> {
  let group = new Group(size);
  let count = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let deadline: Promise<'late'> | undefined;

  const take = (): Batch<Group> => {
    const results = [group];
    group = new Group(size);
    clearTimeout(timer);
    deadline = undefined;
    return { first: ++count, results };
  };

  async function* groups(): AsyncGenerator<Batch<Group>> {
    let reading: Promise<IteratorResult<Batch>> | undefined;
    try {
      for (;;) {
        reading ??= feed.next();
        if (group.okCount > 0 && maxWait < Infinity) {
          deadline ??= new Promise((resolve) => (timer = setTimeout(resolve, maxWait, 'late')));
        }
        const next = await (deadline ? Promise.race([reading, deadline]) : reading);
        if (next === 'late') {
          yield take();
          continue;
        }
        if (next.done) break;
        reading = undefined;
        for (let index = 0; index < next.value.results.length;) {
          index = group.fill(next.value, index);
          if (group.isComplete) yield take();
        }
      }
      if (group.okCount > 0) yield take();
    } finally {
      clearTimeout(timer);
      // As in the scheduler, this waits for the source to close unless it is being read or has ended.
      if (!reading) await feed.return();
    }
  }
  return closeOnReturn(groups(), () => {
    clearTimeout(timer);
    closeFeed(feed);
  });
}
