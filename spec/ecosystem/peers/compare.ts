import assert from 'node:assert/strict';
import { inspect, isDeepStrictEqual } from 'node:util';
import { conformOrThrow, isStructError, type Options, type Shape } from 'structable';
import * as s from 'superstruct';
import * as y from 'yup';
import { z } from 'zod';
import { AWKWARD, FUNCTION } from './inputs.js';

/** Returns the validated value, or throws its library's validation error. */
type Validator = (input: unknown) => unknown;

/** Inputs, by what the two libraries are expected to do with them. */
interface Cases {
  /** Both accept these, and return equal values. */
  good?: unknown[];
  /** Both reject these. */
  bad?: unknown[];
  onlyTheirs?: unknown[];
  onlyOurs?: unknown[];
  /** Both accept the input, but return different values. */
  differ?: { input: unknown; theirs: unknown; ours: unknown }[];
  /** Awkward inputs to skip, because another row covers them or the other library crashes. */
  ignore?: unknown[];
}

const REJECTED = Symbol('rejected');
const PEER_ERRORS = [s.StructError, z.ZodError, y.ValidationError];

function outcome(validate: Validator, input: unknown): unknown {
  try {
    return validate(input);
  } catch (error) {
    // Any other error is a mistake in the test, and must not count as a rejection.
    if (isStructError(error) ? error.cause : !PEER_ERRORS.some((type) => error instanceof type)) {
      throw error;
    }
    return REJECTED;
  }
}

/** Asserts each listed case, and that the two validators agree on all other awkward inputs. */
export function compare(theirs: Validator, ours: Validator, cases: Cases): void {
  const { good = [], bad = [], onlyTheirs = [], onlyOurs = [], differ = [], ignore = [] } = cases;
  const run = (input: unknown) => [outcome(theirs, input), outcome(ours, input)];
  const report = (input: unknown) => `[theirs, ours] for ${inspect(input)}: ${inspect(run(input))}`;
  const expectVerdicts = (inputs: unknown[], expected: boolean[]) => {
    for (const input of inputs) {
      const accepted = run(input).map((value) => value !== REJECTED);
      assert.deepEqual(accepted, expected, report(input));
    }
  };

  expectVerdicts(good, [true, true]);
  expectVerdicts(bad, [false, false]);
  expectVerdicts(onlyTheirs, [true, false]);
  expectVerdicts(onlyOurs, [false, true]);
  for (const each of differ) assert.deepEqual(run(each.input), [each.theirs, each.ours]);

  const known = [...onlyTheirs, ...onlyOurs, ...differ.map(({ input }) => input), ...ignore];
  const others = AWKWARD.filter((input) => !known.some((each) => isDeepStrictEqual(each, input)));
  const disagreements = [...good, ...others].filter((input) => {
    const [theirValue, ourValue] = run(input);
    return !isDeepStrictEqual(theirValue, ourValue);
  });
  assert.deepEqual(disagreements.map(report), []);
}

/** The options under which the page compares types and rules. */
export const EXACT = { coerce: false };

/** Compares Superstruct's `create` with `conform`. */
export function compareSuperstruct<T, S>(
  struct: s.Struct<T, S>,
  shape: Shape,
  cases: Cases,
  options: Options = EXACT,
): void {
  compare(
    (x) => s.create(x, struct),
    (x) => conformOrThrow(shape, x, options),
    cases,
  );
}

/** Compares Zod's `parse` with `conform`. */
export function compareZod(
  schema: z.ZodType,
  shape: Shape,
  cases: Cases,
  options: Options = EXACT,
): void {
  compare(
    (x) => schema.parse(x),
    (x) => conformOrThrow(shape, x, options),
    cases,
  );
}

/**
 * Compares Yup's `validateSync` with `conform`, with coercion off in both or on in both. Every Yup
 * schema accepts `undefined` by default, and every Yup object accepts a function. Each of those
 * differences has its own row. Yup throws a TypeError when it puts a bigint into a message.
 */
export function compareYup(
  schema: Pick<y.Schema, 'validateSync'>,
  shape: Shape,
  { ignore = [], ...cases }: Cases,
  { coerce } = EXACT,
): void {
  compare(
    (x) => schema.validateSync(x, { strict: !coerce }),
    (x) => conformOrThrow(shape, x, { coerce }),
    { ...cases, ignore: [undefined, FUNCTION, 1n, ...ignore] },
  );
}
