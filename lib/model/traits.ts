import type { Params } from '../errors/issue.js';

/** What JSON a scalar is on the wire. `'plain text'` never needs escapes. */
export type Wire = 'number' | 'boolean' | 'text' | 'plain text' | 'any primitive';

/** What shared code may ask about a kind, so that it never tests a kind's name. */
export interface Traits {
  /** What it takes, to follow the word "expected". */
  readonly expected: string;
  /** The facts in `expected`, for the `params` of its issues. */
  readonly params?: Params;
  /** Is this `null` or blank text a value here, rather than a way to write "nothing"? */
  readonly holds?: (empty: string | null) => boolean;
  /** All the values that it takes, if they can be listed. */
  readonly literals?: readonly unknown[];
  /** It is a discriminator's tag with this value, which has been read already. */
  readonly tagValue?: string;
  /** Spaces around text are part of the value. */
  readonly keepsSpaces?: boolean;
  /** A JSON number is a value of this kind, however a format writes its text. */
  readonly takesNumbers?: boolean;
  /**
   * Of a field with a format, what reads the text of an instance's `toJSON()`: only the kind, or the
   * format and then the kind. Default: only the format.
   */
  readonly instanceReader?: 'kind' | 'either';
  /** Its input is an object with named properties. */
  readonly takesRecords?: boolean;
  /** Its input is an array, of like items or with a shape for each place. */
  readonly arrayOf?: 'items' | 'places';
  /** It cannot tell its rich values from others, so a union could not choose it. */
  readonly takesAnyRichValue?: boolean;
  /** It is a built-in scalar, perhaps with a format or a rule. */
  readonly isScalar?: boolean;
  /** The JSON type of its simple values, if they all have one. */
  readonly wire?: Wire | undefined;
  /** `refine` has given it a rule. */
  readonly hasRule?: boolean;
  /** It runs a user's code on the data. */
  readonly callsBack?: boolean;
  /** It passes a context to a callback that may read it. */
  readonly needsScope?: boolean;
  /** What its field shows beyond its definition, such as a scalar's `jsonSchema`. */
  readonly shows?: object;
}
