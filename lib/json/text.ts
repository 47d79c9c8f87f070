import { Problem, wrongType } from '../errors/problem.js';
import { isBytes } from '../values/brands.js';
import { decode } from '../values/encoding.js';
import { textBetween } from './byte-text.js';

const NOT_TEXT = /* @__PURE__ */ wrongType(
  'JSON text or its bytes',
  'for a parsed value, use conform',
);

/** The encoding that a byte-order mark at the start of these bytes names, if there is one. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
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
  if (!isBytes(document)) return NOT_TEXT;
  const encoding = markedEncoding(document) ?? 'utf-8';
  const text =
    encoding === 'utf-8' ? textBetween(document, 0, document.length) : decode(document, encoding);
  if (text !== undefined) return textOf(text);
  return new Problem('encoding', {
    text: `the bytes are not valid ${encoding.toUpperCase()}`,
    hint: 'save it as UTF-8, or give a stream reader its encoding',
  });
}
