/** The most keys that the scanners of one definition hold, in their tries and their functions together. */
const MOST_LEARNT_KEYS = 2 ** 16;

/** The data may change, so learning restarts after every this many objects that missed the tries. */
const MISSES_BEFORE_FORGETTING = 2 ** 18;

/** Something that holds keys from the input. */
export interface Learner {
  forget(): void;
}

/** Bounds what the scanners of one definition learn from the input. */
export class LearningBudget {
  readonly #learners = new Set<Learner>();
  #keys = 0;
  #misses = 0;

  /** Nothing more may be learnt. */
  get isSpent(): boolean {
    return this.#keys >= MOST_LEARNT_KEYS;
  }

  /** Counts keys that a learner now holds. */
  spend(keys: number, learner: Learner): void {
    this.#keys += keys;
    this.#learners.add(learner);
  }

  /** Counts an object whose keys could not be learnt. */
  noteMiss(): void {
    if (++this.#misses < MISSES_BEFORE_FORGETTING) return;
    for (const learner of this.#learners) learner.forget();
    this.#learners.clear();
    this.#keys = this.#misses = 0;
  }
}
