import type { StructDef } from '../index.js';
import { schemaOf, type Schema } from './translation.js';

/** A member of an object. At most one of its keys may be present. */
export interface Property {
  readonly keys: readonly string[];
  readonly schema: Schema;
  readonly isRequired: boolean;
}

/** Accepts an object with one of a member's keys, or with none if it is not required. */
function oneKeyOf({ keys, isRequired }: Property): Schema {
  // Ajv's strict mode wants a required key to be among the properties beside it.
  const each = keys.map((key) => ({ properties: { [key]: {} }, required: [key] }));
  return { oneOf: isRequired ? each : [...each, { not: { anyOf: each } }] };
}

/** The schema of an object with these members. */
export function objectSchema(
  members: readonly Property[],
  unknownKeys: StructDef['unknownKeys'],
): Schema {
  const aliased = members.filter(({ keys }) => keys.length > 1);
  const required = members.flatMap(({ keys, isRequired }) =>
    isRequired && keys.length === 1 ? keys : [],
  );
  return schemaOf({
    type: 'object',
    properties: Object.fromEntries(
      members.flatMap(({ keys, schema }) => keys.map((key) => [key, schema])),
    ),
    required: required.length > 0 ? required : undefined,
    allOf: aliased.length > 0 ? aliased.map(oneKeyOf) : undefined,
    additionalProperties: unknownKeys && unknownKeys === 'keep',
  });
}
