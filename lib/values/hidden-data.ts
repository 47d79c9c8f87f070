import { isPlainObject, tagOf } from './brands.js';
import { prototypesOf } from './instances.js';

/**
 * Whether a getter returns something that the own properties do not hold, such as a private field.
 * If so, it gives something else on a copy of them.
 */
function readsHiddenData(instance: object, key: string): boolean {
  const read = (receiver: object): unknown => {
    try {
      return Reflect.get(instance, key, receiver);
    } catch {
      return undefined;
    }
  };
  const copy = Object.setPrototypeOf(
    { ...instance },
    Object.getPrototypeOf(instance) as object,
  ) as object;
  const [value, ofCopy, again] = [read(instance), read(copy), read(instance)];
  if (ofCopy === undefined) return value !== undefined;
  // A getter that reads the clock, or builds a new object, also differs from itself.
  return Object.is(value, again) && !Object.is(value, ofCopy);
}

/** Whether an instance has data that `Object.keys` does not list, as a `URL` or an `Error` has. */
export function hasHiddenData(record: object): boolean {
  if (isPlainObject(record)) return false;
  if (tagOf(record) === 'Error') return true;
  const hasOwnKeys = Object.keys(record).length > 0;
  return [record, ...prototypesOf(record).slice(0, -1)].some((holder) => {
    // `Object.create(defaults)` inherits data, whereas a class's prototype may have constants.
    const isDefaults = holder !== record && !Object.hasOwn(holder, 'constructor');
    return Object.getOwnPropertyNames(holder).some((key) => {
      if (Object.prototype.propertyIsEnumerable.call(record, key)) return false;
      const descriptor = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
      if ('get' in descriptor) return !hasOwnKeys || readsHiddenData(record, key);
      const isData = descriptor.value !== undefined && typeof descriptor.value !== 'function';
      return isData && (isDefaults || !hasOwnKeys);
    });
  });
}
