// Caches whose keys may come from the data, so each is cleared when it is full. They do not
// keep `undefined`.
import { copyString } from './strings.js';

function recall<Key, Value>(
  known: Map<Key, Value>,
  most: number,
  key: Key,
  compute: (key: Key) => Value,
): Value {
  let value = known.get(key);
  if (value !== undefined) return value;
  const ownKey = typeof key === 'string' ? (copyString(key) as Key) : key;
  value = compute(ownKey);
  if (value === undefined) return value;
  if (known.size === most) known.clear();
  known.set(ownKey, value);
  return value;
}

/** Caches up to `most` results of a pure function. */
export function remembering<Key, Value>(
  compute: (key: Key) => Value,
  most = 8192,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => recall(known, most, key, compute);
}

/** Makes a cache that has up to `most` values for each owner, for as long as that owner lives. */
export function cacheByOwner<Value>(
  most: number,
): (owner: object, key: string, compute: () => Value) => Value {
  const caches = new WeakMap<object, Map<string, Value>>();
  return (owner, key, compute) => {
    let known = caches.get(owner);
    if (!known) caches.set(owner, (known = new Map<string, Value>()));
    return recall(known, most, key, compute);
  };
}
