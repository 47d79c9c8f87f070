import type { UnknownRecord } from './brands.js';

/** Whether every object inherits this key, as with `constructor` and `__proto__`. */
export function isInherited(key: string | number): boolean {
  return key in Object.prototype;
}

/** Whether an object lists this key before its others, as it does `2019`. */
export function isArrayIndex(key: string): boolean {
  return String(Number(key) >>> 0) === key;
}

/** Reads a key, through a class's getters but never from `Object.prototype`. */
export function get(record: UnknownRecord, key: string): unknown {
  return isInherited(key) && !Object.hasOwn(record, key) ? undefined : record[key];
}

/** Writes an own property, even where assignment would reach the prototype. */
export function put(record: UnknownRecord, key: string | number, value: unknown): void {
  // For a key such as "404", V8 would allocate an array that long, unless the key starts read-only.
  if (isInherited(key) || (key < ':' && (key as string).length < 5)) {
    Object.defineProperty(record, key, { configurable: true });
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

type RecordConstructor = new () => UnknownRecord;

/** V8 reserves room for this many keys in every `{}`. */
const KEYS_OF_A_LITERAL = 4;

const constructors: RecordConstructor[] = [];

/** V8 sizes a constructor's objects to fit the largest of its first few instances. */
function constructorFor(size: number): RecordConstructor {
  const make: unknown = Object.assign(function () {}, { prototype: Object.prototype });
  const sample = new (make as RecordConstructor)();
  for (let index = 0; index < size; index++) sample[`key${index}`] = undefined;
  return make as RecordConstructor;
}

/** An empty plain object that will get `size` keys. A small one takes about half the memory of `{}`. */
export function recordOfSize(size: number): UnknownRecord {
  return size < KEYS_OF_A_LITERAL ? new (constructors[size] ??= constructorFor(size))() : {};
}
