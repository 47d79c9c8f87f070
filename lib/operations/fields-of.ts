import { STRUCT } from '../kinds/struct/struct-def.js';
import type { FieldsOf } from '../kinds/struct/types.js';
import { infoOf } from '../model/inspect.js';
import { demand } from '../model/options.js';
import type { FieldInfo, StructInfo } from '../model/shape-info.js';
import type { StructDef } from '../model/shape.js';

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
