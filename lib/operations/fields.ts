// The fields of a struct, and their values in a record, in declared order.
import { nodeOf } from '../interpreter/node.js';
import { STRUCT } from '../kinds/struct/create-struct.js';
import type { FieldsOf } from '../kinds/struct/types.js';
import { infoOf } from '../model/inspect.js';
import { demand } from '../model/options.js';
import type { FieldInfo, StructInfo } from '../model/shape-info.js';
import { isShape, type Infer, type StructDef } from '../model/shape.js';
import type { UnknownRecord } from '../values/brands.js';
import { get } from '../values/own-keys.js';

/** The shape that `instance` returns, under any name or keys. */
interface InstanceOf<Def, Instance = unknown> {
  readonly instanceOf: { readonly prototype: Instance };
  readonly shape: Def;
}

/** The struct that a definition is, or that an `instance` has. Throws for any other value. */
function structIn(where: string, def: unknown): StructDef {
  const definition = isShape(def) ? nodeOf(def).definition : undefined;
  const struct = definition?.instanceOf ? definition.shape : def;
  demand(where, 'the definition', struct, ['a structDef(…) or an instance(…)', STRUCT[1]]);
  return struct as StructDef;
}

/**
 * Returns a struct's fields in declared order, for introspection, as a union that narrows by
 * `kind`. A kind from `fieldType` is reported as `'custom'`.
 */
export function fieldsOf<Def extends StructDef>(
  def: Def | InstanceOf<Def>,
): readonly FieldInfo<FieldsOf<Def>['name'], FieldsOf<Def>['key']>[] {
  return (infoOf(structIn('fieldsOf', def)) as StructInfo).fields;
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
 * Returns the typed `[name, value]` pairs of a rich record or an instance in declared order, without absent
 * fields.
 */
export function entries<Def extends StructDef, Instance = never>(
  def: Def | InstanceOf<Def, Instance>,
  record: NoInfer<Infer<Def> | Instance>,
): Entry<Infer<Def>>[] {
  const pairs = structIn('entries', def).keys.map((name) => [name, read(record, name)]);
  return pairs.filter(([, value]) => value !== undefined) as Entry<Infer<Def>>[];
}
