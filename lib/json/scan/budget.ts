/** The most keys that the scanners of one definition hold, in their tries and their functions together. */
const MOST_LEARNT_KEYS = 2 ** 16;

/** The data may change, so learning restarts once this many objects have missed the tries. */
const MISSES_BEFORE_FORGETTING = 2 ** 18;

/** Data that never settles would be learnt again and again, so each restart needs this many times more. */
const PATIENCE = 8;

/** Something that holds keys from the input. */
export interface Learner {
  forget(): void;
}

/** Bounds what the scanners of one definition learn from the input. */
export class LearningBudget {
  readonly #learners = new Set<Learner>();
  #keys = 0;
  #misses = 0;
  #missesAllowed = MISSES_BEFORE_FORGETTING;

  /** Nothing more may be learnt. */
  get isSpent(): boolean {
    return this.#keys >= MOST_LEARNT_KEYS;
  }

  /** Counts keys that a learner is about to hold. Returns `false`, and counts none, once it is spent. */
  spend(keys: number, learner: Learner): boolean {
    if (this.isSpent) return false;
    this.#keys += keys;
    this.#learners.add(learner);
    return true;
  }

  /** Counts an object whose keys could not be learnt. */
  noteMiss(): void {
    if (++this.#misses < this.#missesAllowed) return;
    this.#missesAllowed *= PATIENCE;
    for (const learner of this.#learners) learner.forget();
    this.#learners.clear();
    this.#keys = this.#misses = 0;
  }
}
