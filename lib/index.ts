export { conform, conformAsync, conformer, conformOrThrow } from './operations/conform.js';
export { entries, type Entry } from './operations/entries.js';
export { assert, is } from './operations/is.js';
export { parse } from './operations/parse.js';
export { simplifier, simplify } from './operations/simplify.js';
export { stringify, type StringifyOptions } from './operations/stringify.js';

export { dict, type DictField } from './kinds/dict.js';
export { discriminator, type DiscriminatorField } from './kinds/discriminator.js';
export { dynamic, type DynamicField } from './kinds/dynamic.js';
export { fromStandard, type StandardField } from './kinds/from-standard.js';
export { lazy, type LazyField } from './kinds/lazy.js';
export { mapOf, type MapField } from './kinds/map-of.js';
export { refine, type Verdict } from './kinds/refine.js';
export { setOf, type SetField } from './kinds/set-of.js';
export { partial, type Patch, type PatchField } from './kinds/struct/partial.js';
export { extend, loose, omit, pick, strict } from './kinds/struct/reshape.js';
export { transform, type TransformField } from './kinds/transform.js';
export { tuple, type TupleField } from './kinds/tuple.js';
export { union, type UnionField } from './kinds/union.js';
export { list, type ListField } from './kinds/list.js';
export { nested, type NestedField } from './kinds/nested.js';
export { structDef } from './kinds/struct/struct-def.js';
export type { Struct } from './kinds/struct/types.js';

export { bigint } from './kinds/bigint.js';
export { bool } from './kinds/bool.js';
export { bytes } from './kinds/bytes.js';
export { choice, type ChoiceField } from './kinds/choice.js';
export { date } from './kinds/date.js';
export { datetime } from './kinds/datetime.js';
export { fieldType, type FieldType } from './kinds/field-type.js';
export { int } from './kinds/int.js';
export { json } from './kinds/json.js';
export { num } from './kinds/num.js';
export { str } from './kinds/str.js';
export { rat } from './kinds/rat.js';

export { setCodegen, type Codegen } from './core/engine.js';
export type { Factory, FieldOptions } from './core/field-types.js';
export type { Format } from './core/format.js';
export type { Context } from './core/scope.js';
export type { Options } from './core/settings.js';
export type {
  Field,
  Infer,
  Input,
  Member,
  Presence,
  Shape,
  Simple,
  StructDef,
} from './core/shape.js';
export type { Issue, IssueCode, Path } from './errors/issue.js';
export { isStructError, StructError, type Position } from './errors/struct-error.js';
export type { Json, ReadonlyJson } from './values/json.js';

// An application's declarations must name these, and under pnpm it cannot import their packages.
export type { UTCDate } from '@date-fns/utc/date';
export type { Fraction } from './values/fraction.js';
