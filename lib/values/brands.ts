// Values come from other realms and other copies of a package, where `instanceof` is false.

/** An object whose keys have not been looked at yet. */
export type UnknownRecord = Record<string, unknown>;

const NOT_RECORDS = /^(Date|Map|Set|Promise|NumberText)$/;

/** The name of a value's built-in class, such as `Date` or `Map`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Is this an object, and not `null`? */
export function isObject(value: unknown): value is UnknownRecord {
  return typeof value === 'object' && value !== null;
}

/** Is this any object but an array, `Date`, `Map`, `Set`, promise or typed array? */
export function isRecord(value: unknown): value is UnknownRecord {
  return (
    isObject(value) &&
    (Object.getPrototypeOf(value) === Object.prototype ||
      !(Array.isArray(value) || ArrayBuffer.isView(value) || NOT_RECORDS.test(tagOf(value))))
  );
}

/** Is this an object of no class, as a literal or `JSON.parse` makes one? */
export function isPlainObject(value: unknown): value is UnknownRecord {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Is this a `Uint8Array` or a `Buffer`? */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array';
}

/** Is this a promise? If so, it is one that nobody waits for, and its rejection is silenced. */
export function dismissPromise(value: unknown): boolean {
  const isPromise = isObject(value) && typeof value.then === 'function';
  if (isPromise) Promise.resolve(value).catch(() => undefined);
  return isPromise;
}

/** The time that a `Date` holds (`NaN` if it is invalid), or `undefined` for all else. */
export function timeOf(value: unknown): number | undefined {
  if (!(value instanceof Date) && tagOf(value) !== 'Date') return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}
