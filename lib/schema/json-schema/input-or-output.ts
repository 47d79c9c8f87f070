// A shape has three sets of values that a JSON Schema may describe. Here is how they differ.
import { conform, json, type Json, type Shape } from '../../index.js';
import { textTestOf } from '../../model/format.js';
import { infoOf, isLeaf, shapesIn } from '../../model/inspect.js';
import { oneOf } from '../../model/options.js';
import type { InfoOf, ShapeInfo } from '../../model/shape-info.js';

/** What `conform` accepts, what `simplify` writes, or what `conform` returns. */
export type SchemaSide = 'input' | 'simple' | 'rich';

/** Whether a schema describes what a client may send, or what `simplify` writes. */
export type Io = 'input' | 'output';

/** The option `io`. */
export const IO = /* @__PURE__ */ oneOf('input', 'output');

/** The side that the option `io` names. */
export function sideOf(io: Io | undefined): SchemaSide {
  return io === 'input' ? 'input' : 'simple';
}

/** The shape inside a transform. In the input of an `instance`, its computed fields are optional. */
export function wrappedOn(side: SchemaSide, shape: InfoOf<'transform'>): ShapeInfo {
  const accepted = side === 'input' && (Reflect.get(shape, '~accepted') as Shape | undefined);
  return accepted ? infoOf(accepted) : shape.shape;
}

/** The format that shapes a side's values. A rich value obeys only one that tests text. */
export function formatOn(side: SchemaSide, { format }: ShapeInfo): ShapeInfo['format'] {
  return side !== 'rich' || textTestOf(format) ? format : undefined;
}

/**
 * Whether its values may be anything on this side, as for a transform or a shape known only by its
 * format.
 */
export function isOpaqueOn(side: SchemaSide, shape: ShapeInfo): boolean {
  if (side !== 'rich') return false;
  const { kind, format } = shape;
  const isBuiltInScalar = isLeaf(shape) && kind !== 'custom' && kind !== 'standard';
  return kind === 'transform' || (!!format && !isBuiltInScalar);
}

function differsOnWire(shape: ShapeInfo): boolean {
  const { kind, name, key, format, write } = shape;
  if (kind === 'discriminator') return shape.tag !== shape.tagKey;
  if (['transform', 'standard', 'form', 'env'].includes(kind)) return true;
  return name !== key || format !== formatOn('rich', shape) || !!write;
}

/** A shape's constant default as JSON, in the form that it has on this side. */
export function defaultOn(side: SchemaSide, shape: ShapeInfo): Json | undefined {
  const simple = shape.simplify?.(undefined).unwrapOr(undefined);
  if (side !== 'rich' || !shapesIn(shape).some(differsOnWire)) return simple;
  return conform(shape, undefined)
    .andThen((rich) => conform(json(), rich))
    .unwrapOr(undefined);
}
