import { runnerOf } from '../engine/shape-runners.js';
import { withStack } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import type { Infer, Shape } from '../model/shape.js';

/** Is this a rich value of the shape already? No default is filled, and `null` is not absent. */
export function is<S extends Shape>(shape: S, value: unknown): value is Infer<S> {
  return runnerOf(nodeOf(shape, 'is'), 'copy').run(value).isOk();
}

/** Throws a `StructError` unless `is` holds. `message` takes the place of the error's own. */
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
