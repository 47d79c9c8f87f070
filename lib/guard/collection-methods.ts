// The methods of a guarded `Set` or `Map`. The built-in methods throw on a proxy.
import { isObject } from '../values/brands.js';
import type { Methods } from './array-methods.js';
import { addition, mapping, removal } from './edits.js';
import type { GuardedRecord } from './guarded-record.js';

type SetOrMap = Set<unknown> | Map<unknown, unknown>;

/** The set methods that newer runtimes add. None of them mutates the set. */
const SET_ALGEBRA = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
];

/** Maps an object that was written or handed out to the key or item that the collection stores. */
class Keys {
  readonly #written = new WeakMap<object, unknown>();

  constructor(
    readonly collection: SetOrMap,
    readonly owner: GuardedRecord,
  ) {}

  /** The stored key that corresponds to this key, or the key itself if there is none. */
  own(key: unknown): unknown {
    const found = [this.owner.originalOf(key), isObject(key) ? this.#written.get(key) : key];
    return found.find((each) => this.collection.has(each)) ?? key;
  }

  /** Notes that the collection's last key is a copy of this one. */
  added(key: unknown): void {
    if (isObject(key)) this.#written.set(key, [...this.collection.keys()].at(-1));
  }
}

function sharedMethods(
  keys: Keys,
): Methods & Record<'entries' | 'values', () => Iterable<unknown>> {
  const { collection, owner } = keys;
  function* shown(parts: Iterable<unknown>): Generator {
    for (const part of parts) yield owner.handOut(part, collection);
  }
  function* entries(): Generator<unknown[]> {
    for (const entry of collection.entries()) yield [...shown(entry)];
  }
  return {
    entries,
    keys: () => shown(collection.keys()),
    values: () => shown(collection.values()),
    forEach(visit: (value: unknown, key: unknown, whole: unknown) => void, self?: unknown) {
      for (const [key, value] of entries()) {
        visit.call(self, value, key, owner.handOut(collection));
      }
    },
    has: (key: unknown) => collection.has(keys.own(key)),
    delete(key: unknown) {
      const own = keys.own(key);
      const isThere = collection.has(own);
      if (isThere) owner.write(collection, removal(collection, [own]));
      return isThere;
    },
    clear() {
      owner.write(collection, removal(collection, [...collection.keys()]));
    },
  };
}

/** The methods of one set. */
export function setMethods(set: Set<unknown>, owner: GuardedRecord): Methods {
  const keys = new Keys(set, owner);
  const shared = sharedMethods(keys);
  const onCopy = (name: string) => (other: never) =>
    (new Set(shared.values()) as unknown as Methods)[name]?.(other);
  return {
    ...shared,
    ...Object.fromEntries(
      SET_ALGEBRA.filter((name) => name in set).map((name) => [name, onCopy(name)]),
    ),
    [Symbol.iterator]: shared.values,
    add(item: unknown) {
      if (!set.has(keys.own(item))) {
        owner.write(set, addition(set, item));
        keys.added(item);
      }
      return owner.handOut(set);
    },
  };
}

/** The methods of one map. */
export function mapMethods(map: Map<unknown, unknown>, owner: GuardedRecord): Methods {
  const keys = new Keys(map, owner);
  const shared = sharedMethods(keys);
  return {
    ...shared,
    [Symbol.iterator]: shared.entries,
    get: (key: unknown) => owner.handOut(map.get(keys.own(key)), map),
    set(key: unknown, value: unknown) {
      const own = keys.own(key);
      const isNew = !map.has(own);
      if (!owner.isViewOf(value, map.get(own))) owner.write(map, mapping(map, own, value));
      if (isNew) keys.added(key);
      return owner.handOut(map);
    },
  };
}
