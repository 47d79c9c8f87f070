// Types that put a message into the compiler's errors.

/** Every value has this type. A compile error about a type that includes it shows `Message`. */
export interface Hint<Message extends string> {
  readonly '~hint'?: Message;
}

/** No value has this type. An error that names it shows `Message`. */
export interface Unknown<Message extends string> {
  readonly '~error': Message;
}

/** Our equivalents of other libraries' option names. One is suggested if the kind has it. */
interface Counterparts {
  nullable: 'maybe';
  allowNull: 'maybe';
  defaultValue: 'default';
  min: 'minLength';
  max: 'maxLength';
  minLength: 'min';
  maxLength: 'max';
  minimum: 'min';
  maximum: 'max';
  gte: 'min';
  lte: 'max';
  gt: 'exclusiveMin';
  lt: 'exclusiveMax';
  minItems: 'minLength';
  maxItems: 'maxLength';
  nonempty: 'minLength';
  uniqueItems: 'unique';
  regex: 'pattern';
  matches: 'pattern';
  refine: 'check';
  validate: 'check';
  alias: 'aliases';
  rename: 'key';
  describe: 'description';
  coerce: 'exact';
  strict: 'exact';
  error: 'message';
  email: 'format';
  url: 'format';
  uuid: 'format';
}

/** Advice for the option names that have no single equivalent. */
interface Fixes {
  nullish: 'use optional and maybe';
  required: 'a field is required unless it has optional';
  enum: 'use the kind choice';
  oneOf: 'use the kind choice';
  transform: 'use the function transform, or the option read';
}

/** The message for an option that is not in `Allowed`, with our equivalent if there is one. */
export type Complaint<Option extends string, Allowed> = Option extends keyof Fixes
  ? `${Option} is not an option; ${Fixes[Option]}`
  : Option extends keyof Counterparts
    ? Counterparts[Option] extends Allowed
      ? `${Option} is not an option here; use ${Counterparts[Option]}`
      : `${Option} is not an option here`
    : `${Option} is not an option here`;
