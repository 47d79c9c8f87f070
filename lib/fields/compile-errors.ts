// Types that put a message into the compiler's errors.
import type { COUNTERPARTS, FIXES } from './foreign-options.js';

/** Every value has this type. A compile error about a type that includes it shows `Message`. */
export interface Hint<Message extends string> {
  readonly '~hint'?: Message;
}

/** No value has this type. An error that names it shows `Message`. */
export interface Unknown<Message extends string> {
  readonly '~error': Message;
}

type Counterparts = typeof COUNTERPARTS;
type Fixes = typeof FIXES;

/** The message for an option that is not in `Allowed`, with our equivalent if there is one. */
export type Complaint<Option extends string, Allowed> = Option extends keyof Fixes
  ? `${Option} is not an option; ${Fixes[Option]}`
  : Option extends keyof Counterparts
    ? Counterparts[Option] extends Allowed
      ? `${Option} is not an option here; use ${Counterparts[Option]}`
      : `${Option} is not an option here`
    : `${Option} is not an option here`;
