// Standard JSON Schema, through which a framework gets a shape's JSON Schema.
import { withStack } from '../../errors/struct-error.js';
import { json, withOptions, type Accepted, type Shape } from '../../index.js';
import { readingNullAsAbsent } from '../../kinds/struct/null-as-absent.js';
import { demand } from '../../model/options.js';
import { SHAPE } from '../../model/shape.js';
import {
  withStandardProps,
  type StandardProps,
  type StandardResult,
} from '../../model/standard-schema.js';
import { isObject } from '../../values/brands.js';
import type { Target } from './dialects.js';
import type { SchemaSide } from './input-or-output.js';
import { describe, TARGET } from './to-json-schema.js';

type Converter = (options: { readonly target: string }) => Record<string, unknown>;

interface Converters {
  readonly input: Converter;
  readonly output: Converter;
}

/** Any result of `simplified`. */
interface AnySimplified {
  readonly '~standard': StandardProps<unknown, unknown>;
  readonly '~simplifies': Shape;
}

/** A shape that also implements Standard JSON Schema. */
export type WithJsonSchema<S extends Shape | AnySimplified> = S & {
  readonly '~standard': {
    readonly jsonSchema: Converters;
  };
};

/** The Standard Schema that `validateOnly` returns. It is not a shape. */
export interface ValidateOnly<S extends Shape> {
  readonly '~standard': StandardProps<Accepted<S>, Accepted<S>> & {
    readonly jsonSchema: Converters;
  };
}

/** The converter for one side of a shape. With `fixedTarget`, it ignores the target that it is asked for. */
function converterOf(shape: Shape, side: SchemaSide, fixedTarget?: Target): Converter {
  return ({ target }) => {
    demand('jsonSchema', 'target', target, TARGET);
    const result = describe(shape, fixedTarget ?? (target as Target), side);
    if (result.isErr()) throw withStack(result.error);
    const schema = result.value;
    // The `ai` package closes an object unless this keyword holds a schema. Beside alternatives or
    // a reference, that would forbid every key.
    const mustStayOpen =
      schema.type === 'object' && !(schema.properties ?? schema.additionalProperties);
    return mustStayOpen ? { ...schema, additionalProperties: {} } : schema;
  };
}

function withConverters(schema: Shape | AnySimplified, jsonSchema: Converters): never {
  return withStandardProps(schema, { ...schema['~standard'], jsonSchema }) as never;
}

/** The converters that a shape has been given, or else its ordinary ones. */
function convertersOf(shape: Shape): Converters {
  const { jsonSchema } = shape['~standard'] as { jsonSchema?: Converters };
  return jsonSchema ?? { input: converterOf(shape, 'input'), output: converterOf(shape, 'rich') };
}

/**
 * Returns a copy of a shape, or of the result of `simplified`, that implements Standard JSON Schema.
 * Its converters throw on failure, as that standard requires.
 */
export function withJsonSchema<S extends Shape | AnySimplified>(shape: S): WithJsonSchema<S> {
  if (isObject(shape) && '~simplifies' in shape) {
    const inner = (shape as AnySimplified)['~simplifies'];
    return withConverters(shape, {
      input: converterOf(inner, 'rich'),
      output: converterOf(inner, 'simple'),
    });
  }
  demand('withJsonSchema', 'the shape', shape, SHAPE);
  return withConverters(shape, convertersOf(shape as Shape));
}

/**
 * Derives a shape for OpenAI's strict mode. At every depth, it reads `null` as absent for an optional
 * or defaulted field. Its Standard JSON Schema for input is that of the target `'openai-strict'`.
 */
export function openAiStrict<S extends Shape>(shape: S): WithJsonSchema<S> {
  demand('openAiStrict', 'the shape', shape, SHAPE);
  return withConverters(readingNullAsAbsent(shape), {
    // Frameworks ask for a draft, whatever the model.
    input: converterOf(shape, 'input', 'openai-strict'),
    output: converterOf(shape, 'rich'),
  });
}

/**
 * Returns a Standard Schema, with Standard JSON Schema, whose `validate` returns valid input as it
 * came. It is for a framework that sends that value on as JSON, such as MCP or the `ai` package. As
 * nothing is converted or removed, it rejects unknown keys, and values that are not JSON.
 */
export function validateOnly<S extends Shape>(shape: S): ValidateOnly<S> {
  demand('validateOnly', 'the shape', shape, SHAPE);
  const standard = withOptions(shape, { unknownKeys: 'reject' })['~standard'];
  const asJson = json()['~standard'];
  const { input } = convertersOf(shape);
  const validate = (value: unknown): unknown => {
    const unconverted = (result: StandardResult<unknown>): unknown => {
      const checked = result.issues ? result : (asJson.validate(value) as StandardResult<unknown>);
      return checked.issues ? checked : { value };
    };
    const result = standard.validate(value);
    return 'then' in result ? result.then(unconverted) : unconverted(result);
  };
  const props = { ...standard, validate, jsonSchema: { input, output: input } };
  return Object.freeze({ '~standard': props }) as never;
}
