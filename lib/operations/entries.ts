import { STRUCT } from '../kinds/struct/struct-def.js';
import { demand } from '../model/options.js';
import type { Infer, StructDef } from '../model/shape.js';
import type { UnknownRecord } from '../values/brands.js';
import { get } from '../values/own-keys.js';

/** One `[name, value]` pair of a record. */
export type Entry<T> = {
  [Name in keyof T & string]-?: [name: Name, value: Exclude<T[Name], undefined>];
}[keyof T & string];

/** Invalid data must not cause an exception, so a value that cannot be read counts as absent. */
function read(record: unknown, name: string): unknown {
  try {
    return get(record as UnknownRecord, name);
  } catch {
    return undefined;
  }
}

/**
 * Returns the typed `[name, value]` pairs of a rich record in declared order, without absent
 * fields.
 */
export function entries<Def extends StructDef>(
  def: Def,
  record: NoInfer<Infer<Def>>,
): Entry<Infer<Def>>[] {
  demand('entries', 'the definition', def, STRUCT);
  const pairs = def.keys.map((name) => [name, read(record, name)]);
  return pairs.filter(([, value]) => value !== undefined) as Entry<Infer<Def>>[];
}
