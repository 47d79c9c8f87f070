// The four types of rich value that contain other values.
import { isPlainObject, tagOf, type UnknownRecord } from '../values/brands.js';

/** A value whose parts can be written. */
export type Container = unknown[] | Set<unknown> | Map<unknown, unknown> | UnknownRecord;

/** The type of a container. */
export type ContainerType = 'array' | 'set' | 'map' | 'record';

/** The type of a container, or `undefined` for any other value. */
export function containerTypeOf(value: unknown): ContainerType | undefined {
  if (Array.isArray(value)) return 'array';
  if (isPlainObject(value)) return 'record';
  const tag = tagOf(value);
  return tag === 'Set' ? 'set' : tag === 'Map' ? 'map' : undefined;
}

/** A new container of the same type, with `change` applied to each part. */
export function mapParts(container: Container, change: (part: unknown) => unknown): Container {
  switch (containerTypeOf(container)) {
    case 'array':
      return (container as unknown[]).map((item) => change(item));
    case 'set':
      return new Set(Array.from(container as Set<unknown>, (item) => change(item)));
    case 'map':
      return new Map(
        Array.from(container as Map<unknown, unknown>, ([key, value]) => [
          change(key),
          change(value),
        ]),
      );
    default:
      return Object.fromEntries(
        Object.entries(container).map(([key, value]) => [key, change(value)]),
      );
  }
}

function partsInOrder(collection: Container): unknown[] {
  const items = [...(collection as Iterable<unknown>)];
  return containerTypeOf(collection) === 'map' ? items.flat() : items;
}

/**
 * The part of `copy` at the position that `part` has in `container`. A record's part has a `key`.
 */
export function counterpart(
  container: Container,
  part: Container,
  key: string | undefined,
  copy: Container,
): Container {
  if (key !== undefined) return (copy as UnknownRecord)[key] as Container;
  return partsInOrder(copy)[partsInOrder(container).indexOf(part)] as Container;
}
