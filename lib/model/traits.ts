import type { Params } from '../errors/issue.js';

/** The JSON type of a scalar's simple form. `'plain text'` never needs escapes. */
export type WireType = 'number' | 'boolean' | 'text' | 'plain text' | 'any primitive';

/** The type of a kind's rich values. A `'literal'` is one of a list of primitives. */
export type RichType =
  | 'number'
  | 'bigint'
  | 'string'
  | 'boolean'
  | 'literal'
  | 'fraction'
  | 'date'
  | 'bytes'
  | 'file'
  | 'record'
  | 'array'
  | 'set'
  | 'map';

/** What shared code may ask about a kind, so that it never tests a kind's name. */
export interface Traits {
  /** A description of valid input, which follows the word "expected". */
  readonly expected: string;
  /** The facts in `expected`, for the `params` of its issues. */
  readonly params?: Params;
  /** The type of its rich values, if it has one and does not leave that to another shape. */
  readonly richType?: RichType;
  /** Its numbers have no fraction, or its dates have no time of day. */
  readonly isWhole?: boolean;
  /** It accepts every JSON value. */
  readonly takesAnyJson?: boolean;
  /** Whether this `null` or blank text is a valid value of the kind, rather than a missing one. */
  readonly holds?: (empty: string | null) => boolean;
  /** All the values that it accepts, if they can be listed. */
  readonly literals?: readonly unknown[];
  /** It is a discriminator's tag with this value, which has been read already. */
  readonly tagValue?: string | number | boolean;
  /** Spaces around text are part of the value. */
  readonly keepsSpaces?: boolean;
  /** A JSON number is a value of this kind, however a format writes its text. */
  readonly takesNumbers?: boolean;
  /**
   * For a field with a format, what reads the text of an instance's `toJSON()`: only the kind, or
   * the format and then the kind. Default: only the format.
   */
  readonly instanceReader?: 'kind' | 'either';
  /** Its input is an object with named properties. */
  readonly takesRecords?: boolean;
  /** Its input is an array, with one shape for all items or a shape for each position. */
  readonly arrayOf?: 'items' | 'places';
  /** It cannot tell its rich values from others, so a union could not choose it. */
  readonly takesAnyRichValue?: boolean;
  /** It is a built-in scalar, perhaps with a format or a rule. */
  readonly isScalar?: boolean;
  /** The JSON type of its simple values, if they all have one. */
  readonly wire?: WireType | undefined;
  /** `refine` has given it a rule. */
  readonly hasRule?: boolean;
  /** It runs user code on the data. */
  readonly callsBack?: boolean;
  /** It passes a context to a callback that may read it. */
  readonly needsScope?: boolean;
  /** Extra properties that its field exposes, such as a scalar's `jsonSchema`. */
  readonly shows?: object;
}
