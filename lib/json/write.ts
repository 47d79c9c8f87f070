import type { Walk } from '../core/walk.js';
import { isObject, type UnknownRecord } from '../values/brands.js';

/** A view of a record that lists `first` before its other keys, which no plain object can do. */
function inOrder(record: UnknownRecord, first: readonly string[]): UnknownRecord {
  const keys = new Set([
    ...first.filter((key) => Object.hasOwn(record, key)),
    ...Object.keys(record),
  ]);
  return new Proxy(record, { ownKeys: () => [...keys] });
}

/** Writes what a walk has simplified as JSON text, with each struct in declared order. */
export function writeJson(simple: unknown, { keyOrder }: Walk, space?: number | string): string {
  // An object lists keys such as "2019" first, so only one that starts with a digit can be out of order.
  const isAtRisk = [...(keyOrder?.keys() ?? [])].some((record) =>
    /^\d/.test(Object.keys(record)[0] ?? ''),
  );
  if (!keyOrder || !isAtRisk) return JSON.stringify(simple, undefined, space);
  const reorder = (_key: string, value: unknown): unknown => {
    const order = isObject(value) && keyOrder.get(value);
    return order ? inOrder(value, order) : value;
  };
  return JSON.stringify(simple, reorder, space);
}
