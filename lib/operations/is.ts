import { runnerOf } from '../engine/shape-runners.js';
import { withStack } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import type { Infer, Shape } from '../model/shape.js';

/**
 * Type guard: returns whether a value is already a valid rich value of the shape. Nothing is
 * coerced, no default is filled in, and `null` does not count as absent.
 */
export function is<S extends Shape>(shape: S, value: unknown): value is Infer<S> {
  return runnerOf(nodeOf(shape, 'is'), 'copy').run(value).isOk();
}

/**
 * Type assertion: throws a `StructError` unless `is` returns `true`. `message` replaces the error's
 * message.
 */
export function assert<S extends Shape>(
  shape: S,
  value: unknown,
  message?: string,
): asserts value is Infer<S> {
  const result = runnerOf(nodeOf(shape, 'assert'), 'copy').run(value);
  if (result.isOk()) return;
  if (message !== undefined) result.error.message = message;
  throw withStack(result.error);
}
