// The differences between forms, headers and environment variables.
import type { Node } from '../interpreter/node.js';
import { splitHeaderList } from './header-list.js';

/** The conventions of one sort of text input. */
export interface Medium {
  /** `false` and empty collections are not sent, so an absent key is read as one of those. */
  readonly omitsEmpty: boolean;
  /** The letter case of its keys means nothing. */
  readonly ignoresCase?: true;
  /** Whether a declared key also matches in another letter case. By default, none does. */
  readonly ignoresCaseOf?: (key: string) => boolean;
  /** A value that is not a scalar or a list of scalars is JSON text. */
  readonly holdsJson?: boolean;
  /** It also has keys for other programs, which a struct must neither reject nor keep. */
  readonly isShared?: boolean;
  /** It may come from a browser, which sends each line break as CRLF. In a URL, `+` becomes a space. */
  readonly mayBeFromBrowser?: boolean;
  /** Some tools pass on the quotes that people write around a value. */
  readonly mayKeepQuotes?: boolean;
  /** Finds the items of a list in one value. By default, each value is one item. */
  readonly split?: (text: string) => string[];
  /** The medium of a field that has conventions of its own. */
  readonly forField?: (node: Node) => Medium | undefined;
}

/** A query string, or the body of a form. */
export const FORM: Medium = { omitsEmpty: true, mayBeFromBrowser: true };

/** The common headers whose names are one word. */
const ONE_WORD_HEADERS =
  /^(accept|age|allow|authorization|baggage|connection|cookie|date|dnt|etag|expect|expires|forwarded|from|host|link|location|origin|pragma|prefer|priority|range|referer|server|te|traceparent|tracestate|trailer|upgrade|vary|via|warning)$/i;

/**
 * A framework's object may hold headers, or the values of a form, where case matters. So case is
 * ignored only for a key that looks like the name of a header.
 */
export const PLAIN_OBJECT: Medium = {
  omitsEmpty: true,
  mayBeFromBrowser: true,
  ignoresCaseOf: (key) => /^[A-Z][\w-]*$|^\w+-/.test(key) || ONE_WORD_HEADERS.test(key),
};

/** A `Headers` that joins all repeated values with commas, as older ones do. */
export const JOINED_HEADERS: Medium = {
  omitsEmpty: true,
  ignoresCase: true,
  split: splitHeaderList,
};

const COOKIES: Medium = { omitsEmpty: true };

function isSetCookie({ definition: { name, key = name, aliases = [] } }: Node): boolean {
  return [key, ...aliases].some((each) => each?.toLowerCase() === 'set-cookie');
}

/** A standard `Headers` keeps each `Set-Cookie` apart, so a comma in one is never a separator. */
export const HEADERS: Medium = {
  ...JOINED_HEADERS,
  forField: (node) => (isSetCookie(node) ? COOKIES : undefined),
};

/** Environment variables. */
export const ENVIRONMENT: Medium = {
  omitsEmpty: false,
  holdsJson: true,
  isShared: true,
  mayKeepQuotes: true,
  split: (text) => text.match(/[^,]+/g) ?? [],
};
