import { ResultAsync, type Result } from 'neverthrow';
import { bindRunner } from '../engine/bound-call.js';
import { CheckLimiter } from '../engine/check-limiter.js';
import { runnerOf, runnerWith, runningWithOptions } from '../engine/shape-runners.js';
import { withStack, type StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { ASYNC_OPTIONS, settingsOf, type AsyncOptions, type Options } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';

const conformWithOptions = /* @__PURE__ */ runningWithOptions('conform');

/**
 * Validates and coerces input, such as parsed JSON, to a rich value. Returns a `Result` with the
 * value or a `StructError`, and does not throw for invalid input (a safe parse).
 */
export function conform<S extends Shape>(
  shape: S,
  input: unknown,
  options?: Options,
): Result<Infer<S>, StructError> {
  const node = nodeOf(shape, 'conform');
  return options === undefined
    ? runnerOf(node, 'conform').run(input)
    : conformWithOptions(node, input, settingsOf('conform', options, node.settings));
}

/** Returns `conform` as a function of one argument, for hot loops: `rows.map(conformer(Def))`. */
export function conformer<S extends Shape>(
  shape: S,
  options?: Options,
): (input: unknown) => Result<Infer<S>, StructError> {
  const node = nodeOf(shape, 'conformer');
  return bindRunner(runnerWith(node, 'conform', settingsOf('conformer', options, node.settings)));
}

/**
 * `conform` with async validation. Once all other validation has passed, it runs each `checkAsync`:
 * all at once, or `concurrency` at a time. Returns a `ResultAsync`.
 */
export function conformAsync<S extends Shape>(
  shape: S,
  input: unknown,
  options?: AsyncOptions,
): ResultAsync<Infer<S>, StructError> {
  const node = nodeOf(shape, 'conformAsync');
  const settings = settingsOf('conformAsync', options, node.settings, ASYNC_OPTIONS);
  const pending = runnerWith(node, 'conform', settings).runSync(input);
  return new ResultAsync(Promise.resolve(new CheckLimiter(settings).runChecks(pending)));
}

/**
 * Like `conform`, but returns the rich value itself, or throws a `StructError` with a stack trace.
 */
export function conformOrThrow<S extends Shape>(
  shape: S,
  input: unknown,
  options?: Options,
): Infer<S> {
  const result = conform(shape, input, options);
  if (result.isErr()) throw withStack(result.error);
  return result.value;
}
