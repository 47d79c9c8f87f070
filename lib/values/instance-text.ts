import { isObject, isPlainObject, timeOf } from './brands.js';

/**
 * The text that a class instance gives by `toJSON()`, as a decimal, a day or an id of another
 * library does. A `Date` and bytes are values of their own kinds.
 */
export function instanceText(value: unknown): string | undefined {
  if (!isObject(value) || ArrayBuffer.isView(value)) return undefined;
  try {
    if (isPlainObject(value) || timeOf(value) !== undefined) return undefined;
    const text = (value as { toJSON?: () => unknown }).toJSON?.();
    return typeof text === 'string' ? text : undefined;
  } catch {
    // Then it has no text, and is refused like any other object.
    return undefined;
  }
}
