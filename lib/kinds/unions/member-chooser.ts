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
import { mayReadContext } from '../../model/context.js';
import { isObject, isRecord } from '../../values/brands.js';
import { refuseAll } from './closest.js';
import { withoutBaseClasses } from './nearest-class.js';
import { isBetter, isExact, isUnbeatable, type Outcomes } from './ranking.js';
import { admits, screenOf, type Screen } from './screen.js';
import { hidingSecrets } from './secrets.js';
import { TrialCache } from './trial-cache.js';

function readsContext({ kind, definition: { check, checkAsync } }: Node): boolean {
  return !!kind.needsScope || [check, checkAsync].some((each) => each && mayReadContext(each));
}

/** Whether an outcome can decide the union: it succeeded, or its failure must not be ignored. */
function isCandidate(outcome: Attempt | undefined): outcome is Attempt {
  return !!outcome && (outcome.output !== FAILED || outcome.isFatal);
}

/**
 * Finds the member of a union that accepts an input. Each is tried once, with the call's own
 * options, and reports how it had to change the input. A second pass with coercion on would double
 * the work at every level of a recursion.
 */
export class MemberChooser {
  readonly screens: readonly Screen[];
  readonly holdsSecret: boolean;
  /** The step of the union. */
  readonly step: Step;
  readonly #steps: readonly Step[];
  readonly #isCacheable: readonly boolean[];
  readonly #refuseAll: ReturnType<typeof refuseAll>;

  constructor(
    readonly members: readonly Node[],
    readonly refusal: Problem,
    readonly plan: Plan,
  ) {
    this.screens = members.map((member) => screenOf(member, plan.direction));
    this.holdsSecret = members.some(({ holdsSecret }) => holdsSecret);
    this.#steps = members.map((member) => plan.step(member));
    this.#isCacheable = members.map(
      (member) => !member.needsScope || member.reaches(readsContext) === false,
    );
    this.#refuseAll = refuseAll(members, refusal, plan);
    const step: Step = (input, walk) => this.#run(input, walk);
    this.step = this.holdsSecret
      ? (input, walk) => hidingSecrets(members, walk, () => step(input, walk))
      : step;
  }

  /** The same step, but it fails with `ambiguity` if a second member accepts the input exactly. */
  exclusiveStep(ambiguity: Problem): Step {
    return (input, walk) => {
      if (input === undefined || walk.trial?.skips()) return this.step(input, walk);
      const admitted = this.screens.map((screen) => !isRecord(input) || admits(screen, input));
      return this.#withCache(input, walk, () => {
        const outcomes: Outcomes = [];
        let matches = 0;
        for (const index of this.#steps.keys()) {
          if (!admitted[index]) continue;
          if (!walk.count(1)) return FAILED;
          const outcome = (outcomes[index] = this.#try(index, input, walk));
          if (outcome.isFatal) return accept(walk, outcome);
          if (outcome.output !== FAILED && isExact(outcome) && ++matches > 1) {
            return walk.fail(ambiguity, input);
          }
        }
        return this.#choose(input, walk, outcomes, admitted);
      });
    };
  }

  /**
   * Continues after the only candidate member has failed outside a trial, with the faults from
   * `mark`.
   */
  recover(index: number, mark: number, input: unknown, walk: Walk): unknown {
    const outcome = takeBack(walk, mark);
    if (outcome.isFatal) return accept(walk, outcome);
    const outcomes: Outcomes = [];
    outcomes[index] = outcome;
    return this.#choose(input, walk, outcomes);
  }

  #run(input: unknown, walk: Walk): unknown {
    if (input === undefined) return walk.refuse(this.refusal, input);
    if (walk.trial?.skips()) return FAILED;
    if (!isRecord(input)) return this.#withCache(input, walk, () => this.#choose(input, walk, []));

    const admitted = this.screens.map((screen) => admits(screen, input));
    const index = admitted.indexOf(true);
    const mark = walk.faults.length;
    const needsNoTrial =
      this.screens[index]?.isFlat &&
      admitted.lastIndexOf(true) === index &&
      !walk.trial &&
      mark + FAULTS_A_TRIAL <= walk.maxIssues;
    if (!needsNoTrial) {
      return this.#withCache(input, walk, () => this.#choose(input, walk, [], admitted));
    }
    const output = (this.#steps[index] as Step)(input, walk);
    return output === FAILED ? this.recover(index, mark, input, walk) : output;
  }

  /** The outermost union owns the cache, so that it never outlives the input. */
  #withCache(input: unknown, walk: Walk, choose: () => unknown): unknown {
    if (walk.trialCache ?? !isObject(input)) return choose();
    walk.trialCache = new TrialCache();
    const output = choose();
    walk.trialCache = undefined;
    return output;
  }

  #try(index: number, input: unknown, walk: Walk): Attempt {
    const step = this.#steps[index] as Step;
    const cache = walk.trialCache as TrialCache | undefined;
    return cache && this.#isCacheable[index] && isObject(input)
      ? cache.attempt(walk, step, input)
      : attempt(walk, step, input);
  }

  /** `outcomes` holds the trials that have been made already. */
  #choose(input: unknown, walk: Walk, outcomes: Outcomes, admitted?: readonly boolean[]): unknown {
    let hasExact = false;
    for (let index = 0; index < this.#steps.length; index++) {
      if (admitted?.[index] === false) continue;
      if (!outcomes[index] && !walk.count(1)) return FAILED;
      const outcome = (outcomes[index] ??= this.#try(index, input, walk));
      if (!isCandidate(outcome)) continue;
      if (outcome.halts || (!hasExact && isUnbeatable(outcome))) return accept(walk, outcome);
      hasExact ||= isExact(outcome);
    }
    const nearest = withoutBaseClasses(outcomes, this.members, input, this.plan, walk);
    let best: Attempt | undefined;
    for (const outcome of nearest) {
      if (isCandidate(outcome) && (!best || isBetter(outcome, best))) best = outcome;
    }
    // A member that was skipped may unwrap the input too, or be the closest one.
    if (admitted && (!best || best.unwrapped)) return this.#choose(input, walk, outcomes);
    return best ? accept(walk, best) : this.#refuseAll(nearest, input, walk);
  }
}
