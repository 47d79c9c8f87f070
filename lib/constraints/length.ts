import { broken } from '../errors/problem.js';
import type { LengthOptions } from '../model/kind-options.js';
import { countFrom, misuse, type Requirements } from '../model/options.js';
import type { Constraint } from '../model/scalar.js';

/** The requirements of `LengthOptions`. */
export const LENGTH_OPTIONS: Requirements = {
  minLength: /* @__PURE__ */ countFrom(0),
  maxLength: /* @__PURE__ */ countFrom(0),
};

/**
 * The constraints that a field's length options set. `compare` returns the length minus a limit.
 */
export function lengthConstraints<T>(
  { minLength = 0, maxLength = Infinity }: LengthOptions,
  where: string,
  unit: string,
  compare: (value: T, limit: number) => number,
): Constraint<T>[] {
  if (minLength > maxLength) misuse(where, 'maxLength must be at least minLength');
  const bound = (rule: string, words: string, side: number, limit: number): Constraint<T> => ({
    holds: (value) => side * compare(value, limit) >= 0,
    problem: broken(rule, limit, `${words} ${limit} ${unit}${limit === 1 ? '' : 's'}`),
  });
  return [
    ...(minLength > 0 ? [bound('minLength', 'at least', 1, minLength)] : []),
    ...(maxLength < Infinity ? [bound('maxLength', 'at most', -1, maxLength)] : []),
  ];
}

/** The `compare` function for any value that has a `length`. */
export function compareLength({ length }: ArrayLike<unknown>, limit: number): number {
  return length - limit;
}
