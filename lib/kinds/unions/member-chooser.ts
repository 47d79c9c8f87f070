import type { Problem } from '../../errors/problem.js';
import type { Node, Plan } from '../../interpreter/node.js';
import {
  accept,
  attempt,
  FAULTS_A_TRIAL,
  takeBack,
  type Attempt,
} from '../../interpreter/trial.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { isRecord } from '../../values/brands.js';
import { refuseAll } from './closest.js';
import { admits, screenOf, type Screen } from './screen.js';

/** Ranks how much a member changed the input. Unwrapping an object ranks last. */
function distanceOf({ adjusted, unwrapped }: Attempt): number {
  return Number(unwrapped) * 2 + Number(adjusted);
}

/**
 * Finds the member of a union that accepts an input. Each is tried once, with the call's own
 * options, and reports whether it had to adjust the input. A second pass with coercion on would
 * double the work at every level of a recursion.
 */
export class MemberChooser {
  readonly screens: readonly Screen[];
  readonly #steps: readonly Step[];
  readonly #refuseAll: ReturnType<typeof refuseAll>;

  constructor(
    readonly members: readonly Node[],
    readonly refusal: Problem,
    readonly plan: Plan,
  ) {
    this.screens = members.map((member) => screenOf(member, plan.direction));
    this.#steps = members.map((member) => plan.step(member));
    this.#refuseAll = refuseAll(members, refusal, plan);
  }

  /** The step of the union. */
  readonly step: Step = (input, walk) => {
    if (input === undefined) return walk.refuse(this.refusal, input);
    if (walk.trial?.skips()) return FAILED;
    if (!isRecord(input)) return this.#choose(input, walk, []);

    const admitted = this.screens.map((screen) => admits(screen, input));
    const index = admitted.indexOf(true);
    const mark = walk.faults.length;
    const needsNoTrial =
      this.screens[index]?.isFlat &&
      admitted.lastIndexOf(true) === index &&
      !walk.trial &&
      mark + FAULTS_A_TRIAL <= walk.maxIssues;
    if (!needsNoTrial) return this.#choose(input, walk, [], admitted);
    const output = (this.#steps[index] as Step)(input, walk);
    return output === FAILED ? this.recover(index, mark, input, walk) : output;
  };

  /** The same step, but it fails with `ambiguity` if a second member accepts the input exactly. */
  exclusiveStep(ambiguity: Problem): Step {
    return (input, walk) => {
      if (input === undefined || walk.trial?.skips()) return this.step(input, walk);
      const admitted = this.screens.map((screen) => !isRecord(input) || admits(screen, input));
      const outcomes: Attempt[] = [];
      let matches = 0;
      for (const [index, step] of this.#steps.entries()) {
        if (!admitted[index]) continue;
        if (!walk.count(1)) return FAILED;
        const outcome = (outcomes[index] = attempt(walk, step, input));
        if (outcome.isFatal) return accept(walk, outcome);
        if (outcome.output !== FAILED && !outcome.adjusted && ++matches > 1) {
          return walk.fail(ambiguity, input);
        }
      }
      return this.#choose(input, walk, outcomes, admitted);
    };
  }

  /**
   * Continues after the only candidate member has failed outside a trial, with the faults from
   * `mark`.
   */
  recover(index: number, mark: number, input: unknown, walk: Walk): unknown {
    const outcome = takeBack(walk, mark);
    if (outcome.isFatal) return accept(walk, outcome);
    const outcomes: Attempt[] = [];
    outcomes[index] = outcome;
    return this.#choose(input, walk, outcomes);
  }

  /** `outcomes` holds the trials that have been made already. */
  #choose(input: unknown, walk: Walk, outcomes: Attempt[], admitted?: readonly boolean[]): unknown {
    let fallback: Attempt | undefined;
    for (let index = 0; index < this.#steps.length; index++) {
      if (admitted?.[index] === false) continue;
      if (!outcomes[index] && !walk.count(1)) return FAILED;
      const outcome = (outcomes[index] ??= attempt(walk, this.#steps[index] as Step, input));
      if (outcome.output === FAILED && !outcome.isFatal) continue;
      if (distanceOf(outcome) === 0 || outcome.halts) return accept(walk, outcome);
      if (!fallback || this.#isBetter(outcome, fallback)) fallback = outcome;
    }
    // A member that was skipped may unwrap the input too, or be the closest one.
    if (admitted && (!fallback || fallback.unwrapped)) return this.#choose(input, walk, outcomes);
    return fallback ? accept(walk, fallback) : this.#refuseAll(outcomes, input, walk);
  }

  #isBetter(one: Attempt, other: Attempt): boolean {
    if (other.isFatal) return false;
    if (this.plan.direction === 'conform') return distanceOf(one) < distanceOf(other);
    // A rich value may need a default, but that must not let an earlier member win and drop a
    // field.
    return one.leftOut < other.leftOut;
  }
}
