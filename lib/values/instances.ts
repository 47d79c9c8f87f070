// What can be learnt from an instance of any class: its name, its text, a copy.
import { isObject, isPlainObject, timeOf } from './brands.js';

/** An own property's value, or `undefined` if it is a getter, which is never called. */
export function dataProperty(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** A proxy can make a prototype chain that never ends. */
const MOST_PROTOTYPES = 20;

/** An object's prototypes, nearest first. */
export function prototypesOf(value: object): object[] {
  const chain: object[] = [];
  let prototype = Object.getPrototypeOf(value) as object | null;
  while (prototype && chain.push(prototype) < MOST_PROTOTYPES) {
    prototype = Object.getPrototypeOf(prototype) as object | null;
  }
  return chain;
}

/** The name of an object's nearest named class, read without running any of its getters. */
export function classNameOf(value: object): string | undefined {
  for (const prototype of prototypesOf(value)) {
    const constructor = dataProperty(prototype, 'constructor');
    // Iterators have a tag and no constructor.
    const name =
      typeof constructor === 'function'
        ? dataProperty(constructor, 'name')
        : dataProperty(prototype, Symbol.toStringTag);
    if (typeof name === 'string' && name !== '') return name === 'Object' ? undefined : name;
  }
  return undefined;
}

/**
 * The string that an instance's `toJSON()` returns, as for another library's decimal, date or id.
 * `Date`s and bytes are excluded, as they have their own kinds.
 */
export function instanceText(value: unknown): string | undefined {
  if (!isObject(value) || ArrayBuffer.isView(value)) return undefined;
  try {
    if (isPlainObject(value) || timeOf(value) !== undefined) return undefined;
    const text = (value as { toJSON?: () => unknown }).toJSON?.();
    return typeof text === 'string' ? text : undefined;
  } catch {
    // If it throws, the instance has no text, and is rejected like any other object.
    return undefined;
  }
}

/** The symbol that date-fns uses to construct a `Date` of the same class and time zone. */
const CONSTRUCT_FROM = /* @__PURE__ */ Symbol.for('constructDateFrom');

/** A copy of a `Date`, in its zone if it has one, and else of the class `Class`. */
export function copyDate(
  date: Date & { [CONSTRUCT_FROM]?: (time: number) => Date },
  Class: DateConstructor = Date,
): Date {
  const time = timeOf(date) as number;
  return date[CONSTRUCT_FROM]?.(time) ?? new Class(time);
}
