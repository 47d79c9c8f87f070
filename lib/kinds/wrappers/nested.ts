import type { Kind } from '../../compiler/kind.js';
import { emitShape } from '../../compiler/site.js';
import type { FieldWith, OptionsArgument, PresenceOf } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { takesEmpty } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import {
  SHAPE,
  type Accepted,
  type Field,
  type Infer,
  type Input,
  type Presence,
  type Shape,
  type Simple,
} from '../../model/shape.js';

/** The presence of a shape: a `StructDef` is always required. */
export type PresenceOfShape<S> = S extends { '~presence': infer P extends Presence }
  ? P
  : 'required';

/** The options of a field whose values are those of the shape `S`. */
export type OptionsAround<O, S extends Shape> = OptionsArgument<
  O,
  NonNullable<Infer<S>>,
  NonNullable<Simple<S>>,
  Input<S>
>;

/** The field that `nested` returns. */
export interface NestedField<S extends Shape, Name extends string | undefined, O> extends FieldWith<
  Infer<S>,
  Simple<S>,
  Input<S>,
  Name,
  O,
  Accepted<S>,
  PresenceOf<O, PresenceOfShape<S>>
> {
  readonly kind: 'nested';
  readonly shape: S;
}

interface NestedFactory {
  <S extends Shape, const O = object>(
    shape: S,
    options?: OptionsAround<O, S>,
  ): NestedField<S, undefined, O>;
  <const Name extends string, S extends Shape, const O = object>(
    name: Name,
    shape: S,
    options?: OptionsAround<O, S>,
  ): NestedField<S, Name, O>;
}

/** The kind that delegates everything to another shape. */
export function delegating(inner: Node): Kind {
  return {
    expected: inner.kind.expected,
    passes: inner.passes,
    takesRecords: !!inner.kind.takesRecords,
    takesAnyRichValue: !!inner.kind.takesAnyRichValue,
    holds: (empty) => takesEmpty(inner, empty),
    parts: () => [inner],
    inner: () => inner,
    isTransparent: true,
    step: (plan) => plan.step(inner),
    emit: (site) => ({ run: emitShape(inner, site) }),
  };
}

/** A delegating kind for a field that wraps `shape` and inherits its presence. */
export function wrapperKind(shape: Shape, own: Definition): Kind {
  const { optional = false, maybe = false, default: fallback } = shape as Partial<Field>;
  return {
    ...delegating(nodeOf(shape)),
    shows: {
      optional: own.optional || optional,
      maybe: own.maybe || maybe,
      default: 'default' in own ? own.default : fallback,
    },
  };
}

/**
 * Gives any shape, such as a nested object, the options of a field or a name. A wrapped field
 * stays optional, nullable or defaulted.
 */
export const nested: NestedFactory = /* @__PURE__ */ factory<{ shape: Shape }>({
  kind: 'nested',
  parts: { shape: SHAPE },
  build: (definition) => wrapperKind(definition.shape, definition),
});
