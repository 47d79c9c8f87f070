// Finds the fields that a view hides.
import { nodeOf } from '../../interpreter/node.js';
import { targetOf } from '../../model/inspect.js';
import { MOST_LAZIES, partsOf } from '../../model/shape-parts.js';
import type { Shape } from '../../model/shape.js';

/** Whether a field is in none of these views. A wrapper is hidden if the field that it wraps is. */
export function isHidden(field: Shape, viewNames: readonly string[]): boolean {
  const { views, shape } = nodeOf(field).definition;
  if (views && !views.some((name) => viewNames.includes(name))) return true;
  return !!shape && isHidden(shape, viewNames);
}

/** The parts of a shape that are read. An `instance` never reads its computed fields. */
export function inputPartsOf(shape: Shape): Shape[] {
  const { computed, shape: struct } = nodeOf(shape).definition;
  if (!computed) return partsOf(shape);
  return (nodeOf(struct).definition.fields ?? []).filter(({ name }) => !computed.includes(name));
}

/** The outcome of a search. */
export interface HiddenFields {
  readonly found: readonly Shape[];
  /** It met a `lazy` whose shape is not defined yet, and which may hold more. */
  readonly isIncomplete: boolean;
}

/** The hidden fields among these shapes and inside them, apart from those that `dynamic` chooses. */
export function hiddenFieldsIn(
  roots: readonly Shape[],
  viewNames: readonly string[],
  inside = partsOf,
): HiddenFields {
  const found: Shape[] = [];
  const shapes = new Set(roots);
  let isIncomplete = false;
  let lazies = 0;
  for (const shape of shapes) {
    if (isHidden(shape, viewNames)) {
      found.push(shape);
      continue;
    }
    for (const part of inside(shape)) shapes.add(part);
    const { resolve } = nodeOf(shape).definition;
    if (!resolve || lazies++ >= MOST_LAZIES) continue;
    const target = targetOf({ resolve });
    if (target) shapes.add(target);
    else isIncomplete = true;
  }
  return { found, isIncomplete };
}
