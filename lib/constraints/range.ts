import { broken, Problem } from '../errors/problem.js';
import { misuse, type Requirement, type Requirements } from '../model/options.js';
import type { Constraint } from '../model/scalar.js';
import type { UnknownRecord } from '../values/brands.js';

/** How the values of a kind are ordered. */
export interface Scale<T> {
  /** Parses the value of a bound option. */
  readonly bound: (option: unknown) => T | Problem;
  /** Returns a negative integer, zero, or a positive integer. */
  readonly compare: (one: T, other: T) => number;
  readonly print: (bound: T) => string | number;
}

/** The requirements of the four range options. `expected` describes a valid bound. */
export function rangeOptions<T>(expected: string, scale: Scale<T>): Requirements {
  const bound: Requirement = [expected, (option) => !(scale.bound(option) instanceof Problem)];
  return { min: bound, max: bound, exclusiveMin: bound, exclusiveMax: bound };
}

/**
 * A bound: its option, its message text, the side that values must be on, and the minimum margin.
 */
type RangeRule = readonly [rule: string, words: string, side: 1 | -1, margin: 0 | 1];

const BOUNDS: readonly RangeRule[] = [
  ['min', 'at least', 1, 0],
  ['exclusiveMin', 'more than', 1, 1],
  ['max', 'at most', -1, 0],
  ['exclusiveMax', 'less than', -1, 1],
];

/** The constraints that a field's bounds set. Throws if no value can satisfy them. */
export function rangeConstraints<T>(
  options: object,
  where: string,
  { bound, compare, print }: Scale<T>,
): Constraint<T>[] {
  const constraints: (Constraint<T> & { isLower: boolean })[] = [];

  for (const [rule, words, side, margin] of BOUNDS) {
    const limit = bound((options as UnknownRecord)[rule]);
    if (limit instanceof Problem) continue;
    if (side < 0 && constraints.some(({ holds, isLower }) => isLower && !holds(limit))) {
      misuse(where, `${rule} and the lower bound allow no value`);
    }
    constraints.push({
      isLower: side > 0,
      holds: (value: T) => side * compare(value, limit) >= margin,
      problem: broken(rule, print(limit), `${words} ${print(limit)}`),
    });
  }
  return constraints;
}
