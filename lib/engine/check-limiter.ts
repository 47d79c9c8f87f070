import { isThrown, type Fault } from '../errors/fault.js';
import type { AsyncCheck } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import type { Outcome, MaybePending, RunChecks } from './runner.js';

/** The async checks of one record, and their progress. */
interface RecordChecks {
  readonly checks: readonly AsyncCheck[];
  readonly faults: (Fault | undefined)[];
  readonly resolve: (faults: (Fault | undefined)[]) => void;
  started: number;
  finished: number;
}

/** Runs the async checks of any number of records in order, and at most `concurrency` at once. */
export class CheckLimiter {
  readonly #concurrency: number;
  readonly #stopsOnThrow: boolean;
  /** The records that have checks which have not started. */
  readonly #queue: RecordChecks[] = [];
  #running = 0;
  #isStopped = false;

  constructor({ concurrency = Infinity, onThrow }: Settings) {
    this.#concurrency = concurrency;
    this.#stopsOnThrow = onThrow === 'fatal';
  }

  /** The result of a record. It is a promise only if the record has async checks. */
  runChecks(pending: MaybePending): Outcome | Promise<Outcome> {
    return typeof pending === 'function' ? pending(this.#run) : pending;
  }

  /** Starts no more checks. A record with a check that has not started never gets its result. */
  stop(): void {
    this.#isStopped = true;
  }

  readonly #run: RunChecks = (checks) =>
    new Promise((resolve) => {
      const faults = checks.map(() => undefined);
      this.#queue.push({ checks, faults, resolve, started: 0, finished: 0 });
      this.#startChecks();
    });

  #startChecks(): void {
    while (!this.#isStopped && this.#running < this.#concurrency && this.#queue[0]) {
      const record = this.#queue[0];
      const index = record.started++;
      if (record.started === record.checks.length) this.#queue.shift();
      void this.#runCheck(record, index);
    }
  }

  async #runCheck(record: RecordChecks, index: number): Promise<void> {
    this.#running++;
    const fault = (record.faults[index] = await (record.checks[index] as AsyncCheck)());
    this.#running--;
    if (fault && this.#stopsOnThrow && isThrown(fault)) {
      // Checks start in order, so this stops none of an earlier record.
      this.stop();
      // The record's other faults are dropped, since `maxIssues` could cut this one off behind them.
      record.resolve([fault]);
    } else if (++record.finished === record.checks.length) record.resolve(record.faults);
    this.#startChecks();
  }
}
