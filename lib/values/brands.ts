// Values may come from other realms or other copies of a package, where `instanceof` is false.

/** An object whose keys have not been validated yet. */
export type UnknownRecord = Record<string, unknown>;

/** The tags of the built-in objects that keep their data outside their properties. */
const NOT_RECORDS =
  /^(Date|(Weak)?(Map|Set)|WeakRef|FinalizationRegistry|Promise|URLSearchParams|FormData|Headers|(Shared)?ArrayBuffer|String|Number|Boolean|BigInt|Symbol|(Readable|Writable|Transform)Stream|(Async)?Generator|.*Iterator( Helper)?|NumberText)$/;

/** The name of a value's built-in class, such as `Date` or `Map`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether this is an object, and not `null`. */
export function isObject(value: unknown): value is UnknownRecord {
  return typeof value === 'object' && value !== null;
}

/** Whether this is the name of a built-in class that keeps its data outside its properties. */
export function isOpaqueClass(name: string): boolean {
  return NOT_RECORDS.test(name);
}

/**
 * Whether this is an object whose data is in named properties, unlike an array, a `Map` or
 * `FormData`.
 */
export function isRecord(value: unknown): value is UnknownRecord {
  return (
    isObject(value) &&
    (Object.getPrototypeOf(value) === Object.prototype ||
      !(Array.isArray(value) || ArrayBuffer.isView(value) || isOpaqueClass(tagOf(value))))
  );
}

/** Whether this is a plain object, as created by a literal or by `JSON.parse`. */
export function isPlainObject(value: unknown): value is UnknownRecord {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether this is a `Uint8Array` or a `Buffer`. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    ArrayBuffer.isView(value) && (value instanceof Uint8Array || tagOf(value) === 'Uint8Array')
  );
}

/**
 * Returns whether this is a promise, and if so suppresses its rejection, as nothing will await it.
 */
export function dismissPromise(value: unknown): boolean {
  const isPromise = isObject(value) && typeof value.then === 'function';
  if (isPromise) Promise.resolve(value).catch(() => undefined);
  return isPromise;
}

/** The time of a `Date` (`NaN` if it is invalid), or `undefined` for any other value. */
export function timeOf(value: unknown): number | undefined {
  if (!isObject(value)) return undefined;
  // No built-in `Date` has a `toStringTag`, and reading one might run a getter.
  const mayBeDate =
    value instanceof Date || (!(Symbol.toStringTag in value) && tagOf(value) === 'Date');
  if (!mayBeDate) return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}

/** The messages of V8, JavaScriptCore and SpiderMonkey for a full call stack. */
const OVERFLOWS = [
  'Maximum call stack size exceeded',
  'Maximum call stack size exceeded.',
  'too much recursion',
];

/** Whether this is the error that the runtime throws when the call stack is full. */
export function isStackOverflow(thrown: unknown): boolean {
  try {
    // No RegExp here: V8 ends the process if the stack runs out while it compiles one.
    const { name, message } = thrown as Error;
    return (name === 'RangeError' || name === 'InternalError') && OVERFLOWS.includes(message);
  } catch {
    return false;
  }
}
