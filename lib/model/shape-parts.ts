// The shapes directly inside a shape, whatever its kind.
import type { Definition } from './definition.js';
import { isShape, type Shape } from './shape.js';

/** A `lazy` that creates a new shape on each call never ends, so only this many are inspected. */
export const MOST_LAZIES = 1000;

const LONE_PARTS = ['shape', 'item', 'rest', 'value', 'keys', 'fallback'];
const LISTED_PARTS = ['fields', 'items', 'members', 'otherShapes'] as const;

/** The properties of a shape that hold its parts, with each part replaced. */
export function mapParts(shape: Shape, replace: (part: Shape) => Shape): Partial<Definition> {
  const definition = shape as Shape & Definition;
  const parts: Record<string, unknown> = {};
  for (const name of LISTED_PARTS) {
    const listed: readonly Shape[] | undefined = definition[name];
    if (listed) parts[name] = Object.freeze(listed.map((part) => replace(part)));
  }
  if (definition.branches) {
    const branches = Object.entries(definition.branches).map(([tag, part]) => [tag, replace(part)]);
    parts.branches = Object.freeze(Object.fromEntries(branches));
  }
  for (const name of LONE_PARTS) {
    const part = definition[name];
    if (isShape(part)) parts[name] = replace(part);
  }
  return parts;
}

/** The parts of a shape, other than those that `lazy` or `dynamic` resolves later. */
export function partsOf(shape: Shape): Shape[] {
  const parts: Shape[] = [];
  mapParts(shape, (part) => {
    parts.push(part);
    return part;
  });
  return parts;
}

/**
 * Makes a function that rebuilds each shape once, after the parts that `needs` lists. It does not
 * recurse, as a definition may be deeper than the stack.
 */
export function rebuilding<T extends Shape>(
  rebuild: (shape: Shape) => T,
  needs = partsOf,
): (shape: Shape) => T {
  const done = new WeakMap<Shape, T>();
  return (root) => {
    const pending = done.has(root) ? [] : [root];
    for (let shape = pending.at(-1); shape; shape = pending.at(-1)) {
      const waiting = done.has(shape) ? [] : needs(shape).filter((part) => !done.has(part));
      for (const part of waiting) pending.push(part);
      if (waiting.length > 0) continue;
      if (!done.has(shape)) done.set(shape, rebuild(shape));
      pending.pop();
    }
    return done.get(root) as T;
  };
}

/** Creates a function that wraps the function of a `lazy` or a `dynamic`, to replace its shapes. */
export function replacingResults(
  replace: (shape: Shape) => Shape,
): <Find extends (...args: never[]) => Shape>(find: Find) => Find {
  // Schema export identifies a recursion by its function, so each function gets one wrapper.
  const wrappers = new WeakMap<object, unknown>();
  return (find) => {
    const wrapper = (...args: never[]): unknown => {
      const shape: unknown = find(...args);
      return isShape(shape) ? replace(shape) : shape;
    };
    if (!wrappers.has(find)) wrappers.set(find, wrapper);
    return wrappers.get(find) as typeof find;
  };
}
