import type { Result } from 'neverthrow';
import type { Shape, StructError } from '../../index.js';
import { infoOf } from '../../model/inspect.js';
import { demand, oneOf, readOptions, type Requirement } from '../../model/options.js';
import { SHAPE } from '../../model/shape.js';
import { translated, unshared, type Schema } from '../translation.js';
import { Describer } from './describer.js';
import type { Target } from './dialects.js';
import { IO, sideOf, type Io, type SchemaSide } from './input-or-output.js';
import { OpenAiDescriber } from './openai-describer.js';

/** The option `target`. */
export const TARGET: Requirement = /* @__PURE__ */ oneOf(
  'draft-2020-12',
  'draft-07',
  'openapi-3.0',
  'openai-strict',
);

/** The JSON Schema of one side of a shape. */
export function describe(
  shape: Shape,
  target: Target,
  side: SchemaSide,
): Result<Schema, StructError> {
  const root = infoOf(shape);
  return translated(() => {
    // What a model writes is our input.
    const describer =
      target === 'openai-strict'
        ? new OpenAiDescriber([root], side === 'rich' ? side : 'input')
        : new Describer([root], target, side);
    return unshared(describer.describe(root));
  });
}

/**
 * Exports a shape as JSON Schema. It describes what `simplify` writes, or with `io: 'input'`, what
 * a client may send. An Err has the path of the part that cannot be expressed.
 */
export function toJsonSchema(
  shape: Shape,
  options?: { readonly target?: Target | undefined; readonly io?: Io | undefined },
): Result<Schema, StructError> {
  demand('toJsonSchema', 'the shape', shape, SHAPE);
  readOptions('toJsonSchema', options, { target: TARGET, io: IO });
  return describe(shape, options?.target ?? 'draft-2020-12', sideOf(options?.io));
}
