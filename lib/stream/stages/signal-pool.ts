/** Node warns when an 11th listener is added to a signal. */
const CALLS_PER_SIGNAL = 10;

/** A call's result may still depend on its signal, so this many used-up ones are still aborted. */
const MAX_RETIRED = 256;

/** A signal, and how many async calls have had it. */
class PooledSignal extends AbortController {
  calls = 0;
}

/**
 * The signals of one pipeline. One for each call would be slow, and one for all would collect the
 * listeners that calls leave behind. So each serves a few calls, one after another.
 */
export class SignalPool {
  readonly #active = new Set<PooledSignal>();
  readonly #free: PooledSignal[] = [];
  readonly #retired: PooledSignal[] = [];

  /** The signal for the next call. No running call has it. */
  next(): AbortSignal {
    const free = this.#free;
    if (free.length === 0) free.push(new PooledSignal());
    return (free[free.length - 1] as PooledSignal).signal;
  }

  /** Reserves the signal that `next` has just given, for a call that is still running. */
  hold(): PooledSignal {
    const pooled = this.#free.pop() as PooledSignal;
    pooled.calls++;
    this.#active.add(pooled);
    return pooled;
  }

  /** Returns a signal whose call has finished. */
  release(pooled: PooledSignal): void {
    this.#active.delete(pooled);
    if (pooled.calls < CALLS_PER_SIGNAL) this.#free.push(pooled);
    else if (this.#retired.push(pooled) > MAX_RETIRED) this.#retired.shift();
  }

  /** Aborts the signals of the running calls, and of the latest finished ones. */
  abort(): void {
    for (const pooled of [...this.#active, ...this.#free, ...this.#retired]) pooled.abort();
  }
}
