import type { Result } from 'neverthrow';
import { bindRunner } from '../engine/bound-call.js';
import type { Outcome } from '../engine/runner.js';
import { runnerOf, runnerWith, runningWithOptions } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { settingsOf, SIMPLIFY_OPTIONS, type SimplifyOptions } from '../model/settings.js';
import type { Accepted, Input, Shape, Simple } from '../model/shape.js';

/** With `omitDefaults`, the keys that have defaults may be missing. */
type Output<S extends Shape, Omits> = [Omits] extends [false | undefined] ? Simple<S> : Accepted<S>;

const runWithSettings = /* @__PURE__ */ runningWithOptions('simplify');

function simplifyWithOptions(node: Node, value: unknown, options: SimplifyOptions): Outcome {
  const settings = settingsOf('simplify', options, node.settings, SIMPLIFY_OPTIONS);
  return settings.omitDefaults
    ? runnerWith(node, 'simplify', settings).run(value)
    : runWithSettings(node, value, settings);
}

/**
 * Serialises (encodes) a rich value to JSON-safe data, the inverse of `conform`. It validates the
 * value without coercion, and returns a `Result`.
 */
export function simplify<S extends Shape, Omits extends boolean | undefined = false>(
  shape: S,
  value: NoInfer<Input<S>>,
  options?: SimplifyOptions<Omits>,
): Result<Output<S, NoInfer<Omits>>, StructError> {
  const node = nodeOf(shape, 'simplify');
  const outcome =
    options === undefined
      ? runnerOf(node, 'simplify').run(value)
      : simplifyWithOptions(node, value, options);
  return outcome as never;
}

/** Returns `simplify` as a function of one argument, for hot loops. */
export function simplifier<S extends Shape, Omits extends boolean | undefined = false>(
  shape: S,
  options?: SimplifyOptions<Omits>,
): (value: Input<S>) => Result<Output<S, NoInfer<Omits>>, StructError> {
  const node = nodeOf(shape, 'simplifier');
  const settings = settingsOf('simplifier', options, node.settings, SIMPLIFY_OPTIONS);
  return bindRunner(runnerWith(node, 'simplify', settings)) as never;
}
