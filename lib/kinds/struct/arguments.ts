// Validates the arguments of the functions that take a struct.
import { listSome, preview, quoteKey } from '../../errors/preview.js';
import { nodeOf } from '../../interpreter/node.js';
import { demand, misuse } from '../../model/options.js';
import { STRUCT, structOf, type StructDefinition } from './create-struct.js';

/** The definition of a struct. Throws for any other value. */
export function structDefinitionOf(where: string, def: unknown): StructDefinition {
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

/** Throws unless each of these is the name of one of a struct's fields. */
export function checkNames(
  where: string,
  names: readonly unknown[],
  { fields }: StructDefinition,
): void {
  const known = fields.map(({ name }) => name);
  for (const name of names) {
    if (!known.includes(name as string)) {
      misuse(where, `there is no field ${preview(name)} among ${listSome(known, quoteKey)}`);
    }
  }
}
