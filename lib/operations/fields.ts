// The fields of a struct, and their values in a record, in declared order.
import { STRUCT } from '../kinds/struct/struct-def.js';
import type { FieldsOf } from '../kinds/struct/types.js';
import { infoOf } from '../model/inspect.js';
import { demand } from '../model/options.js';
import type { FieldInfo, StructInfo } from '../model/shape-info.js';
import type { Infer, StructDef } from '../model/shape.js';
import type { UnknownRecord } from '../values/brands.js';
import { get } from '../values/own-keys.js';

/**
 * Returns a struct's fields in declared order, for introspection, as a union that narrows by
 * `kind`. A kind from `fieldType` is reported as `'custom'`.
 */
export function fieldsOf<Def extends StructDef>(
  def: Def,
): readonly FieldInfo<FieldsOf<Def>['name'], FieldsOf<Def>['key']>[] {
  demand('fieldsOf', 'the definition', def, STRUCT);
  return (infoOf(def) as StructInfo).fields;
}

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
