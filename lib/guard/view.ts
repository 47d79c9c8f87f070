// The proxy of a container. Assignment needs no trap of its own, as it calls `defineProperty`.
import type { UnknownRecord } from '../values/brands.js';
import { arrayMethods, type Methods } from './array-methods.js';
import { mapMethods, setMethods } from './collection-methods.js';
import { containerTypeOf, type Container, type ContainerType } from './containers.js';
import { assignment, refuse, replacement, type Edit } from './edits.js';
import type { GuardedRecord, View } from './guarded-record.js';

const METHODS: Readonly<
  Record<ContainerType, (container: never, owner: GuardedRecord) => Methods>
> = {
  array: arrayMethods,
  set: setMethods,
  map: mapMethods,
  record: () => ({}),
};

const STAYS_PLAIN =
  'a guarded record allows only plain data properties and cannot be frozen; use unguard for a copy';

/** Adds at most one hole: that is enough to fail, and a new length may ask for billions. */
function listEdit(list: unknown[], key: string, value: unknown): Edit {
  const { length } = list;
  if (key === 'length') {
    const wanted = Number(value);
    if (wanted >>> 0 !== wanted) refuse('type', 'a length must be a whole number', key);
    return replacement(list, Math.min(wanted, length), length, wanted > length ? [undefined] : []);
  }
  if (!/^(0|[1-9]\d*)$/.test(key)) {
    refuse('unknown_key', 'a list cannot have named properties', key);
  }
  const index = Number(key);
  if (index > length) return replacement(list, length, length, [undefined]);
  return replacement(list, index, Math.min(index + 1, length), [value]);
}

function editOf(container: Container, key: string | symbol, value: unknown): Edit {
  const sort = containerTypeOf(container);
  if (typeof key === 'symbol' || sort === 'set' || sort === 'map') {
    refuse('unknown_key', 'unknown key', key);
  }
  return sort === 'array'
    ? listEdit(container as unknown[], key, value)
    : assignment(container as UnknownRecord, key, value);
}

/** Makes the proxy that passes each read and write to the owner of the record. */
export const view: View = (container, owner) => {
  const sort = containerTypeOf(container) as ContainerType;
  const methods = METHODS[sort](container as never, owner);
  const part = (key: string | symbol): unknown =>
    owner.handOut(
      Reflect.get(container, key),
      container,
      sort === 'record' ? String(key) : undefined,
    );

  return new Proxy(container, {
    get(_, key): unknown {
      if (Object.hasOwn(container, key)) return part(key);
      return Object.hasOwn(methods, key) ? methods[key] : Reflect.get(container, key);
    },
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(container, key);
      return descriptor && { ...descriptor, value: part(key) };
    },
    defineProperty(_, key, descriptor) {
      const { writable, enumerable, configurable } = descriptor;
      if (!('value' in descriptor) || [writable, enumerable, configurable].includes(false)) {
        refuse('type', STAYS_PLAIN, key);
      }
      if (owner.isViewOf(descriptor.value, Reflect.get(container, key))) return true;
      owner.write(container, editOf(container, key, descriptor.value));
      return true;
    },
    deleteProperty(_, key) {
      if (Object.hasOwn(container, key)) owner.write(container, editOf(container, key, undefined));
      return true;
    },
    preventExtensions: () => refuse('type', STAYS_PLAIN),
    setPrototypeOf: () => refuse('type', STAYS_PLAIN),
  });
};
