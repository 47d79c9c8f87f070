import type { Json } from '../values/json.js';

/** What sort of thing went wrong. Later releases may add codes. */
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

/** The keys and indexes that lead to a value, as the input spells them. */
export type Path = readonly (string | number)[];

/** The facts behind a message. */
export type Params = Readonly<Record<string, Json>>;

/** One thing that is wrong with the input, as plain JSON. */
export interface Issue {
  readonly code: IssueCode;
  readonly path: Path;
  /** For people to read; the wording may change between releases. */
  readonly message: string;
  readonly expected?: string;
  /** A short printed preview of what came. */
  readonly received?: string;
  /** The constraint or limit that was broken, such as `'min'`. */
  readonly rule?: string;
  /** What a message needs, such as `{ min: 3 }` or `{ kind: 'str', format: 'email' }`. */
  readonly params?: Readonly<Record<string, Json>>;
}

/** A field's own message for its issues. */
export type Message = string | ((issue: Issue) => string);

/** The call option that gives the message of any issue, or `undefined` to keep the built-in one. */
export type Messages = (issue: Issue) => string | undefined;
