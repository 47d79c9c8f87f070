import { isObject, isPlainObject, timeOf } from './brands.js';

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
