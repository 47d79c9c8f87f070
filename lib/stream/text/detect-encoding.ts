// Detects a file's encoding from its first bytes.
import { hintOf, option, type Hint } from '../../errors/hint.js';
import { Problem } from '../../errors/problem.js';
import { markedEncoding } from '../../json/text.js';
import type { Requirement } from '../../model/options.js';
import { FatalError } from '../source.js';

/** Enough bytes to recognise a byte-order mark or a binary file. */
const HEAD = 4;

/** The signatures of a zip archive and of a legacy Office file. */
const WORKBOOKS = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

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

/** Whether these bytes start with the gzip signature. */
export function isGzipped(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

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
  if (isGzipped(head)) {
    throw fatalError('the source is gzipped', {
      text: "pipe it through createGunzip() or DecompressionStream('gzip') first",
      topic: 'gunzip',
    });
  }
  if (WORKBOOKS.some((mark) => mark.every((byte, index) => head[index] === byte))) {
    throw fatalError(
      'the source is a workbook (.xlsx, .xls, .ods) or a zip archive',
      'save the sheet as CSV, or unpack the archive',
    );
  }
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
  return head.length >= HEAD || (head.length > 1 && head.includes(0x0a) && !head.includes(0));
}
