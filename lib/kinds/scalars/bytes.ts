import { compareLength, LENGTH_OPTIONS, lengthConstraints } from '../../constraints/length.js';
import { wrongFormat, wrongType, type Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { LengthOptions } from '../../model/kind-options.js';
import type { Scalar } from '../../model/scalar.js';
import { isBytes } from '../../values/brands.js';
import { replaceMatches } from '../../values/strings.js';
import { scalarKind } from './scalar-kind.js';

const NOT_BYTES = /* @__PURE__ */ wrongType('a Uint8Array');
const NOT_TEXT = /* @__PURE__ */ wrongType('base64 text');
const NOT_BASE64 = /* @__PURE__ */ wrongFormat('base64 text');

/** The most bytes that can safely be spread into one call. */
const CHUNK = 8192;

function fromBase64(text: string): Uint8Array | Problem {
  if (text.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(text)) return NOT_BASE64;
  // Bits that are set in the padding would be lost.
  const end = text.slice(-4);
  if (btoa(atob(end)) !== end) return NOT_BASE64;
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function fromEitherAlphabet(text: string): Uint8Array | Problem {
  if (/[+/]/.test(text) && /[-_]/.test(text)) return NOT_BASE64;
  const standard = replaceMatches(text, /[-_]/g, (digit) => (digit === '-' ? '+' : '/'));
  return fromBase64(
    text.endsWith('=') ? standard : standard.padEnd(Math.ceil(text.length / 4) * 4, '='),
  );
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return btoa(binary);
}

function copy(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

const BYTES: Scalar<Uint8Array> = {
  expected: 'base64 text',
  richType: 'bytes',
  wire: 'plain text',
  // An empty array is written as an empty string, which must read back as an empty array.
  holds: (empty) => empty === '',
  read(input) {
    if (typeof input === 'string') return fromBase64(input);
    return isBytes(input) ? copy(input) : NOT_TEXT;
  },
  coerce: (input) => (typeof input === 'string' && input ? fromEitherAlphabet(input) : undefined),
  adopt: (value) => (isBytes(value) ? value : NOT_BYTES),
  copy,
  fast: { isRich: isBytes },
  simplify: toBase64,
};

/** Binary data, as a `Uint8Array`. Its simple form is base64 text. Coerces base64url. */
export const bytes: Factory<Uint8Array, string, Uint8Array, LengthOptions> =
  /* @__PURE__ */ factory<LengthOptions>({
    kind: 'bytes',
    options: LENGTH_OPTIONS,
    build: (definition, where) =>
      scalarKind(BYTES, lengthConstraints(definition, where, 'byte', compareLength)),
  });
