import { passesSafely } from '../../interpreter/callback.js';
import { isObject } from '../../values/brands.js';
import { prototypesOf } from '../../values/class-name.js';

/**
 * How many classes above a value's own is the class that a transform's `is` tests for. An empty
 * instance of each class shows that, unless `is` looks at fields, in which case this returns `NaN`.
 */
export function classDistance(value: unknown, is: (value: never) => unknown): number {
  const chain = isObject(value) ? prototypesOf(value) : [];
  const firstRejected = chain.findIndex((prototype) => !passesSafely(is, Object.create(prototype)));
  return firstRejected > 0 ? firstRejected - 1 : NaN;
}
