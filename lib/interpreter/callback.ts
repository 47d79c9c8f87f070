// Calls to user code. Each engine makes the call itself, and they share the handling of its result.
import { messageOf } from '../errors/preview.js';
import { badCallback, Problem } from '../errors/problem.js';
import { redacted } from '../errors/redaction.js';
import { isStructError } from '../errors/struct-error.js';
import type { Traits } from '../model/traits.js';
import { dismissPromise, isObject } from '../values/brands.js';
import { FAILED, type Walk } from './walk.js';

/**
 * A problem with the text of the error that a callback returned. That may come from a nested call,
 * and quote what another callback threw.
 */
export function quoting(problem: Problem, error: unknown): Problem {
  const text = messageOf(error);
  const holdsThrown = isStructError(error) && error.issues.some((each) => redacted(each) !== each);
  return problem.with(holdsThrown ? { thrown: text } : { quote: text });
}

/** A neverthrow `Result` from any copy of that package. */
interface AnyResult {
  isOk(): boolean;
  readonly value?: unknown;
  readonly error?: unknown;
}

/** Replaces the return value of a callback that threw. */
export class Thrown {
  constructor(readonly error: unknown) {}
}

/** Whether this is a neverthrow `Result`. */
export function isResult(value: unknown): value is AnyResult {
  return isObject(value) && '_unsafeUnwrap' in value;
}

/** What a callback returns for an argument, or a `Thrown`. */
export function invoke(callback: (argument: never) => unknown, argument?: unknown): unknown {
  try {
    return callback(argument as never);
  } catch (thrown) {
    return new Thrown(thrown);
  }
}

/** Whether a test accepts a value that it may not expect. If it throws, it does not. */
export function passesSafely(test: (value: never) => unknown, value: unknown): boolean {
  const verdict = invoke(test, value);
  return !!verdict && !(verdict instanceof Thrown) && !dismissPromise(verdict);
}

/** Returns a callback's result, or fails if the callback threw or returned a promise. */
export function settle(walk: Walk, name: string, returned: unknown): unknown {
  try {
    if (returned instanceof Thrown) return walk.threw(name, returned.error);
    if (!dismissPromise(returned)) return returned;
  } catch (thrown) {
    return walk.threw(name, thrown);
  }
  return walk.fail(
    badCallback(`${name} returned a promise`).with({
      hint: [
        'it must be synchronous, so for async validation ',
        { text: 'use checkAsync on a field, with conformAsync', topic: 'async' },
      ],
    }),
  );
}

/** Runs a user callback, and fails if it throws or returns a promise. `name` is for messages. */
export function call(walk: Walk, name: string, callback: () => unknown): unknown {
  return settle(walk, name, invoke(callback));
}

/** A callback that turns one value into another. */
export interface Converter {
  readonly callback: (input: never) => unknown;
  /** Converts the callback's return value to the output, or fails. */
  readonly finish: (returned: unknown, input: unknown, walk: Walk) => unknown;
  /** The callback may return a plain value instead of a `Result`. */
  readonly mayBePlain?: boolean;
}

/** The converter for a callback that must return a `Result`. An Err fails with `refusal`. */
export function resultConverter(
  name: string,
  refusal: Problem,
  callback: (input: never) => unknown,
): Converter {
  return {
    callback,
    finish(returned, input, walk) {
      const result = settle(walk, name, returned);
      if (result === FAILED) return FAILED;
      if (!isResult(result)) return walk.fail(badCallback(`${name} must return ok(…) or err(…)`));
      if (result.isOk()) return result.value;
      const why = result.error;
      // Built-in formats return a complete `Problem`, so that a limit issue keeps its code.
      const problem = why instanceof Problem ? why : quoting(refusal, why);
      return walk.fail(problem, input);
    },
  };
}

/** Runs a converter, unless its input has failed already. */
export function convert({ callback, finish }: Converter, input: unknown, walk: Walk): unknown {
  return input === FAILED ? FAILED : finish(invoke(callback, input), input, walk);
}

/** The input as a callback receives it. A `read` hook passes the kind that runs after it. */
export function forCallback(input: unknown, walk: Walk, kind?: Traits): unknown {
  return walk.forCallback ? walk.forCallback(input, walk, kind) : input;
}
