import { preview } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import {
  firstBroken,
  type ConstrainedScalar,
  type LossTest,
  type ScalarState,
} from '../model/scalar.js';
import { isObject } from '../values/brands.js';
import { instanceText } from '../values/instances.js';
import { isNumberText } from '../values/number-text.js';
import type { Direction } from './node.js';
import type { Scope } from './scope.js';
import type { Step } from './walk.js';

/** Returns a scalar's output for an input, or its problem. It records nothing in the walk. */
export type ScalarReader = (
  input: unknown,
  state: ScalarState & { scope?: Scope | undefined },
) => unknown;

/** The general path of a scalar in one direction. */
export function scalarReaderOf(scalar: ConstrainedScalar, direction: Direction): ScalarReader {
  if (direction === 'conform') return conforming(scalar);
  return adopting(scalar, direction === 'copy' ? scalar.copy : scalar.simplify);
}

/** The step of a scalar. */
export function scalarStep(scalar: ConstrainedScalar, direction: Direction): Step {
  const readScalar = scalarReaderOf(scalar, direction);
  return (input, walk) => {
    const output = readScalar(input, walk);
    return output instanceof Problem ? walk.refuse(output, input) : output;
  };
}

/**
 * The same problem, with the instance's `toJSON()` text in a hint, which is hidden for a secret.
 */
function showing(text: string, problem: Problem): Problem {
  const { hint } = problem.details;
  return problem.with({
    hint() {
      const advice = typeof hint === 'function' ? hint(text) : hint;
      return [`its toJSON() returns ${preview(text)}`, advice ? ['; ', advice] : ''];
    },
  });
}

/** The problem of input that has lost something by becoming a value. Only text can. */
export function lossOf(
  lossIn: LossTest | undefined,
  input: unknown,
  value: unknown,
): Problem | undefined {
  const text = isNumberText(input) ? input.text : input;
  return typeof text === 'string' ? lossIn?.(text, value) : undefined;
}

function conforming({
  read,
  coerce,
  lossIn,
  unwrap,
  constraints,
}: ConstrainedScalar): ScalarReader {
  const isFree = constraints.length === 0;
  const fromWrapped = (input: object, state: ScalarState): unknown => {
    const wrapped = unwrap?.(input) ?? instanceText(input);
    if (wrapped === undefined) return undefined;
    state.unwrapped = true;
    const output = readScalar(wrapped, state);
    return output instanceof Problem && typeof wrapped === 'string'
      ? showing(wrapped, output)
      : output;
  };
  const readScalar: ScalarReader = (input, state) => {
    let value = read(input, state);
    if (value instanceof Problem) {
      if (!coerce || !state.coerce || input === undefined) return value;
      const output = isObject(input) ? fromWrapped(input, state) : undefined;
      if (output !== undefined) return output;
      state.coerced = true;
      const coerced = coerce(typeof input === 'string' ? input.trim() : input);
      if (coerced === undefined) return value;
      value = coerced;
      if (value instanceof Problem) return value;
    }
    const loss = state.settings.lossless ? lossOf(lossIn, input, value) : undefined;
    return loss ?? (isFree ? value : (firstBroken(constraints, value) ?? value));
  };
  return readScalar;
}

function adopting(
  { adopt, constraints }: ConstrainedScalar,
  finish: ((value: unknown) => unknown) | undefined,
): ScalarReader {
  const isFree = constraints.length === 0;
  return (input, state) => {
    const value = adopt(input, state);
    if (value instanceof Problem) return value;
    if (state.scope) state.scope.rich = value;
    return (
      (isFree ? undefined : firstBroken(constraints, value)) ?? (finish ? finish(value) : value)
    );
  };
}
