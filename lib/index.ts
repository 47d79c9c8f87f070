export { conform, conformAsync, conformer, conformOrThrow } from './operations/conform.js';
export { entries, type Entry } from './operations/fields.js';
export { fieldsOf } from './operations/fields.js';
export { assert, is } from './operations/is.js';
export { parse } from './operations/parse-and-stringify.js';
export { simplifier, simplify } from './operations/simplify.js';
export { simplified, type Simplified } from './operations/simplified.js';
export { stringify, type StringifyOptions } from './operations/parse-and-stringify.js';
export { withOptions } from './operations/with-options.js';

export { dict, type DictField } from './kinds/containers/dict.js';
export { discriminator } from './kinds/unions/discriminator.js';
export type { DiscriminatorField } from './kinds/unions/discriminator-types.js';
export { dynamic, type DynamicField } from './kinds/wrappers/dynamic.js';
export { fromStandard, type StandardField } from './kinds/scalars/from-standard.js';
export { instance, type InstanceField } from './kinds/wrappers/instance.js';
export { lazy, type LazyField } from './kinds/wrappers/lazy.js';
export { mapOf, type MapField } from './kinds/containers/map-of.js';
export { refine, type Verdict } from './kinds/wrappers/refine.js';
export { setOf, type SetField } from './kinds/containers/set-of.js';
export { partial, type Patch, type PatchField } from './kinds/struct/partial.js';
export { renameKeys } from './kinds/struct/rename-keys.js';
export type { KeyStyle } from './kinds/struct/key-style.js';
export type { Renamed, RenamedField, RenamedParts } from './kinds/struct/renamed-types.js';
export { required, type RequiredField } from './kinds/struct/required.js';
export { extend, loose, omit, pick, strict } from './kinds/struct/reshape.js';
export { transform, type TransformField } from './kinds/wrappers/transform.js';
export { tuple, type TupleField } from './kinds/containers/tuple.js';
export { union, type UnionField } from './kinds/unions/union.js';
export { list, type ListField } from './kinds/containers/list.js';
export { nested, type NestedField } from './kinds/wrappers/nested.js';
export { structDef } from './kinds/struct/struct-def.js';
export { view } from './kinds/views/view.js';
export type { Viewed } from './kinds/views/viewed-types.js';
export type { ObjectStruct } from './kinds/struct/object-types.js';
export type { Struct, StructOf } from './kinds/struct/types.js';

export { bigint } from './kinds/scalars/bigint.js';
export { bool } from './kinds/scalars/bool.js';
export { bytes } from './kinds/scalars/bytes.js';
export { choice, type ChoiceField } from './kinds/scalars/choice.js';
export { date } from './kinds/scalars/date.js';
export { datetime } from './kinds/scalars/datetime.js';
export { fieldType, type FieldType } from './kinds/scalars/field-type.js';
export { int } from './kinds/scalars/int.js';
export { json } from './kinds/scalars/json.js';
export { num } from './kinds/scalars/num.js';
export { str } from './kinds/scalars/str.js';
export { rat } from './kinds/scalars/rat.js';

export { setCodegen, type Codegen } from './engine/codegen.js';
export type { Brand, Factory, FieldOptions } from './fields/field-types.js';
export type { Format } from './model/format.js';
export type { Context } from './model/context.js';
export type { AsyncOptions, Options, SimplifyOptions } from './model/settings.js';
export type { FieldInfo, ShapeInfo, StructInfo } from './model/shape-info.js';
export type {
  Accepted,
  Field,
  Infer,
  Input,
  Member,
  Presence,
  Shape,
  Simple,
  StructDef,
} from './model/shape.js';
export type { Issue, IssueCode, Path } from './errors/issue.js';
export { isStructError, StructError, type Position } from './errors/struct-error.js';
export type { Json, ReadonlyJson } from './values/json.js';

// An application's declarations must refer to these types, and under pnpm it cannot import their
// packages.
export type { UTCDate } from '@date-fns/utc/date';
export type { Fraction } from './values/ratio.js';
