import type { Err, Ok } from 'neverthrow';
import { call, isResult } from '../core/callback.js';
import type { FieldWith } from '../core/field-types.js';
import { createField } from '../core/field.js';
import { nodeOf, type Declaration, type Kind } from '../core/node.js';
import { FUNCTION, readRequired } from '../core/options.js';
import type { Plan } from '../core/plan.js';
import type { Field, Infer, Input, Shape, Simple } from '../core/shape.js';
import { FAILED, type Step, type Walk } from '../core/walk.js';
import { messageOf } from '../errors/preview.js';
import { badCallback, Problem, wrongType } from '../errors/problem.js';
import { wrapperKind, type PresenceOfShape } from './nested.js';

/** A value, or the value of a `Result`. */
type Unwrapped<R> =
  R extends Ok<infer Value, unknown> ? Value : R extends Err<unknown, unknown> ? never : R;

/** How a shape's rich values become objects of your own, and back. Write `conform` first. */
export interface Conversion<S extends Shape, R> {
  /** Gives your object, or a `Result` of it. */
  readonly conform: (value: NonNullable<Infer<S>>) => R;
  /** Gives what the shape simplifies, or a `Result` of that. */
  readonly simplify: (
    value: Unwrapped<R>,
  ) => Input<S> | Ok<Input<S>, unknown> | Err<unknown, unknown>;
  /** Is this one of your objects? Without it, a value is one when it simplifies. */
  readonly is?: ((value: unknown) => boolean) | undefined;
}

type NameOf<S> = S extends { name: infer Name extends string } ? Name : undefined;
type KeyOption<S> = S extends { key: infer Key extends string } ? { key: Key } : object;
type OrNull<S extends Shape, T> = T | (null extends Infer<S> ? null : never);

/** The field that `transform` makes. */
export interface TransformField<S extends Shape, T> extends FieldWith<
  OrNull<S, T>,
  Simple<S>,
  OrNull<S, T>,
  NameOf<S>,
  KeyOption<S>,
  PresenceOfShape<S>
> {
  readonly shape: S;
}

interface TransformDeclaration extends Declaration {
  readonly shape: Shape;
  readonly conversion: Conversion<Shape, unknown>;
}

const NOT_RICH = /* @__PURE__ */ wrongType("a value that passes the transform's is");
const REFUSED = /* @__PURE__ */ new Problem('check', { text: 'is not valid' });

function isNothing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** Runs one half of a conversion, which may give a value or a `Result`. */
function apply(
  walk: Walk,
  name: string,
  convert: (value: never) => unknown,
  value: unknown,
): unknown {
  let output = call(walk, name, () => convert(value as never));
  if (isResult(output)) {
    if (!output.isOk()) return walk.fail(REFUSED.with({ quote: messageOf(output.error) }), value);
    output = output.value;
  }
  return output === undefined ? walk.fail(badCallback(`${name} must return a value`)) : output;
}

function transformStep(
  inner: Step,
  { conform, simplify, is }: Conversion<Shape, unknown>,
  plan: Plan,
): Step {
  const toOwn = (value: unknown, walk: Walk): unknown =>
    value === FAILED || isNothing(value)
      ? value
      : apply(walk, "the transform's conform", conform, value);
  if (plan.direction === 'conform') return (input, walk) => toOwn(inner(input, walk), walk);

  const fromOwn = (value: unknown, walk: Walk): unknown => {
    if (isNothing(value)) return value;
    const isRich = is ? call(walk, "the transform's is", () => is(value)) : true;
    if (isRich === FAILED) return FAILED;
    return isRich
      ? apply(walk, "the transform's simplify", simplify, value)
      : walk.fail(NOT_RICH, value);
  };
  return (input, walk) => {
    const given = fromOwn(input, walk);
    const output = given === FAILED ? FAILED : inner(given, walk);
    if (output === FAILED || isNothing(output)) return output;
    if (plan.direction === 'copy') return walk.settings.asIs ? input : toOwn(output, walk);
    if (!plan.scoped || !walk.scope) return output;
    // An absent value has had the shape's default, which later checks must see as your object.
    walk.scope.rich = input ?? toOwn(walk.scope.rich, walk);
    return walk.scope.rich === FAILED ? FAILED : output;
  };
}

function transformKind(declared: TransformDeclaration): Kind {
  const { shape, conversion } = declared;
  return {
    ...wrapperKind(shape, declared),
    passes: undefined,
    layout: undefined,
    takesAnyRichValue: !conversion.is,
    step: (plan) => transformStep(plan.step(nodeOf(shape)), conversion, plan),
  };
}

/** Makes a shape's rich values into objects of your own. A field keeps its name and presence. */
export function transform<S extends Shape, R>(
  shape: S,
  conversion: Conversion<NoInfer<S>, R>,
): TransformField<S, Unwrapped<R>> {
  nodeOf(shape, 'transform');
  const given = readRequired(
    'transform',
    conversion,
    { conform: FUNCTION, simplify: FUNCTION },
    { is: FUNCTION },
  );
  const { name, key, secret = false, message, description, meta } = shape as Partial<Field>;
  const declared = {
    kind: 'transform',
    name,
    key,
    secret,
    message,
    description,
    meta,
    shape,
    conversion: Object.freeze(given),
  };
  return createField(declared, transformKind, 'transform') as TransformField<S, Unwrapped<R>>;
}
