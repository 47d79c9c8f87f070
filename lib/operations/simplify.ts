import type { Result } from 'neverthrow';
import { nodeOf } from '../core/node.js';
import { runnerOf } from '../core/runner.js';
import { settingsOf, type Options } from '../core/settings.js';
import type { Input, Shape, Simple } from '../core/shape.js';
import type { StructError } from '../errors/struct-error.js';

/** Turns a rich value into JSON-safe data. Checks as it goes, and coerces nothing. */
export function simplify<S extends Shape>(
  shape: S,
  value: NoInfer<Input<S>>,
  options?: Options,
): Result<Simple<S>, StructError> {
  const runner = runnerOf(nodeOf(shape, 'simplify'), 'simplify', settingsOf('simplify', options));
  return runner.run(value) as Result<Simple<S>, StructError>;
}

/** `simplify` as a function of one argument, for hot loops. */
export function simplifier<S extends Shape>(
  shape: S,
  options?: Options,
): (value: Input<S>) => Result<Simple<S>, StructError> {
  const runner = runnerOf(
    nodeOf(shape, 'simplifier'),
    'simplify',
    settingsOf('simplifier', options),
  );
  return (value) => runner.run(value) as Result<Simple<S>, StructError>;
}
