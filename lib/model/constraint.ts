import type { Problem } from '../errors/problem.js';

/** A predicate for any value. */
export type Test = (value: unknown) => boolean;

/** A rule that an option sets on a rich value. */
export interface Constraint<T> {
  readonly holds: (value: T) => boolean;
  readonly problem: Problem;
}

/** The problem of the first constraint that a value violates. */
export function firstBroken<T>(
  constraints: readonly Constraint<T>[],
  value: T,
): Problem | undefined {
  for (const { holds, problem } of constraints) if (!holds(value)) return problem;
  return undefined;
}
