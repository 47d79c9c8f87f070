import type { UnknownRecord } from './brands.js';

type RecordConstructor = new () => UnknownRecord;

/** V8 reserves room for this many keys in every `{}`. */
const KEYS_OF_A_LITERAL = 4;

const constructors: RecordConstructor[] = [];

/** V8 sizes a constructor's objects to fit the largest of its first few instances. */
function constructorFor(size: number): RecordConstructor {
  const make: unknown = Object.assign(function () {}, { prototype: Object.prototype });
  const sample = new (make as RecordConstructor)();
  for (let index = 0; index < size; index++) sample[`key${index}`] = undefined;
  return make as RecordConstructor;
}

/** An empty plain object that will get `size` keys. A small one takes about half the memory of `{}`. */
export function recordOfSize(size: number): UnknownRecord {
  return size < KEYS_OF_A_LITERAL ? new (constructors[size] ??= constructorFor(size))() : {};
}
