// The syntax of a form's keys: `address.city`, `address[city]`, `lines[0].qty` and `tags[]`.

/** A parsed key. */
export interface KeyPath {
  readonly segments: readonly string[];
  /** It ends in `[]`, which is not among the segments. */
  readonly isList: boolean;
}

const SEGMENT = /\.([^.[\]]+)|\[([^[\]]*)\]/y;

/**
 * Parses a key. A key that does not follow the syntax, such as `a..b`, is treated as a single name.
 */
export function parseKey(key: string): KeyPath {
  const whole = { segments: [key], isList: false };
  const nameEnd = key.search(/[.[\]]/);
  if (nameEnd <= 0) return whole;
  const segments = [key.slice(0, nameEnd)];
  for (SEGMENT.lastIndex = nameEnd; SEGMENT.lastIndex < key.length;) {
    const match = SEGMENT.exec(key);
    if (!match) return whole;
    segments.push(match[1] ?? (match[2] as string));
  }
  const isList = key.endsWith('[]');
  return { segments: isList ? segments.slice(0, -1) : segments, isList };
}

/** The key of a member nested under `outer`. A name that contains a dot is written in brackets. */
export function memberKey(outer: string, name: string): string {
  return /^[^[\]]*\.[^[\]]*$/.test(name) ? `${outer}[${name}]` : `${outer}.${name}`;
}

/** Is this segment an index, such as `0` or `12`? */
export function isIndex(segment: string): boolean {
  return /^(0|[1-9]\d*)$/.test(segment);
}
