import type { Result } from 'neverthrow';
import { withStack } from '../../errors/struct-error.js';
import type { Shape, StructError } from '../../index.js';
import { infoOf } from '../../model/inspect.js';
import { demand, oneOf, readOptions } from '../../model/options.js';
import { SHAPE } from '../../model/shape.js';
import { translated, unshared, type Schema } from '../translation.js';
import { Describer } from './describer.js';
import type { Target } from './dialects.js';
import { IO, sideOf, type Io, type SchemaSide } from './input-or-output.js';

type Converter = (options: { readonly target: string }) => Record<string, unknown>;

/** A shape that also implements Standard JSON Schema. */
export type WithJsonSchema<S extends Shape> = S & {
  readonly '~standard': {
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
  };
};

const TARGET = /* @__PURE__ */ oneOf('draft-2020-12', 'draft-07', 'openapi-3.0');

function describe(shape: Shape, target: Target, side: SchemaSide): Result<Schema, StructError> {
  const root = infoOf(shape);
  return translated(() => unshared(new Describer([root], target, side).describe(root)));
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

/**
 * Returns a copy of the shape that implements Standard JSON Schema. Its converters throw on
 * failure, as that standard requires.
 */
export function withJsonSchema<S extends Shape>(shape: S): WithJsonSchema<S> {
  demand('withJsonSchema', 'the shape', shape, SHAPE);
  const converter =
    (side: SchemaSide): Converter =>
    ({ target }) => {
      demand('jsonSchema', 'target', target, TARGET);
      const result = describe(shape, target as Target, side);
      if (result.isErr()) throw withStack(result.error);
      return result.value;
    };
  const jsonSchema = { input: converter('input'), output: converter('rich') };
  const copy = Object.defineProperties(
    {},
    {
      ...Object.getOwnPropertyDescriptors(shape),
      '~standard': { value: { ...shape['~standard'], jsonSchema } },
    },
  );
  return Object.freeze(copy) as WithJsonSchema<S>;
}
