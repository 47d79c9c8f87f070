import { printable } from '../errors/preview.js';
import type { StructError } from '../errors/struct-error.js';
import type { Results } from '../stream/results.js';

/** A count and its noun, as in `1,000 records`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Counts the records that an inference has seen. */
export class Tally {
  good = 0;
  rejected = 0;
  /** The error of the first malformed record. */
  firstError: StructError | undefined;
  /** Notes about a whole source. */
  readonly remarks = new Set<string>();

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

  get notes(): string[] {
    const { position, message = '' } = this.firstError ?? {};
    const skipped = `Skipped ${counted(this.rejected, 'malformed record')}, the first on line ${position?.line ?? 1}: ${message.replace(/\n[^]*/, '')}`;
    return [...this.remarks, ...(this.rejected > 0 ? [skipped] : [])];
  }

  /** The lines of the comment that opens the module. */
  heading(flags: string): string[] {
    const extent = `${this.isFull ? 'the first ' : ''}${counted(this.good, 'record')}`;
    return [
      `Inferred from ${extent}.`,
      ...(flags ? [`Conform with the same flags: ${printable(flags)}`] : []),
    ];
  }
}
