// Functions that derive one struct from another. Each keeps the order of the fields.
import { listSome, preview, quoteKey } from '../../errors/preview.js';
import { nodeOf } from '../../interpreter/node.js';
import { demand, misuse } from '../../model/options.js';
import type { Member, StructDef } from '../../model/shape.js';
import {
  checkMembers,
  createStruct,
  STRUCT,
  structOf,
  type StructDefinition,
} from './struct-def.js';
import type { FieldsOf, IsLoose, Loosened, Struct, StructOf } from './types.js';

/** The definition of a struct. Throws for any other value. */
function structDefinitionOf(where: string, def: unknown): StructDefinition {
  demand(where, 'the definition', def, STRUCT);
  return structOf(nodeOf(def)) as StructDefinition;
}

/**
 * Like `structDefinitionOf`, but also throws for a refined struct, whose rule may need any field.
 */
export function unrefined(where: string, def: unknown): StructDefinition {
  const struct = structDefinitionOf(where, def);
  if (struct.refined) {
    misuse(
      where,
      `the struct is refined, and its rule may need any field; call ${where} first, then refine`,
    );
  }
  return struct;
}

/**
 * Returns a struct that rejects unknown keys, regardless of the call's options. Nested structs are
 * not affected.
 */
export function strict<Def extends StructDef>(
  def: Def,
): IsLoose<Def> extends true ? Struct<FieldsOf<Def>> : Def {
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
  }) as never;
}

/**
 * Returns a struct with additional fields. A field with an existing name replaces that field, in
 * the same position.
 */
export function extend<Def extends StructDef, const More extends readonly Member[]>(
  def: Def,
  ...more: More
): StructOf<
  FieldsOf<Def>['name'] | More[number]['name'],
  Exclude<FieldsOf<Def>, { name: More[number]['name'] }> | More[number],
  IsLoose<Def>
> {
  const struct = structDefinitionOf('extend', def);
  checkMembers('extend', more);
  const byName = new Map([...struct.fields, ...more].map((field) => [field.name, field]));
  return createStruct('extend', { ...struct, fields: [...byName.values()] }) as never;
}

function select(where: string, def: StructDef, names: readonly string[], isKept: boolean): never {
  const struct = unrefined(where, def);
  demand(where, 'the names', names, ['a list', Array.isArray]);
  for (const name of names) {
    if (!def.keys.includes(name)) {
      misuse(where, `there is no field ${preview(name)} among ${listSome(def.keys, quoteKey)}`);
    }
  }
  const fields = struct.fields.filter(({ name }) => names.includes(name) === isKept);
  return createStruct(where, { ...struct, fields }) as never;
}

/** Returns a struct with only the named fields. */
export function pick<Def extends StructDef, const Name extends FieldsOf<Def>['name']>(
  def: Def,
  names: readonly Name[],
): StructOf<Name, Extract<FieldsOf<Def>, { name: Name }>, IsLoose<Def>> {
  return select('pick', def, names, true);
}

/** Returns a struct without the named fields. */
export function omit<Def extends StructDef, const Name extends FieldsOf<Def>['name']>(
  def: Def,
  names: readonly Name[],
): StructOf<
  Exclude<FieldsOf<Def>['name'], Name>,
  Exclude<FieldsOf<Def>, { name: Name }>,
  IsLoose<Def>
> {
  return select('omit', def, names, false);
}
