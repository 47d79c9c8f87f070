import { broken, Problem, wrongType } from '../errors/problem.js';
import type { NumberOptions } from '../model/kind-options.js';
import type { Requirements } from '../model/options.js';
import type { Constraint } from '../model/scalar.js';
import { ratioOf, type FractionParts } from '../values/ratio.js';
import { POWERS_OF_TEN, SHORT_LIMIT } from '../values/short-decimal.js';
import { rangeConstraints, rangeOptions, type Scale } from './range.js';

type Comparable = number | bigint | FractionParts;

const NO_BOUND = /* @__PURE__ */ wrongType('a number');

/** The order of numbers and bigints, which the language compares exactly. */
export const NUMBER_SCALE: Scale<number | bigint> = {
  bound: (option) =>
    typeof option === 'bigint' || Number.isFinite(option) ? (option as number | bigint) : NO_BOUND,
  compare: (one, other) => (one < other ? -1 : one > other ? 1 : 0),
  print: (bound) => (typeof bound === 'bigint' ? String(bound) : bound),
};

/** The requirements of `NumberOptions`. */
export function numberOptions<T extends Comparable>(scale: Scale<T>): Requirements {
  const isPositive = (option: unknown): boolean => {
    const step = scale.bound(option);
    return !(step instanceof Problem) && ratioOf(step)[0] > 0n;
  };
  return { ...rangeOptions('a number', scale), multipleOf: ['a number above 0', isPositive] };
}

/** The constraints that a field's `NumberOptions` set. */
export function numberConstraints<T extends Comparable>(
  options: NumberOptions<unknown>,
  where: string,
  scale: Scale<T>,
): Constraint<T>[] {
  const constraints = rangeConstraints(options, where, scale);
  const step = scale.bound(options.multipleOf);
  if (step instanceof Problem) return constraints;
  const [stepAbove, stepBelow] = ratioOf(step);
  const [above, below] = [Number(stepAbove), Number(stepBelow)];
  const isShortStep = POWERS_OF_TEN.includes(below) && Number.isSafeInteger(above);
  const holds = (value: T): boolean => {
    if (isShortStep && typeof value === 'number') {
      // If a short decimal converts to this double, it is the value that the double represents.
      const digits = Math.round(value * below);
      if (digits / below === value && Math.abs(digits) < SHORT_LIMIT) return digits % above === 0;
    }
    const [valueAbove, valueBelow] = ratioOf(value);
    return (valueAbove * stepBelow) % (valueBelow * stepAbove) === 0n;
  };
  const printed = scale.print(step);
  return [
    ...constraints,
    { holds, problem: broken('multipleOf', printed, `a multiple of ${printed}`) },
  ];
}
