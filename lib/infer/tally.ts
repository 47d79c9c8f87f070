import { printHint, type Hint, type Wording } from '../errors/hint.js';
import { counted } from '../errors/preview.js';
import { messageLines, type StructError } from '../errors/struct-error.js';
import type { Results } from '../stream/results.js';

/** Counts the records that an inference has seen. */
export class Tally {
  good = 0;
  rejected = 0;
  /** The error of the first malformed record. */
  firstError: StructError | undefined;
  /** Notes about a whole source. */
  readonly #notes = new Map<string, Hint>();

  constructor(readonly most = Infinity) {}

  /** The sample has all its records. */
  get isFull(): boolean {
    return this.good >= this.most;
  }

  /**
   * Reads results until the sample is full, and returns the error that ends them early, if one
   * does.
   */
  async drain<T>(results: Results<T>, use: (value: T) => void): Promise<StructError | undefined> {
    for await (const batch of results.batches()) {
      for (const result of batch) {
        if (this.isFull) return undefined;
        if (result.isErr() && result.error.fatal) return result.error;
        if (result.isOk()) {
          this.good++;
          use(result.value);
        } else {
          this.rejected++;
          this.firstError ??= result.error;
        }
      }
      if (this.isFull) return undefined;
    }
    return undefined;
  }

  /** Adds a note about a whole source, unless it has been added. */
  note(note: Hint): void {
    this.#notes.set(printHint(note), note);
  }

  /** Those notes, and one about the malformed records. */
  notes(wording?: Wording): Hint[] {
    const error = this.firstError;
    if (!error) return [...this.#notes.values()];
    const [message = ''] = messageLines(error, wording);
    const skipped = `Skipped ${counted(this.rejected, 'malformed record')}, the first on line ${error.position?.line ?? 1}: ${message}`;
    return [...this.#notes.values(), skipped];
  }

  /** The comment that opens the module. */
  heading(): string {
    return `Inferred from ${this.isFull ? 'the first ' : ''}${counted(this.good, 'record')}.`;
  }
}
