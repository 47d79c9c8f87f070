// Reads definitions, for `fieldsOf`, schema export, CSV and the guard.
import type { Definition } from './definition.js';
import type { InfoOf, ShapeInfo } from './shape-info.js';
import { mapParts, MOST_LAZIES, partsOf, rebuilding, replacingResults } from './shape-parts.js';
import { byNameOf, isShape, type Shape } from './shape.js';

const withInfoResults = /* @__PURE__ */ replacingResults((shape) => infoOf(shape));

/** What differs between a shape and its info. A custom kind may have any name, even `'int'`. */
function changesOf(shape: Shape): Partial<Definition> | undefined {
  const { type, resolve, choose } = shape as Shape & Definition;
  if (type) return shape.kind === 'custom' ? undefined : { kind: 'custom' };
  if (resolve) return { resolve: withInfoResults(resolve) };
  if (choose) return { choose: withInfoResults(choose) };
  return partsOf(shape).some((part) => infoOf(part) !== part) ? mapParts(shape, infoOf) : undefined;
}

/** The infos that are copies. Each is its own info. */
const copies = /* @__PURE__ */ new WeakSet<Shape>();

/** A shape as typed data. That is the shape itself, unless a custom kind may be inside it. */
export const infoOf: (shape: Shape) => ShapeInfo = /* @__PURE__ */ rebuilding((shape) => {
  const changes = copies.has(shape) ? undefined : changesOf(shape);
  if (!changes) return shape as ShapeInfo;
  const properties = {
    ...Object.getOwnPropertyDescriptors(shape),
    ...Object.getOwnPropertyDescriptors(changes),
    ...(changes.fields && { byName: { value: byNameOf(changes.fields) } }),
  };
  const copy = Object.freeze(Object.defineProperties({}, properties)) as ShapeInfo;
  copies.add(copy);
  return copy;
});

/**
 * The shape that a `lazy` resolves to, or `undefined` if that fails, which validation will report.
 */
export function targetOf<S extends Shape>({ resolve }: { resolve: () => S }): S | undefined {
  try {
    const target = resolve();
    return isShape(target) ? target : undefined;
  } catch {
    return undefined;
  }
}

/** The shape that a `nested` or a `transform` wraps. */
export function wrappedBy(shape: ShapeInfo): ShapeInfo | undefined {
  return shape.kind === 'nested' || shape.kind === 'transform' ? shape.shape : undefined;
}

/** The name that a tag's branch would have, or `undefined` if this input is not a tag. */
export function branchNameOf(
  { tagField }: InfoOf<'discriminator'>,
  input: unknown,
): string | undefined {
  if (tagField) return tagField.coerce?.(input).map(String).unwrapOr(undefined);
  return typeof input === 'string' ? input : undefined;
}

/** Whether it validates its values without any other shape. */
export function isLeaf(shape: ShapeInfo): boolean {
  return !['struct', 'tuple', 'lazy', 'dynamic'].includes(shape.kind) && !partsOf(shape).length;
}

/** A shape and all that are inside it, except for those that a `dynamic` field chooses. */
export function shapesIn(root: Shape): ShapeInfo[] {
  const found = new Set([infoOf(root)]);
  let lazies = 0;
  for (const shape of found) {
    for (const part of partsOf(shape)) found.add(part as ShapeInfo);
    const target = shape.kind === 'lazy' && lazies++ < MOST_LAZIES && targetOf(shape);
    if (target) found.add(target);
  }
  return [...found];
}

/** Might a `secret` field be somewhere inside? */
export function holdsSecret(shape: Shape): boolean {
  return shapesIn(shape).some((each) => each.secret || 'hidesSecret' in each);
}
