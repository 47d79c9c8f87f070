// The characters in a JSON string that are not plain ASCII: escapes, and UTF-8 sequences.
import { BACKSLASH } from '../bytes.js';

const LOWER_U = 0x75;

/** A table with a value for each byte: that of its place in `keys`, or else -1. */
function tableOf(keys: string, valueAt: (index: number) => number): Int8Array {
  return Int8Array.from({ length: 256 }, (_, byte) => {
    const index = keys.indexOf(String.fromCharCode(byte));
    return index < 0 ? -1 : valueAt(index);
  });
}

const ESCAPED = /* @__PURE__ */ tableOf('"\\/bfnrt', (index) => '"\\/\b\f\n\r\t'.charCodeAt(index));
const HEX = /* @__PURE__ */ tableOf('0123456789abcdef0123456789ABCDEF', (index) => index % 16);

function hexAt(bytes: Uint8Array, at: number): number {
  return HEX[bytes[at] as number] as number;
}

function escapeAt(bytes: Uint8Array, at: number): number {
  const letter = bytes[at + 1] as number;
  if (letter !== LOWER_U) return ESCAPED[letter] as number;
  const high = (hexAt(bytes, at + 2) << 4) | hexAt(bytes, at + 3);
  return (high << 8) | (hexAt(bytes, at + 4) << 4) | hexAt(bytes, at + 5);
}

/** Adds a continuation byte's bits to a code point. Any other byte makes it negative. */
function continued(point: number, byte: number | undefined): number {
  return (byte as number) >> 6 === 2 ? (point << 6) | ((byte as number) & 0x3f) : -1;
}

/** The code point of the escape or multi-byte sequence here. It is negative if there is no valid one. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] as number;
  if (lead === BACKSLASH) return escapeAt(bytes, at);
  if (lead < 0xc2) return -1;
  if (lead < 0xe0) return continued(lead & 0x1f, bytes[at + 1]);
  const point = continued(continued(lead & 0x0f, bytes[at + 1]), bytes[at + 2]);
  // UTF-8 allows only the shortest form, and no surrogates.
  if (lead < 0xf0) return point >= 0x800 && (point < 0xd800 || point > 0xdfff) ? point : -1;
  const astral = continued(point, bytes[at + 3]);
  return astral >= 0x10000 && astral <= 0x10ffff ? astral : -1;
}

/** How many bytes the valid escape or multi-byte sequence here has. */
export function lengthAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] as number;
  if (lead === BACKSLASH) return bytes[at + 1] === LOWER_U ? 6 : 2;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}
