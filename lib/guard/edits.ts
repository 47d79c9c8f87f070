// Writes represented as values, so that each can be tried on a copy before it is applied.
import { withStack } from '../errors/struct-error.js';
import { StructError, type IssueCode } from '../index.js';
import type { UnknownRecord } from '../values/brands.js';
import { get, put } from '../values/own-keys.js';
import type { Container } from './containers.js';

/** The most arguments that can safely be spread into one call. */
const MOST_ARGUMENTS = 10_000;

/** One write to one container. */
export interface Edit<C extends Container = Container> {
  /** The values that are written, in a container of the same type. */
  readonly added: C;
  readonly removed: readonly unknown[];
  /** The key that is written, for a record. */
  readonly key?: string;
  /** The size that a list, set or map will have. */
  readonly size?: number;
  /** Applies the write, using the given values instead of `this.added`. */
  apply(container: C, added: C): void;
  /** Extracts the added values from a validated copy of the updated container. */
  find(copy: C): C;
}

/** Sets a record's key. `undefined` means absent, so it deletes the key. */
export function assignment(
  record: UnknownRecord,
  key: string,
  value: unknown,
): Edit<UnknownRecord> {
  return {
    added: { [key]: value },
    removed: [get(record, key)],
    key,
    apply(target, added) {
      if (get(added, key) === undefined) Reflect.deleteProperty(target, key);
      else put(target, key, added[key]);
    },
    find: (copy) => ({ [key]: get(copy, key) }),
  };
}

/** Replaces the items from `start` up to `end`. */
export function replacement(
  list: unknown[],
  start: number,
  end: number,
  items: unknown[],
): Edit<unknown[]> {
  return {
    added: items,
    removed: list.slice(start, end),
    size: list.length - (end - start) + items.length,
    apply(target, added) {
      target.splice(start, end - start, ...added.slice(0, MOST_ARGUMENTS));
      for (let at = MOST_ARGUMENTS; at < added.length; at += MOST_ARGUMENTS) {
        target.splice(start + at, 0, ...added.slice(at, at + MOST_ARGUMENTS));
      }
    },
    find: (copy) => copy.slice(start, start + items.length),
  };
}

/** Reorders a list's items. They keep their identity, so references to them stay valid. */
export function reordering(ordered: readonly unknown[]): Edit<unknown[]> {
  return {
    added: [],
    removed: [],
    size: ordered.length,
    apply(target) {
      ordered.forEach((item, index) => (target[index] = item));
    },
    find: () => [],
  };
}

/** Adds an item that a set does not have. */
export function addition(set: Set<unknown>, item: unknown): Edit<Set<unknown>> {
  return {
    added: new Set([item]),
    removed: [],
    size: set.size + 1,
    apply(target, [copy]) {
      target.add(copy);
    },
    find: (copy) => new Set([...copy].slice(-1)),
  };
}

/** Sets a map's key. */
export function mapping(
  map: Map<unknown, unknown>,
  key: unknown,
  value: unknown,
): Edit<Map<unknown, unknown>> {
  const isNew = !map.has(key);
  return {
    added: new Map([[key, value]]),
    removed: [map.get(key)],
    size: map.size + Number(isNew),
    apply(target, added) {
      for (const [keyCopy, valueCopy] of added) target.set(isNew ? keyCopy : key, valueCopy);
    },
    find(copy) {
      const index = isNew ? map.size : [...map.keys()].indexOf(key);
      return new Map([...copy].slice(index, index + 1));
    },
  };
}

/** Removes items from a set, or keys from a map. All of them must be present. */
export function removal<C extends Set<unknown> | Map<unknown, unknown>>(
  collection: C,
  keys: readonly unknown[],
): Edit<C> {
  const empty = (collection instanceof Map ? new Map() : new Set()) as C;
  return {
    added: empty,
    removed: collection instanceof Map ? keys.flatMap((key) => [key, collection.get(key)]) : keys,
    size: collection.size - keys.length,
    apply(target) {
      for (const key of keys) target.delete(key);
    },
    find: () => empty,
  };
}

/** Throws for a write that no definition allows. */
export function refuse(code: IssueCode, message: string, key?: string | symbol): never {
  throw withStack(
    new StructError([{ code, path: key === undefined ? [] : [String(key)], message }]),
  );
}
