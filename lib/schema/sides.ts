// A shape has three sets of values that a JSON Schema may describe. Here is how they differ.
import { conform, json, type Json } from '../index.js';
import { shapesIn, type ShapeDefinition } from '../model/definition.js';
import { textTestOf } from '../model/format.js';
import { SCALARS } from './scalars.js';

/** What `conform` accepts, what `simplify` writes, or what `conform` returns. */
export type Side = 'input' | 'simple' | 'rich';

/** The format that shapes a side's values. A rich value obeys only one that tests text. */
export function formatOn(side: Side, { format }: ShapeDefinition): ShapeDefinition['format'] {
  return side !== 'rich' || textTestOf(format) ? format : undefined;
}

/** May its values be anything on this side? A transform's are, as are others known only by format. */
export function isOpaqueOn(side: Side, shape: ShapeDefinition): boolean {
  if (side !== 'rich') return false;
  const { conversion, format, type, kind, jsonSchema, values } = shape;
  const isBuiltInScalar = !type && (SCALARS.has(kind) || !!(jsonSchema ?? values));
  return !!conversion || (!!format && !isBuiltInScalar);
}

function differsOnWire(shape: ShapeDefinition): boolean {
  const { name, key, format, write, conversion, schema } = shape;
  return name !== key || format !== formatOn('rich', shape) || !!(write ?? conversion ?? schema);
}

/** A shape's constant default as JSON, in the form that it has on this side. */
export function defaultOn(side: Side, shape: ShapeDefinition): Json | undefined {
  const simple = shape.simplify?.(undefined).unwrapOr(undefined);
  if (side !== 'rich' || !shapesIn(shape).some(differsOnWire)) return simple;
  return conform(shape, undefined)
    .andThen((rich) => conform(json(), rich))
    .unwrapOr(undefined);
}
