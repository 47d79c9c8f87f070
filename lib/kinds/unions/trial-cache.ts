// The members of a recursive union often share the fields that recurse. Without a cache, each
// member would try the same values again, at every level, in exponential time.
import { copyFault } from '../../errors/fault.js';
import type { Path } from '../../errors/issue.js';
import { attempt, type Attempt } from '../../interpreter/trial.js';
import {
  FAILED,
  type SharedByTrials,
  type Step,
  type Trial,
  type Walk,
} from '../../interpreter/walk.js';

/** A trial that visits fewer values is as quick to run again. */
const MIN_VALUES_TO_CACHE = 32;

/** A cached trial tracks this many holders, which is one for each member of most unions. */
const MAX_HOLDERS = 8;

/** The cache is cleared when it holds this many outcomes, faults and steps of paths. */
const CAPACITY = 2 ** 16;

interface CachedTrial {
  readonly state: string;
  readonly outcome: Attempt;
  /** Where it ran, if it has postponed async checks, which hold their paths. */
  readonly path: Path | undefined;
  /** The latest trials that took its output. Any of them may yet be the one that is chosen. */
  holders: readonly Trial[];
}

/** Listing an object with this many keys is slow, so the members of a union share the list. */
const MANY_KEYS = 2 ** 12;

/** The state of a walk that a trial's outcome depends on. */
function stateOf({ depth, coerce, secret, skipsChecks, asyncChecks }: Walk): string {
  return [depth, coerce, secret, skipsChecks, !asyncChecks].join();
}

/** Faults change as they are reported, so each use needs its own. */
function withOwnFaults(outcome: Attempt): Attempt {
  return { ...outcome, faults: outcome.faults.map(copyFault) };
}

/** Whether a trial's output is part of one that is being built, which must not hold it twice. */
function isInUse(trial: Trial): boolean {
  while (trial.parent) trial = trial.parent;
  return trial.isOpen;
}

function isReusable({ state, outcome, path, holders }: CachedTrial, walk: Walk): boolean {
  const frames = walk.scope?.frames ?? [];
  return (
    state === stateOf(walk) &&
    ![outcome.trial, ...holders].some(isInUse) &&
    (path?.every((key, level) => key === frames[level]?.key) ?? true)
  );
}

/** The outcomes of the trials inside one outermost union, by step and input. */
export class TrialCache implements SharedByTrials {
  /** The latest object with very many keys. */
  #wide: { readonly record: object; readonly keys: string[] } | undefined;
  #outcomes: Map<Step, Map<unknown, CachedTrial>> | undefined;
  #size = 0;

  keysOf(record: object): string[] {
    if (this.#wide?.record === record) return this.#wide.keys;
    const keys = Object.keys(record);
    if (keys.length >= MANY_KEYS) this.#wide = { record, keys };
    return keys;
  }

  /** Like `attempt`, for a step whose outcome does not depend on the context. */
  attempt(walk: Walk, step: Step, input: unknown): Attempt {
    const known = this.#outcomes?.get(step)?.get(input);
    if (known && isReusable(known, walk)) {
      const size = known.outcome.output === FAILED ? 0 : known.outcome.size;
      // Reuse takes no work, but the output must fit too, or shared input could expand without limit.
      if (walk.values - walk.discarded + size <= walk.settings.maxValues) {
        const { trial } = known.outcome;
        if (trial.parent) known.holders = [trial.parent, ...known.holders].slice(0, MAX_HOLDERS);
        trial.parent = undefined;
        return withOwnFaults({ ...known.outcome, size });
      }
    }
    const { values } = walk;
    const outcome = attempt(walk, step, input);
    const cost = Math.max(walk.values - values, outcome.size);
    if (walk.trial && cost >= MIN_VALUES_TO_CACHE) this.#add(step, input, outcome, walk);
    return outcome;
  }

  #add(step: Step, input: unknown, outcome: Attempt, walk: Walk): void {
    if (!this.#outcomes || this.#size >= CAPACITY) {
      this.#outcomes = new Map();
      this.#size = 0;
    }
    const path = outcome.asyncChecks?.length ? walk.scope?.frames.map(({ key }) => key) : undefined;
    this.#size += 1 + outcome.faults.length + (path?.length ?? 0);
    let byInput = this.#outcomes.get(step);
    if (!byInput) this.#outcomes.set(step, (byInput = new Map<unknown, CachedTrial>()));
    byInput.set(input, {
      state: stateOf(walk),
      outcome: withOwnFaults(outcome),
      path,
      holders: [],
    });
  }
}
