// Where forms, headers and environment variables differ.

/** The conventions of one sort of text input. */
export interface Medium {
  /** It sends nothing for `false` or an empty collection, so that is what absence means. */
  readonly omitsEmpty: boolean;
  /** The keys under which a declared one may come. Default: just that one. */
  readonly spellings?: (key: string) => string[];
  /** A value that is not a scalar or a list of scalars is JSON text. */
  readonly holdsJson?: boolean;
  /** It has keys for other programs too, which no struct may reject or keep. */
  readonly isShared?: boolean;
  /** Finds the items of a list in one value. */
  readonly itemPattern?: RegExp;
}

/** A query string, or the body of a form. */
export const FORM: Medium = { omitsEmpty: true };

/** A framework's object of values may hold headers, whose names it has put in lower case. */
export const PLAIN_OBJECT: Medium = {
  omitsEmpty: true,
  spellings: (key) => (/^[A-Z][\w-]*$/.test(key) ? [key, key.toLowerCase()] : [key]),
};

/** `Headers` joins repeated values with commas. One inside quotes is text (RFC 9110). */
export const HEADERS: Medium = {
  omitsEmpty: true,
  spellings: (key) => [key.toLowerCase()],
  itemPattern: /(?:[^,"]+|"(?:[^"\\]+|\\.?)*"?)+/g,
};

/** Environment variables. */
export const ENVIRONMENT: Medium = {
  omitsEmpty: false,
  holdsJson: true,
  isShared: true,
  itemPattern: /[^,]+/g,
};
