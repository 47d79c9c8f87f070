// Advice for the field options of other libraries, in compile errors and at run time.
import { get } from '../values/own-keys.js';

/** Our equivalents of other libraries' option names. One is suggested if the kind has it. */
export const COUNTERPARTS = {
  nullable: 'maybe',
  allowNull: 'maybe',
  defaultValue: 'default',
  min: 'minLength',
  max: 'maxLength',
  minLength: 'min',
  maxLength: 'max',
  minimum: 'min',
  maximum: 'max',
  gte: 'min',
  lte: 'max',
  gt: 'exclusiveMin',
  lt: 'exclusiveMax',
  minItems: 'minLength',
  maxItems: 'maxLength',
  nonempty: 'minLength',
  uniqueItems: 'unique',
  regex: 'pattern',
  matches: 'pattern',
  refine: 'check',
  validate: 'check',
  alias: 'aliases',
  rename: 'key',
  describe: 'description',
  coerce: 'exact',
  strict: 'exact',
  error: 'message',
  email: 'format',
  url: 'format',
  uuid: 'format',
} as const;

/** Advice for the option names that have no single equivalent. */
export const FIXES = {
  nullish: 'use optional and maybe',
  required: 'a field is required unless it has optional',
  enum: 'use the kind choice',
  oneOf: 'use the kind choice',
  transform: 'use the function transform, or the option read',
} as const;

/** What to do in place of an unknown option, for a kind that has the `known` ones. */
export function fixForOption(name: string, known: object): string | undefined {
  const counterpart = get(COUNTERPARTS, name) as string | undefined;
  const isKnown = counterpart !== undefined && Object.hasOwn(known, counterpart);
  return isKnown ? `use ${counterpart}` : (get(FIXES, name) as string | undefined);
}
