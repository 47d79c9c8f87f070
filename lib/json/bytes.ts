// The bytes that JSON's grammar is made of.

/** `\t` */
export const TAB = 0x09;
/** `\n` */
export const LF = 0x0a;
/** `\r` */
export const CR = 0x0d;
/** The record separator, which starts each value of an RFC 7464 sequence. */
export const RS = 0x1e;
/** A space. Control characters come before it. */
export const SPACE = 0x20;
/** `"` */
export const QUOTE = 0x22;
/** `,` */
export const COMMA = 0x2c;
/** `:` */
export const COLON = 0x3a;
/** `[` */
export const OPEN_ARRAY = 0x5b;
/** `\` */
export const BACKSLASH = 0x5c;
/** `]` */
export const CLOSE_ARRAY = 0x5d;
/** `e` */
export const LOWER_E = 0x65;
/** `{` */
export const OPEN_OBJECT = 0x7b;
/** `}` */
export const CLOSE_OBJECT = 0x7d;

/** `true`, as a little-endian integer. */
export const TRUE_WORD = 0x6575_7274;
/** Likewise, the first four letters of `false`. */
export const FALS_WORD = 0x736c_6166;
/** Likewise, `null`. */
export const NULL_WORD = 0x6c6c_756e;

/** @internal V8 keeps checking the class of a plain `DataView`, as other code adds properties to some. */
export class WordView extends DataView<ArrayBufferLike> {}

/** Is this one of JSON's four spaces? */
export function isSpace(byte: number | undefined): boolean {
  return byte === SPACE || byte === LF || byte === CR || byte === TAB;
}
