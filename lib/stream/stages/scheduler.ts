// Runs a function on each record of a feed: concurrently, in order, and in bounded memory.
import { closeFeed, MAX_HELD_SIZE, type Batch, type Feed } from '../batch.js';
import { closeOnReturn } from '../source.js';

/** What a stage does with each item of its input. */
export interface Work<In, Out> {
  /** The maximum number of promises from `run` that may be pending. */
  readonly concurrency: number;
  /** The output for the item at an index. It must not throw or reject. */
  run(batch: Batch<In>, index: number): Out | Promise<Out>;
  /** Whether an output ends the stream. */
  isFatal(output: Out): boolean;
  /** How much the item at an index counts towards `MAX_HELD_SIZE`, given its output if that is ready. */
  sizeAt(batch: Batch<In>, index: number, output: Out | undefined): number;
  /** Called when the stream has ended early. */
  stop?(): void;
}

/** Outputs that the consumer has not finished with: those that were ready at once, or one that was promised. */
interface Slot<Out> {
  /** It has no results until its promise has settled. */
  readonly batch: Batch<Out>;
  readonly isPromised: boolean;
  /** What it adds to `#heldSize`. */
  readonly size: number;
}

class Scheduler<In, Out> {
  #input: Batch<In> = { first: 1, results: [] };
  /** The index of the next item in `#input`. */
  #index = 0;
  #isReading = false;
  /** There is no more input, or no more is wanted. */
  #hasInputEnded = false;
  #inputFailure: { thrown: unknown } | undefined;
  #isClosed = false;

  readonly #slots: Slot<Out>[] = [];
  #promisedSlots = 0;
  #heldSize = 0;
  #running = 0;
  #wake: (() => void) | undefined;

  constructor(
    readonly feed: Feed<In>,
    readonly work: Work<In, Out>,
  ) {}

  /** Yields the outputs in order. */
  async *batches(): AsyncGenerator<Batch<Out>> {
    let isComplete = false;
    try {
      while (!this.#isClosed && !isComplete) {
        this.#advance();
        const ready = this.#readySlots();
        if (ready.length > 0) {
          const batch = concatSlots(ready);
          if (this.work.isFatal(batch.results.at(-1) as Out)) this.close();
          yield batch;
          this.#release(ready);
        } else if (this.#slots.length > 0 || !this.#hasInputEnded) {
          await new Promise<void>((resolve) => (this.#wake = resolve));
        } else if (this.#inputFailure) throw this.#inputFailure.thrown;
        else isComplete = true;
      }
    } finally {
      if (!isComplete) {
        this.close();
        // The source finishes closing before the loop ends, unless that must wait for its next item.
        if (!this.#isReading) await this.feed.return();
      }
    }
  }

  /** Ends the stream early. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#stopInput();
    this.work.stop?.();
    this.#wake?.();
  }

  #stopInput(): void {
    this.#hasInputEnded = true;
    closeFeed(this.feed);
  }

  /** Starts as much work as the limits allow. */
  #advance(): void {
    const { concurrency } = this.work;
    while (
      !this.#hasInputEnded &&
      this.#promisedSlots < 2 * concurrency &&
      this.#heldSize < MAX_HELD_SIZE
    ) {
      if (this.#index === this.#input.results.length) {
        // Work that is synchronous gains nothing from reading ahead of the consumer.
        const isNeeded = this.#slots.length === 0 || this.#promisedSlots > 0;
        if (isNeeded && !this.#isReading) void this.#read();
        return;
      }
      if (this.#running >= concurrency) return;
      this.#runUntilPromise();
    }
  }

  async #read(): Promise<void> {
    this.#isReading = true;
    try {
      const next = await this.feed.next();
      if (next.done) this.#hasInputEnded = true;
      else [this.#input, this.#index] = [next.value, 0];
    } catch (thrown) {
      this.#inputFailure = { thrown };
      this.#hasInputEnded = true;
    }
    this.#isReading = false;
    this.#advance();
    this.#wake?.();
  }

  #runUntilPromise(): void {
    const { work } = this;
    const input = this.#input;
    const start = this.#index;
    const outputs: Out[] = [];
    let promise: Promise<Out> | undefined;
    while (!promise && this.#index < input.results.length && !this.#hasInputEnded) {
      const output = work.run(input, this.#index++);
      if (output instanceof Promise) promise = output;
      else {
        outputs[outputs.length] = output;
        if (work.isFatal(output)) this.#stopInput();
      }
    }
    if (outputs.length > 0) this.#addSlot(start, outputs, false);
    if (promise) void this.#fill(this.#addSlot(this.#index - 1, [], true), promise);
  }

  async #fill(slot: Slot<Out>, promise: Promise<Out>): Promise<void> {
    this.#running++;
    const output = await promise;
    slot.batch.results.push(output);
    this.#running--;
    if (this.work.isFatal(output)) this.#stopInput();
    this.#advance();
    this.#wake?.();
  }

  /** Adds the slot for the items from `start` on. */
  #addSlot(start: number, results: Out[], isPromised: boolean): Slot<Out> {
    const input = this.#input;
    if (isPromised) this.#promisedSlots++;
    let size = 0;
    // Outputs pile up only behind a promise.
    if (this.#promisedSlots > 0) {
      const end = start + (isPromised ? 1 : results.length);
      for (let index = start; index < end; index++) {
        size += this.work.sizeAt(input, index, results[index - start]);
      }
    }
    this.#heldSize += size;
    const batch = { first: input.first + start, results, texts: input.texts };
    const slot = { batch, isPromised, size };
    this.#slots.push(slot);
    return slot;
  }

  /**
   * The finished slots at the front that make one batch. It takes at most `concurrency` promised
   * ones, so that as many more can run while the consumer has it.
   */
  #readySlots(): Slot<Out>[] {
    const ready: Slot<Out>[] = [];
    let promised = 0;
    for (const slot of this.#slots) {
      const { results, texts } = slot.batch;
      if (results.length === 0 || (ready[0] && ready[0].batch.texts !== texts)) break;
      if (slot.isPromised && ++promised > this.work.concurrency) break;
      ready.push(slot);
      if (this.work.isFatal(results.at(-1) as Out)) break;
    }
    return ready;
  }

  #release(slots: readonly Slot<Out>[]): void {
    for (const { isPromised, size } of this.#slots.splice(0, slots.length)) {
      if (isPromised) this.#promisedSlots--;
      this.#heldSize -= size;
    }
  }
}

function concatSlots<Out>(slots: readonly Slot<Out>[]): Batch<Out> {
  const { batch } = slots[0] as Slot<Out>;
  if (slots.length === 1) return batch;
  return { ...batch, results: slots.flatMap((slot) => slot.batch.results) };
}

/**
 * The outputs of `work` for the items of a feed, in order. At most twice `concurrency` promised
 * outputs are ahead of the consumer.
 */
export function mapOrdered<In, Out>(feed: Feed<In>, work: Work<In, Out>): Feed<Out> {
  const scheduler = new Scheduler(feed, work);
  return closeOnReturn(scheduler.batches(), () => {
    scheduler.close();
  });
}
