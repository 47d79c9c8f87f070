// The differences between forms, headers and environment variables.

/** The conventions of one sort of text input. */
export interface Medium {
  /** `false` and empty collections are not sent, so an absent key is read as one of those. */
  readonly omitsEmpty: boolean;
  /** The accepted variants of a declared key. By default, only the key itself. */
  readonly keyVariants?: (key: string) => string[];
  /** A value that is not a scalar or a list of scalars is JSON text. */
  readonly holdsJson?: boolean;
  /** It also has keys for other programs, which a struct must neither reject nor keep. */
  readonly isShared?: boolean;
  /** Finds the items of a list in one value. */
  readonly itemPattern?: RegExp;
}

/** A query string, or the body of a form. */
export const FORM: Medium = { omitsEmpty: true };

/** A framework's object of values may hold headers, whose names it has put in lower case. */
export const PLAIN_OBJECT: Medium = {
  omitsEmpty: true,
  keyVariants: (key) => (/^[A-Z][\w-]*$/.test(key) ? [key, key.toLowerCase()] : [key]),
};

/**
 * `Headers` joins repeated values with commas. A comma inside quotes is not a separator (RFC 9110).
 */
export const HEADERS: Medium = {
  omitsEmpty: true,
  keyVariants: (key) => [key.toLowerCase()],
  itemPattern: /(?:[^,"]+|"(?:[^"\\]+|\\.?)*"?)+/g,
};

/** Environment variables. */
export const ENVIRONMENT: Medium = {
  omitsEmpty: false,
  holdsJson: true,
  isShared: true,
  itemPattern: /[^,]+/g,
};
