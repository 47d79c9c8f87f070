// The JSON Schema of scalar kinds. A constraint that cannot be expressed exactly is omitted.
import { rat, type Json } from '../../index.js';
import { textTestOf } from '../../model/format.js';
import type { LengthOptions, NumberOptions } from '../../model/kind-options.js';
import type { InfoOf, ShapeInfo } from '../../model/shape-info.js';
import { patternOf } from '../patterns/to-pattern.js';
import { schemaOf, type Schema } from '../translation.js';
import type { SchemaDialect } from './dialects.js';

const EXACT = /* @__PURE__ */ rat();

/** A bound of any number kind, if a JSON number can represent it exactly. */
function numberOf(bound: unknown): number | undefined {
  if (typeof bound === 'number') return bound;
  const simple = EXACT.coerce(bound).andThen(EXACT.simplify).unwrapOr(undefined);
  return typeof simple === 'number' ? simple : undefined;
}

function bounds(shape: NumberOptions<unknown>, dialect: SchemaDialect): Schema {
  const side = (name: 'minimum' | 'maximum', inclusive: unknown, exclusive: unknown): Schema => {
    const [closed, open] = [numberOf(inclusive), numberOf(exclusive)];
    const isTighter = (bound: number): boolean =>
      closed === undefined || (name === 'minimum' ? bound >= closed : bound <= closed);
    return open !== undefined && isTighter(open)
      ? dialect.exclusive(name, open)
      : schemaOf({ [name]: closed });
  };
  const step = numberOf(shape.multipleOf);
  return schemaOf({
    ...side('minimum', shape.min, shape.exclusiveMin),
    ...side('maximum', shape.max, shape.exclusiveMax),
    // Validators divide doubles, and so find that 0.07 is not a multiple of 0.01.
    multipleOf: step !== undefined && Number.isInteger(step * 1024) ? step : undefined,
  });
}

/** The keywords for a length, such as `minItems` and `maxItems`. */
export function lengths(
  { minLength, maxLength }: LengthOptions,
  of: string,
  scale = (length: number) => length,
): Schema {
  const scaled = (length = Infinity): number | undefined =>
    length < Infinity ? scale(length) : undefined;
  return schemaOf({ [`min${of}`]: scaled(minLength), [`max${of}`]: scaled(maxLength) });
}

/** A schema that accepts only these values, with the type that they share. */
export function literals(values: readonly Json[], dialect: SchemaDialect): Schema {
  const [type, other] = new Set(values.map((value) => typeof value));
  return { ...(type && !other && { type }), ...dialect.literals([...new Set(values)]) };
}

function text(shape: InfoOf<'str'>): Schema {
  return schemaOf({
    type: 'string',
    ...lengths(shape, 'Length'),
    pattern: patternOf(shape.pattern),
  });
}

/** The schema of a built-in scalar other than `choice`. */
export function scalarSchema(shape: ShapeInfo, dialect: SchemaDialect): Schema {
  switch (shape.kind) {
    case 'int':
      return { type: 'integer', ...bounds(shape, dialect) };
    case 'num':
      return { type: 'number', ...bounds(shape, dialect) };
    case 'rat':
      return {
        anyOf: [
          { type: 'number', ...bounds(shape, dialect) },
          { type: 'string', pattern: String.raw`^-?\d+(\.\d+|e-?\d+|/[1-9]\d*)?$` },
        ],
      };
    case 'str':
      return text(shape);
    case 'date':
      return { type: 'string', format: 'date' };
    case 'bytes':
      return {
        type: 'string',
        ...dialect.base64,
        // Not in groups of four, on which a validator's stack overflows at a few megabytes.
        pattern: '^([A-Za-z0-9+/]{2,}={0,2})?$',
        ...lengths(shape, 'Length', (bytes) => Math.ceil(bytes / 3) * 4),
      };
    case 'file': {
      const [type, other] = shape.types ?? [];
      return dialect.file(type && !other ? type : 'application/octet-stream');
    }
    default:
      // A kind exposes its own schema if that depends on neither its options nor the target.
      return schemaOf((shape as ShapeInfo & { jsonSchema: Schema }).jsonSchema);
  }
}

/**
 * The schema of a format's output, if the format declares one. Constraints are kept if it writes
 * values unchanged.
 */
export function formatted(shape: ShapeInfo, dialect: SchemaDialect): Schema | undefined {
  const { format, kind } = shape;
  if (format && '~keepsValue' in format) {
    return {
      type: ['int', 'bigint'].includes(kind) ? 'integer' : 'number',
      ...bounds(shape as NumberOptions<unknown>, dialect),
    };
  }
  if (!format?.jsonSchema && !format?.wire) return undefined;
  return schemaOf({
    type: format.wire,
    ...format.jsonSchema,
    ...(kind === 'str' && textTestOf(format) && text(shape)),
  });
}

/**
 * The schema of a dict's keys. Keys are kept as sent, so only a shape with a single format has one.
 */
export function keySchema(keys: ShapeInfo, dialect: SchemaDialect): Schema | undefined {
  const { read, accept, format, optional, maybe, default: fallback } = keys;
  if ((read ?? accept ?? fallback) !== undefined || optional || maybe) return undefined;
  if (format) return textTestOf(format) && formatted(keys, dialect);
  switch (keys.kind) {
    case 'choice':
      return keys.values.some((value) => typeof value === 'boolean')
        ? undefined
        : literals(keys.values.map(String), dialect);
    case 'int':
      return { type: 'string', pattern: String.raw`^(0|-?[1-9]\d*)$` };
    case 'str':
      return scalarSchema(keys, dialect);
    default:
      return undefined;
  }
}
