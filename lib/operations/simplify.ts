import type { Result } from 'neverthrow';
import { bound } from '../engine/bound-call.js';
import type { Outcome } from '../engine/runner.js';
import { runnerOf, runnerWith, runningWithOptions } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import {
  settingsOf,
  SIMPLIFY_OPTIONS,
  type Options,
  type SimplifyOptions,
} from '../model/settings.js';
import type { Accepted, Input, Shape, Simple } from '../model/shape.js';

const runWithSettings = /* @__PURE__ */ runningWithOptions('simplify');

function simplifyWithOptions(shape: Shape, value: unknown, options: SimplifyOptions): Outcome {
  const settings = settingsOf('simplify', options, SIMPLIFY_OPTIONS);
  return settings.omitDefaults
    ? runnerWith(nodeOf(shape, 'simplify'), 'simplify', settings).run(value)
    : runWithSettings(shape, value, settings);
}

/** `simplify` with the option `omitDefaults`, whose output may lack the keys that have defaults. */
export function simplify<S extends Shape>(
  shape: S,
  value: NoInfer<Input<S>>,
  options: SimplifyOptions & { readonly omitDefaults: boolean | undefined },
): Result<Accepted<S>, StructError>;
/**
 * Serialises (encodes) a rich value to JSON-safe data, the inverse of `conform`. It validates the
 * value without coercion, and returns a `Result`.
 */
export function simplify<S extends Shape>(
  shape: S,
  value: NoInfer<Input<S>>,
  options?: Options,
): Result<Simple<S>, StructError>;
export function simplify(shape: Shape, value: unknown, options?: SimplifyOptions): Outcome {
  return options === undefined
    ? runnerOf(nodeOf(shape, 'simplify'), 'simplify').run(value)
    : simplifyWithOptions(shape, value, options);
}

/** `simplifier` with the option `omitDefaults`, whose output may lack the keys that have defaults. */
export function simplifier<S extends Shape>(
  shape: S,
  options: SimplifyOptions & { readonly omitDefaults: boolean | undefined },
): (value: Input<S>) => Result<Accepted<S>, StructError>;
/** Returns `simplify` as a function of one argument, for hot loops. */
export function simplifier<S extends Shape>(
  shape: S,
  options?: Options,
): (value: Input<S>) => Result<Simple<S>, StructError>;
export function simplifier(shape: Shape, options?: SimplifyOptions): (value: unknown) => Outcome {
  const node = nodeOf(shape, 'simplifier');
  return bound(runnerWith(node, 'simplify', settingsOf('simplifier', options, SIMPLIFY_OPTIONS)));
}
