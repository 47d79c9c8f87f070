import type { Problem } from '../errors/problem.js';
import { FAILED, type Step } from './walk.js';

/** A rule that an option sets on a rich value. */
export interface Constraint<T> {
  readonly holds: (value: T) => boolean;
  readonly problem: Problem;
}

/** The problem of the first constraint that a value breaks. */
export function firstBroken<T>(
  constraints: readonly Constraint<T>[],
  value: T,
): Problem | undefined {
  for (const { holds, problem } of constraints) if (!holds(value)) return problem;
  return undefined;
}

/** Holds what a container's step gives against its constraints. */
export function withConstraints<T>(step: Step, constraints: readonly Constraint<T>[]): Step {
  if (constraints.length === 0) return step;
  return (input, walk) => {
    const output = step(input, walk);
    const broken = output === FAILED ? undefined : firstBroken(constraints, output as T);
    return broken ? walk.fail(broken, output) : output;
  };
}
