import type { Fault } from '../errors/fault.js';
import type { Problem } from '../errors/problem.js';
import { Retention } from './retention.js';
import { FAILED, type Step, type Trial, type Walk } from './walk.js';

/** Enough faults to tell which member of a union came closest. */
export const FAULTS_A_TRIAL = 100;

/** The outcome of a trial. It does not affect the walk until it is accepted. */
export interface Attempt {
  readonly output: unknown;
  readonly faults: readonly Fault[];
  /** It stopped early, so there may be more faults. */
  readonly incomplete: boolean;
  readonly coerced: boolean;
  readonly defaulted: boolean;
  /** It read an object as the value that it wraps. */
  readonly unwrapped: boolean;
  /** How many values it visited, apart from those of the trials that it discarded. */
  readonly size: number;
  readonly retention: Retention;
  readonly trial: Trial;
  /** It hit a limit or a failing callback, which must not be ignored. `faults` holds only those. */
  readonly isFatal: boolean;
  /** The fatal fault ended the whole walk. */
  readonly halts: boolean;
  readonly rich: unknown;
  readonly asyncChecks: Walk['asyncChecks'];
}

/** Tries a step, and rolls back its effects on the walk. */
export function attempt(walk: Walk, step: Step, input?: unknown): Attempt {
  const { trial, maxIssues, coerced, defaulted, unwrapped, retention, asyncChecks, watchesKeys } =
    walk;
  const sizeBefore = walk.values - walk.discarded;
  const start = walk.faults.length;
  const own: Trial = {
    incomplete: false,
    isOpen: true,
    parent: undefined,
    skips: () => walk.faults.length > start && (own.incomplete = true),
  };
  walk.trial = own;
  walk.retention = new Retention();
  walk.maxIssues = start + FAULTS_A_TRIAL;
  walk.coerced = walk.defaulted = walk.unwrapped = false;
  walk.watchesKeys = true;
  walk.asyncChecks &&= [];

  const output = step(input, walk);
  const faults = output === FAILED ? walk.faults.splice(start) : [];
  const fatal = faults.filter(({ problem }) => isFatal(problem));
  const outcome = {
    output,
    faults: fatal.length > 0 ? fatal : faults,
    incomplete: own.incomplete || walk.halted,
    coerced: walk.coerced,
    defaulted: walk.defaulted,
    unwrapped: walk.unwrapped,
    size: walk.values - walk.discarded - sizeBefore,
    retention: walk.retention,
    trial: own,
    isFatal: fatal.length > 0,
    halts: fatal.length > 0 && walk.halted,
    rich: walk.scope?.rich,
    asyncChecks: walk.asyncChecks,
  };
  own.isOpen = false;
  walk.discarded += outcome.size;
  walk.trial = trial;
  walk.retention = retention;
  walk.maxIssues = maxIssues;
  walk.coerced = coerced;
  walk.unwrapped = unwrapped;
  walk.defaulted = defaulted;
  walk.asyncChecks = asyncChecks;
  walk.watchesKeys = watchesKeys;
  walk.halted = false;
  return outcome;
}

/** Rolls back a failure as if it had been a trial. It must have had room for a trial's faults. */
export function takeBack(walk: Walk, mark: number): Attempt {
  const faults = walk.faults.splice(mark);
  const { halted } = walk;
  walk.halted = false;
  return attempt(walk, () => {
    for (const fault of faults) walk.add(fault);
    walk.halted ||= halted;
    return FAILED;
  });
}

/** Commits a trial to the walk, including its faults, and returns its output. */
export function accept(walk: Walk, outcome: Attempt): unknown {
  for (const fault of outcome.faults) walk.add(fault);
  for (const check of outcome.asyncChecks ?? []) walk.asyncChecks?.push(check);
  walk.halted ||= outcome.halts;
  walk.coerced ||= outcome.coerced;
  walk.unwrapped ||= outcome.unwrapped;
  walk.defaulted ||= outcome.defaulted;
  walk.discarded -= outcome.size;
  outcome.trial.parent = walk.trial;
  walk.retention?.add(outcome.retention);
  if (walk.scope) walk.scope.rich = outcome.rich;
  if (walk.trial) walk.trial.incomplete ||= outcome.incomplete;
  return outcome.output;
}

/** Runs a step on a value that is not part of the input, so that a trial does not count its keys. */
export function runUncounted(step: Step, value: unknown, walk: Walk): unknown {
  const { retention } = walk;
  walk.retention = undefined;
  const output = step(value, walk);
  walk.retention = retention;
  return output;
}

/** Whether a trial must report this problem even if another alternative succeeds. */
export function isFatal({ code }: Problem): boolean {
  return code === 'limit' || code === 'callback';
}

/**
 * Whether a value was parsed, even if it violated a rule. If so, no other reading may replace it.
 */
export function isConclusive({ output, isFatal, faults }: Attempt): boolean {
  return (
    output !== FAILED ||
    isFatal ||
    faults.some(({ problem }) => ['constraint', 'check'].includes(problem.code))
  );
}
