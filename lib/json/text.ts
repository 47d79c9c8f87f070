import { Problem } from '../errors/problem.js';
import { isBytes, tagOf } from '../values/brands.js';
import { decode } from '../values/encoding.js';
import { textBetween } from './byte-text.js';

const NOT_TEXT = /* @__PURE__ */ new Problem('type', {
  text: 'expected JSON in a string or a Uint8Array',
  hint: 'for a parsed value, use conform',
});

const RAW_BUFFER = /* @__PURE__ */ NOT_TEXT.with({ hint: 'wrap the buffer in a Uint8Array' });

/** Bytes that are not text. A stream reader, which has more options, gives its own hint. */
export const INVALID_BYTES = /* @__PURE__ */ new Problem('encoding', {
  text: 'the bytes are not valid in their encoding',
  hint: 'save them as UTF-8, or decode them first and pass the string',
});

function isBuffer(value: unknown): boolean {
  try {
    return tagOf(value).endsWith('ArrayBuffer');
  } catch {
    return false;
  }
}

/** The encoding that a byte-order mark at the start of these bytes names, if there is one. */
export function markedEncoding({ 0: first, 1: second, 2: third }: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/**
 * A document as text, with no byte-order mark. Bytes are UTF-8 unless such a mark says otherwise.
 */
export function textOf(document: unknown): string | Problem {
  if (typeof document === 'string') {
    return document.startsWith('\ufeff') ? document.slice(1) : document;
  }
  if (!isBytes(document)) return isBuffer(document) ? RAW_BUFFER : NOT_TEXT;
  const encoding = markedEncoding(document) ?? 'utf-8';
  const text =
    encoding === 'utf-8'
      ? utf8Between(document, 0, document.length)
      : (decode(document, encoding) ?? INVALID_BYTES);
  return text instanceof Problem ? text : textOf(text);
}

/** The text of some UTF-8, in which a byte-order mark is a character like any other. */
export function utf8Between(bytes: Uint8Array, start: number, end: number): string | Problem {
  return textBetween(bytes, start, end) ?? INVALID_BYTES;
}
