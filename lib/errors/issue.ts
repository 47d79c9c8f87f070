import type { Json } from '../values/json.js';
import type { Wording } from './hint.js';

/** The category of an issue. Later releases may add codes. */
export type IssueCode =
  | 'missing'
  | 'type'
  | 'format'
  | 'constraint'
  | 'unknown_key'
  | 'no_match'
  | 'check'
  | 'callback'
  | 'limit'
  | 'syntax'
  | 'encoding'
  | 'source'
  | 'version'
  | 'response';

/** The keys and indexes that lead to a value, as they appear in the input. */
export type Path = readonly (string | number)[];

/** The parameters of a message, for custom or translated messages. */
export type Params = Readonly<Record<string, Json>>;

/** One validation failure, as plain JSON. */
export interface Issue {
  /** The category of the issue. Branch on this, not on `message`. */
  readonly code: IssueCode;
  /** The location of the value in the input. It is empty for the whole input. */
  readonly path: Path;
  /** A human-readable message. The wording may change between releases. */
  readonly message: string;
  /** A description of valid input, such as `'an integer'`. */
  readonly expected?: string;
  /** A short preview of the value that was received. */
  readonly received?: string;
  /** The constraint or limit that was violated, such as `'min'`. */
  readonly rule?: string;
  /**
   * Parameters for a custom or translated message, such as `{ min: 3 }` or
   * `{ kind: 'str', format: 'email' }`.
   */
  readonly params?: Readonly<Record<string, Json>>;
}

/** A custom error message for a field: a string, or a function of the issue. */
export type Message = string | ((issue: Issue) => string);

/** An error map: returns the message for an issue, or `undefined` to keep the built-in one. */
export type Messages = (issue: Issue) => string | undefined;

/** How to write the messages of an error, where that differs from what a caller gets. */
export interface MessageStyle {
  readonly wording?: Wording | undefined;
  /** Leave out the value, and any text that may quote it. */
  readonly hidesValue?: boolean;
  /** Give only the cause, without the value and the hint. */
  readonly isSummary?: boolean;
}
