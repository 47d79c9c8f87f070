import type { Fault } from '../errors/fault.js';
import { FAILED, type Trial, type Walk } from './walk.js';

/** Enough faults to tell which member of a union came closest. */
const FAULTS_A_TRIAL = 100;

/** How a trial went. Nothing of it is left in the walk until it is accepted. */
export interface Outcome {
  readonly output: unknown;
  readonly faults: readonly Fault[];
  /** It would have found more faults, had it gone on. */
  readonly incomplete: boolean;
  /** It coerced, left out or filled in something. */
  readonly adjusted: boolean;
  readonly rich: unknown;
  readonly waiting: Walk['waiting'];
}

/** Tries something that may fail without harm. A limit or a broken callback is never harmless. */
export function attempt(walk: Walk, run: () => unknown): Outcome | typeof FAILED {
  const { trial, maxIssues, adjusted, waiting, watchesKeys } = walk;
  const start = walk.faults.length;
  const own: Trial = {
    incomplete: false,
    skips: () => walk.faults.length > start && (own.incomplete = true),
  };
  walk.trial = own;
  walk.maxIssues = start + FAULTS_A_TRIAL;
  walk.adjusted = false;
  walk.watchesKeys = true;
  walk.waiting &&= [];

  const output = run();
  const outcome = {
    output,
    faults: output === FAILED ? walk.faults.splice(start) : [],
    incomplete: own.incomplete || walk.halted,
    adjusted: walk.adjusted,
    rich: walk.scope?.rich,
    waiting: walk.waiting,
  };
  const { halted } = walk;
  walk.trial = trial;
  walk.maxIssues = maxIssues;
  walk.adjusted = adjusted;
  walk.waiting = waiting;
  walk.watchesKeys = watchesKeys;
  walk.halted = false;
  if (!outcome.faults.some(isFatal)) return outcome;

  for (const fault of outcome.faults) if (isFatal(fault)) walk.add(fault);
  walk.halted ||= halted;
  return FAILED;
}

/** Makes a trial part of the walk, faults and all, and gives its output. */
export function accept(walk: Walk, outcome: Outcome): unknown {
  for (const fault of outcome.faults) walk.add(fault);
  for (const check of outcome.waiting ?? []) walk.waiting?.push(check);
  walk.adjusted ||= outcome.adjusted;
  if (walk.scope) walk.scope.rich = outcome.rich;
  if (walk.trial) walk.trial.incomplete ||= outcome.incomplete;
  return outcome.output;
}

function isFatal({ problem }: Fault): boolean {
  return problem.code === 'limit' || problem.code === 'callback';
}
