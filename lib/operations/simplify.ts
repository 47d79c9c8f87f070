import type { Result } from 'neverthrow';
import { runnerOf, runnerWith, runningWithOptions } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { settingsOf, type Options } from '../model/settings.js';
import type { Input, Shape, Simple } from '../model/shape.js';

const simplifyWithOptions = /* @__PURE__ */ runningWithOptions('simplify');

/**
 * Serialises (encodes) a rich value to JSON-safe data, the inverse of `conform`. It validates the
 * value without coercion, and returns a `Result`.
 */
export function simplify<S extends Shape>(
  shape: S,
  value: NoInfer<Input<S>>,
  options?: Options,
): Result<Simple<S>, StructError> {
  const outcome =
    options === undefined
      ? runnerOf(nodeOf(shape, 'simplify'), 'simplify').run(value)
      : simplifyWithOptions(shape, value, settingsOf('simplify', options));
  return outcome as Result<Simple<S>, StructError>;
}

/** Returns `simplify` as a function of one argument, for hot loops. */
export function simplifier<S extends Shape>(
  shape: S,
  options?: Options,
): (value: Input<S>) => Result<Simple<S>, StructError> {
  const runner = runnerWith(
    nodeOf(shape, 'simplifier'),
    'simplify',
    settingsOf('simplifier', options),
  );
  return runner.bound() as (value: unknown) => Result<Simple<S>, StructError>;
}
