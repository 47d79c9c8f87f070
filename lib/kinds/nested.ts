import type { FieldWith, OptionsArgument, PresenceOf } from '../core/field-types.js';
import { factory } from '../core/field.js';
import { nodeOf, SHAPE, type Declaration, type Kind, type Node } from '../core/node.js';
import type { Field, Infer, Input, Presence, Shape, Simple } from '../core/shape.js';
import { takesEmpty } from './parts.js';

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

/** The field that `nested` makes. */
export interface NestedField<S extends Shape, Name extends string, O> extends FieldWith<
  Infer<S>,
  Simple<S>,
  Input<S>,
  Name,
  O,
  PresenceOf<O, PresenceOfShape<S>>
> {
  readonly kind: 'nested';
  readonly shape: S;
}

type NestedFactory = <const Name extends string, S extends Shape, const O = object>(
  name: Name,
  shape: S,
  options?: OptionsAround<O, S>,
) => NestedField<S, Name, O>;

/** The kind that does just what another shape does. */
export function delegating(inner: Node): Kind {
  return {
    expected: inner.kind.expected,
    passes: inner.passes,
    takesAnyRichValue: !!inner.kind.takesAnyRichValue,
    holds: (empty) => takesEmpty(inner, empty),
    parts: () => [inner],
    inner: () => inner,
    step: (plan) => plan.step(inner),
  };
}

/** The same for a field that wraps `shape`, and shows that one's presence as its own. */
export function wrapperKind(shape: Shape, own: Declaration): Kind {
  const { optional = false, maybe = false, default: fallback } = shape as Partial<Field>;
  return {
    ...delegating(nodeOf(shape)),
    layout: 'inner',
    shows: {
      optional: own.optional || optional,
      maybe: own.maybe || maybe,
      default: 'default' in own ? own.default : fallback,
    },
  };
}

/** Makes any shape a named member. A field that it wraps stays optional, maybe or defaulted. */
export const nested: NestedFactory = /* @__PURE__ */ factory<{ shape: Shape }>({
  kind: 'nested',
  parts: { shape: SHAPE },
  build: (declared) => wrapperKind(declared.shape, declared),
});
