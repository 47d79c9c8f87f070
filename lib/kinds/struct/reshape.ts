// Functions that derive one struct from another. Each keeps the order of the fields.
import { nodeOf } from '../../interpreter/node.js';
import { demand } from '../../model/options.js';
import type { Infer, Member, StructDef } from '../../model/shape.js';
import { checkNames, structDefinitionOf, unrefined } from './arguments.js';
import { checkMembers, createStruct, hiddenKeysWith } from './create-struct.js';
import { emitKept } from './kept-keys.js';
import { membersOf } from './object-form.js';
import type {
  Extended,
  MaybeObjectForm,
  ObjectForm,
  ObjectStruct,
  Shapes,
  ShapesArgument,
  ShapesOf,
  Without,
} from './object-types.js';
import type { Deferred, FieldsOf, Flat, IsLoose, Keeping, Struct, StructOf } from './types.js';

/** A definition that keeps unknown keys. For an annotated one, only the record type is known. */
type Loosened<Def extends StructDef> = Def extends { '~loose': boolean }
  ? Def extends ObjectForm
    ? ObjectStruct<Def['~shapes'], true>
    : Struct<FieldsOf<Def>, true>
  : StructDef<Keeping<Infer<Def>, true>>;

/** The strict form of a loose definition. */
type Stricter<Def extends StructDef> = Def extends ObjectForm
  ? ObjectStruct<Def['~shapes']>
  : Struct<FieldsOf<Def>>;

/**
 * Returns a struct that rejects unknown keys, regardless of the call's options. Nested structs are
 * not affected.
 */
export function strict<Def extends StructDef>(
  def: Def,
): IsLoose<Def> extends true ? Stricter<Def> : Def {
  return createStruct('strict', {
    ...structDefinitionOf('strict', def),
    unknownKeys: 'reject',
  }) as never;
}

/**
 * Returns a struct that keeps unknown keys (passthrough) as `json` fields, regardless of the call's
 * options. Nested structs are not affected.
 */
export function loose<Def extends StructDef>(def: Def): Loosened<Def> {
  return createStruct('loose', {
    ...structDefinitionOf('loose', def),
    unknownKeys: 'keep',
    emitKept,
  }) as never;
}

/** Returns a struct with a further field for each property. One with an existing name replaces it. */
export function extend<Def extends ObjectForm | StructDef, More extends Shapes>(
  def: Def,
  more: ShapesArgument<More>,
): unknown extends More
  ? StructOf<More, More & Member, IsLoose<Def>>
  : Deferred<More, ObjectStruct<Extended<ShapesOf<Def>, More>, IsLoose<Def>>>;
/**
 * Returns a struct with additional fields. A field with an existing name replaces that field, in
 * the same position.
 */
export function extend<Def extends StructDef, const More extends readonly Member[], S = unknown>(
  def: Def & MaybeObjectForm<S>,
  ...more: More
): unknown extends S
  ? StructOf<
      FieldsOf<Def>['name'] | More[number]['name'],
      Exclude<FieldsOf<Def>, { name: More[number]['name'] }> | More[number],
      IsLoose<Def>
    >
  : Deferred<S, ObjectStruct<Extended<S, { [F in More[number] as F['name']]: F }>, IsLoose<Def>>>;
export function extend(def: unknown, ...args: unknown[]): unknown {
  const struct = structDefinitionOf('extend', def);
  const more = membersOf('extend', args);
  checkMembers('extend', more);
  const byName = new Map([...struct.fields, ...more].map((field) => [field.name, field]));
  return createStruct('extend', { ...struct, fields: [...byName.values()] });
}

function select(where: string, def: unknown, names: readonly string[], isKept: boolean): never {
  const struct = unrefined(where, def);
  demand(where, 'the names', names, ['a list', Array.isArray]);
  checkNames(where, names, struct);
  const fields = struct.fields.filter(({ name }) => names.includes(name) === isKept);
  // Otherwise a restricted field would be written after all, as an unknown key that is kept.
  const removed = struct.fields.filter(
    (field) => !fields.includes(field) && nodeOf(field).isRestricted,
  );
  return createStruct(where, {
    ...struct,
    fields,
    hiddenKeys: hiddenKeysWith(struct, removed),
  }) as never;
}

/** Returns a struct with only the named fields. */
export function pick<Def extends StructDef, const Name extends FieldsOf<Def>['name'], S = unknown>(
  def: Def & MaybeObjectForm<S>,
  names: readonly Name[],
): unknown extends S
  ? StructOf<Name, Extract<FieldsOf<Def>, { name: Name }>, IsLoose<Def>>
  : Deferred<S, ObjectStruct<Flat<Pick<S, Name & keyof S>>, IsLoose<Def>>> {
  return select('pick', def, names, true);
}

/** Returns a struct without the named fields. */
export function omit<Def extends StructDef, const Name extends FieldsOf<Def>['name'], S = unknown>(
  def: Def & MaybeObjectForm<S>,
  names: readonly Name[],
): unknown extends S
  ? StructOf<
      Exclude<FieldsOf<Def>['name'], Name>,
      Exclude<FieldsOf<Def>, { name: Name }>,
      IsLoose<Def>
    >
  : Deferred<S, ObjectStruct<Without<S, Name>, IsLoose<Def>>> {
  return select('omit', def, names, false);
}
