import { END, type Gap } from './gap.js';
import { Layout } from './layout.js';
import type { Scan } from './part.js';

/** The rest of an object with more gaps is left to the general loop. */
const MOST_LEARNT_GAPS = 128;

/** A new function starts unoptimised, so each needs this many times more misses than the last. */
const PATIENCE = 16;

/** A struct's objects that start with the same bytes, and so probably come from the same program. */
export class Variant {
  /** The function that has been generated for its layout. */
  scan: Scan | undefined;
  #misses = 0;
  #missesAllowed: number;

  constructor(
    public layout: Layout,
    /** The gap that they start with. Without one, it never gets a function. */
    readonly opening?: Gap,
  ) {
    this.#missesAllowed = opening ? PATIENCE : Infinity;
  }

  /** Counts an object that needed the general loop. Returns whether it is time for a new function. */
  noteMiss(): boolean {
    if (++this.#misses < this.#missesAllowed) return false;
    this.#missesAllowed *= PATIENCE;
    return true;
  }

  /** Starts again with an empty layout. */
  forget(): void {
    this.layout = new Layout(this.layout.members);
    this.#misses = 0;
    this.scan = undefined;
  }

  /** The gaps that its function should try, in order. */
  gaps(): Gap[] {
    const gaps = this.layout.order().slice(0, MOST_LEARNT_GAPS);
    // An object may end after any member.
    return gaps.sort((one, other) => Number(one.member === END) - Number(other.member === END));
  }
}
