// Detects a file's encoding from its first bytes.
import { hintOf, option, type Hint } from '../../errors/hint.js';
import { Problem } from '../../errors/problem.js';
import { markedEncoding } from '../../json/text.js';
import type { Requirement } from '../../model/options.js';
import { FatalError } from '../source.js';
import { binaryFormatOf, mayBecomeSignature } from './binary-formats.js';

/** Enough bytes to recognise a byte-order mark, or UTF-16 without one. */
const HEAD = 4;

/** An encoding that `TextDecoder` knows. */
export const ENCODING: Requirement = [
  "an encoding, such as 'windows-1252'",
  (label) => {
    try {
      return typeof label === 'string' && !!new TextDecoder(label);
    } catch {
      return false;
    }
  },
];

function fatalError(text: string, hint: Hint): FatalError {
  return new FatalError(new Problem('encoding', { text, hint }));
}

/**
 * Detects the encoding from a file's first bytes. Throws if the file is clearly not text in that
 * encoding.
 */
export function encodingOf(head: Uint8Array, asked: string | undefined): string {
  const marked = markedEncoding(head);
  if (marked) return marked;
  const [, format, fix] = binaryFormatOf(head) ?? [];
  if (fix) throw fatalError(`the source is ${format as string}`, fix);
  if (asked !== undefined) return asked;
  if (
    head.length >= HEAD &&
    (head[0] === 0) !== (head[1] === 0) &&
    head[head[0] === 0 ? 2 : 3] === 0
  ) {
    const encoding = head[0] === 0 ? 'utf-16be' : 'utf-16le';
    throw fatalError(
      'the source looks like UTF-16 with no byte-order mark',
      hintOf`use ${option('encoding', encoding)}`,
    );
  }
  return 'utf-8';
}

/**
 * Whether there are enough bytes for `encodingOf`. A short first line is enough, unless it may be
 * the start of UTF-16.
 */
export function showsEncoding(head: Uint8Array): boolean {
  if (mayBecomeSignature(head)) return false;
  return head.length >= HEAD || (head.length > 1 && head.includes(0x0a) && !head.includes(0));
}

/**
 * Makes a function that takes a file's chunks, and throws if the first with any bytes beyond ASCII is
 * valid UTF-8. Text in the `asked` encoding almost never is.
 */
export function utf8Guard(asked: string): (bytes: Uint8Array) => void {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let isRuledOut = false;
  return (bytes) => {
    let text = '';
    try {
      if (!isRuledOut) text = decoder.decode(bytes, { stream: true });
    } catch {
      isRuledOut = true;
    }
    if (!/\P{ASCII}/u.test(text)) return;
    throw fatalError(
      `the source looks like UTF-8, and not ${asked}`,
      hintOf`use ${option('encoding', 'utf-8')}`,
    );
  };
}
