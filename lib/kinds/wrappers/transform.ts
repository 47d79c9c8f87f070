import type { Err, Ok } from 'neverthrow';
import { deriveKind, type Kind } from '../../compiler/kind.js';
import type { FieldWith, Unknown } from '../../fields/field-types.js';
import { createField } from '../../fields/field.js';
import type { HasOwnKey } from '../../fields/parts.js';
import { nodeOf, type Plan } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { FUNCTION, readRequired } from '../../model/options.js';
import type { Accepted, Field, Infer, Input, Shape, Simple } from '../../model/shape.js';
import { transformConverters, emitTransform, readOnlyStep, transformStep } from './conversion.js';
import { wrapperKind, type PresenceOfShape } from './nested.js';

/** A value, or the value of a `Result`. */
type Unwrapped<R> =
  R extends Ok<infer Value, unknown> ? Value : R extends Err<unknown, unknown> ? never : R;

/**
 * The functions that convert a shape's rich values to your own objects and back. Write `conform`
 * first, because the types of `simplify` are inferred from it.
 */
export interface Conversion<S extends Shape, R> {
  /** Converts the shape's rich value to your object. May return a `Result`. */
  readonly conform: (value: NonNullable<Infer<S>>) => R;
  /** Converts your object back to a value that the shape can simplify. May return a `Result`. */
  readonly simplify?: (
    value: Unwrapped<R>,
  ) => Input<S> | Ok<Input<S>, unknown> | Err<unknown, unknown>;
  /**
   * Returns whether a value is one of your objects. Without it, any value that simplifies counts as
   * one. It is required in a union.
   */
  readonly is?: ((value: unknown) => boolean) | undefined;
}

/** No value has this type, so writing one is a compile error. */
type Unwritable<T> = T & Unknown<'its transform only reads; to write it, add simplify'>;

type NameOf<S> = S extends { name: infer Name extends string } ? Name : undefined;
type KeyOption<S> = [S, HasOwnKey<S>] extends [{ key: infer Key extends string }, true]
  ? { key: Key }
  : object;
type OrNull<S extends Shape, T> = T | (null extends Infer<S> ? null : never);

/** The field that `transform` returns. */
export interface TransformField<
  S extends Shape,
  T,
  Writes extends boolean = true,
> extends FieldWith<
  OrNull<S, T>,
  Simple<S>,
  OrNull<S, Writes extends true ? T : Unwritable<T>>,
  NameOf<S>,
  KeyOption<S>,
  Accepted<S>,
  PresenceOfShape<S>
> {
  readonly kind: 'transform';
  readonly shape: S;
}

interface TransformDefinition extends Definition {
  readonly shape: Shape;
  readonly conversion: Conversion<Shape, unknown>;
}

function transformKind(definition: TransformDefinition): Kind {
  const { shape, conversion } = definition;
  const inner = nodeOf(shape);
  const converters = transformConverters(inner, conversion);
  const isConverting = ({ direction }: Plan): boolean =>
    direction === 'conform' || !!conversion.simplify;
  return deriveKind(wrapperKind(shape, definition), {
    takesAnyRichValue: !conversion.is && !!conversion.simplify,
    callsBack: true,
    step: (plan) => (isConverting(plan) ? transformStep : readOnlyStep)(inner, converters, plan),
    emit: (site) => (isConverting(site.plan) ? emitTransform(inner, converters, site) : undefined),
  });
}

/**
 * Converts a shape's values to your own objects, such as class instances, and back (a codec). A
 * wrapped field keeps its name, and stays optional, nullable or defaulted. Without `simplify` it only
 * reads, and writing its values is an Err.
 */
export function transform<
  S extends Shape,
  R,
  Given extends 'conform' | 'simplify' | 'is' = 'simplify',
>(
  shape: S,
  conversion: Conversion<NoInfer<S>, R> & { readonly [Name in Given]?: unknown },
): TransformField<S, Unwrapped<R>, NoInfer<'simplify' extends Given ? true : false>> {
  const { key, aliases } = nodeOf(shape, 'transform').definition;
  const given = readRequired(
    'transform',
    conversion,
    { conform: FUNCTION },
    { simplify: FUNCTION, is: FUNCTION },
  );
  const { name, secret = false, message, description, meta } = shape as Partial<Field>;
  const definition = {
    kind: 'transform',
    name,
    // Copy only an explicit key, because `renameKeys` does not rename those.
    ...(key !== undefined && { key }),
    ...(aliases && { aliases }),
    secret,
    message,
    description,
    meta,
    shape,
    conversion: Object.freeze(given),
  };
  return createField(definition, transformKind, 'transform') as never;
}
