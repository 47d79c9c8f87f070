import { passesSafely } from '../../interpreter/callback.js';
import { isObject } from '../../values/brands.js';
import { prototypesOf } from '../../values/class-name.js';

type Is = (value: never) => unknown;

const distances = /* @__PURE__ */ new WeakMap<Is, WeakMap<object, number>>();

function measure(value: object, is: Is): number {
  const chain = prototypesOf(value);
  const farthest = chain.findLastIndex((prototype) => passesSafely(is, Object.create(prototype)));
  return farthest >= 0 && farthest < chain.length - 1 ? farthest : NaN;
}

/**
 * How many classes above a value's own is the class that a transform's `is` tests for. An empty
 * instance of each class shows that, unless `is` looks at fields, in which case this returns `NaN`.
 */
export function classDistance(value: unknown, is: Is): number {
  const prototype = isObject(value) && (Object.getPrototypeOf(value) as object | null);
  if (!prototype) return NaN;
  let known = distances.get(is);
  if (!known) distances.set(is, (known = new WeakMap()));
  if (!known.has(prototype)) known.set(prototype, measure(value, is));
  return known.get(prototype) as number;
}
