import { messageOf } from '../errors/preview.js';
import { badCallback, Problem } from '../errors/problem.js';
import { dismissPromise, isObject } from '../values/brands.js';
import { FAILED, type Walk } from './walk.js';

/** A neverthrow `Result`, of any copy of that package. */
interface AnyResult {
  isOk(): boolean;
  readonly value?: unknown;
  readonly error?: unknown;
}

/** Is this a neverthrow `Result`? */
export function isResult(value: unknown): value is AnyResult {
  return isObject(value) && '_unsafeUnwrap' in value;
}

/** Runs a user's callback, and fails if it throws or gives a promise. `name` is for messages. */
export function call(walk: Walk, name: string, callback: () => unknown): unknown {
  try {
    const returned = callback();
    if (!dismissPromise(returned)) return returned;
    return walk.fail(
      badCallback(
        `${name} returned a promise; it must be synchronous, so for async validation use checkAsync on a field, with conformAsync`,
      ),
    );
  } catch (thrown) {
    return walk.threw(name, thrown);
  }
}

/** Runs a callback that gives a `Result` for `input`. Gives its value, or fails with `refusal`. */
export function convert(
  walk: Walk,
  name: string,
  refusal: Problem,
  input: unknown,
  callback: (input: never) => unknown,
): unknown {
  const result = input === FAILED ? FAILED : call(walk, name, () => callback(input as never));
  if (result === FAILED) return FAILED;
  if (!isResult(result)) return walk.fail(badCallback(`${name} must return ok(…) or err(…)`));
  if (result.isOk()) return result.value;
  const why = result.error;
  // The formats of this package refuse with a whole problem, so that a limit stays a limit.
  return walk.fail(why instanceof Problem ? why : refusal.with({ quote: messageOf(why) }), input);
}

/** Input as a callback gets it. A `read` hook says which kind comes after it. */
export function forCallback(input: unknown, walk: Walk, kind?: string): unknown {
  return walk.forCallback ? walk.forCallback(input, walk, kind) : input;
}
