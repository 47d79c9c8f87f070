import type { UnknownRecord } from './brands.js';

/** Whether every object inherits this key, as with `constructor` and `__proto__`. */
export function isInherited(key: string | number): boolean {
  return key in Object.prototype;
}

/** Reads a key, through a class's getters but never from `Object.prototype`. */
export function get(record: UnknownRecord, key: string): unknown {
  return isInherited(key) && !Object.hasOwn(record, key) ? undefined : record[key];
}

/** Writes an own property, even where assignment would reach the prototype. */
export function put(record: UnknownRecord, key: string | number, value: unknown): void {
  if (isInherited(key)) {
    Object.defineProperty(record, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  } else {
    record[key] = value;
  }
}

/** Whether a record may have keys that `Object.keys` does not list, such as a class's getters. */
export function mayHideKeys(record: object, listed = Object.keys(record).length): boolean {
  return (
    Object.getPrototypeOf(record) !== Object.prototype ||
    Object.getOwnPropertyNames(record).length > listed
  );
}
