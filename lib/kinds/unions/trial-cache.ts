// The members of a recursive union often share the fields that recurse. Without a cache, each
// member would try the same values again, at every level, in exponential time.
import { attempt, type Attempt } from '../../interpreter/trial.js';
import { FAILED, type Step, type Trial, type Walk } from '../../interpreter/walk.js';

/** A trial that visits fewer values is as quick to run again. */
const LEAST_VALUES = 32;

/** The cache is cleared when it holds this many outcomes and faults. */
const CAPACITY = 2 ** 16;

interface CachedTrial {
  readonly state: string;
  readonly outcome: Attempt;
}

/** The state of a walk that a trial's outcome depends on. */
function stateOf({ depth, coerce, secret, skipsChecks, asyncChecks }: Walk): string {
  return [depth, coerce, secret, skipsChecks, !asyncChecks].join();
}

/** Faults change as they are reported, so each use needs its own. */
function withOwnFaults(outcome: Attempt): Attempt {
  return { ...outcome, faults: outcome.faults.map((fault) => fault.copy()) };
}

/** Whether a trial's output is part of one that is being built, which must not hold it twice. */
function isInUse(trial: Trial): boolean {
  while (trial.parent) trial = trial.parent;
  return trial.isOpen;
}

/** The outcomes of the trials inside one outermost union, by step and input. */
export class TrialCache {
  #outcomes: Map<Step, Map<unknown, CachedTrial>> | undefined;
  #size = 0;

  /** Like `attempt`, for a step whose outcome does not depend on the context. */
  attempt(walk: Walk, step: Step, input: unknown): Attempt {
    const known = this.#outcomes?.get(step)?.get(input);
    if (known?.state === stateOf(walk) && !isInUse(known.outcome.trial)) {
      const size = known.outcome.output === FAILED ? 0 : known.outcome.size;
      // A reused output counts like a new one, or shared input could expand without limit.
      if (walk.values + size <= walk.settings.maxValues) {
        walk.values += size;
        walk.discarded += size;
        known.outcome.trial.parent = undefined;
        return withOwnFaults({ ...known.outcome, size });
      }
    }
    const { values } = walk;
    const outcome = attempt(walk, step, input);
    if (walk.trial && walk.values - values >= LEAST_VALUES) this.#add(step, input, outcome, walk);
    return outcome;
  }

  #add(step: Step, input: unknown, outcome: Attempt, walk: Walk): void {
    if (!this.#outcomes || this.#size >= CAPACITY) {
      this.#outcomes = new Map();
      this.#size = 0;
    }
    this.#size += 1 + outcome.faults.length;
    let byInput = this.#outcomes.get(step);
    if (!byInput) this.#outcomes.set(step, (byInput = new Map<unknown, CachedTrial>()));
    byInput.set(input, { state: stateOf(walk), outcome: withOwnFaults(outcome) });
  }
}
