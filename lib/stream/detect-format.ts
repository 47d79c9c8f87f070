// Detects CSV or a JSON layout from the first lines.
import { Problem } from '../errors/problem.js';
import { readJson } from '../json/read.js';
import { ValueEnd } from './value-end.js';

/**
 * The input formats. `'json'` is an array, and `'json-seq'` is concatenated values in any layout.
 */
export const SOURCE_FORMATS = ['ndjson', 'json', 'csv', 'json-seq'] as const;

/** An input format: NDJSON, a JSON array, CSV, or a JSON sequence. */
export type SourceFormat = (typeof SOURCE_FORMATS)[number];

/** A non-blank line and its line feed, after any blank lines. */
const FULL_LINE = /^\s*(\S.*)\r?\n/;

/**
 * The format of text that starts with `{`, or `undefined` if more text is needed. A malformed first
 * line alone does not make it a sequence.
 */
function layoutOf(text: string): 'ndjson' | 'json-seq' | undefined {
  const lineEnd = text.indexOf('\n');
  const firstLine = lineEnd < 0 ? text : text.slice(0, lineEnd);
  const valueEnd = new ValueEnd().findIn(
    Uint8Array.from(firstLine.split(''), (unit) => Math.min(unit.charCodeAt(0), 0xff)),
    0,
  );
  // Lines that end with CR alone are left to the NDJSON reader, which explains them.
  if (valueEnd !== undefined && /^[ \t]*\{/.test(firstLine.slice(valueEnd))) return 'json-seq';
  if (lineEnd < 0) return undefined;
  if (valueEnd !== undefined) return 'ndjson';
  const secondLine = FULL_LINE.exec(text.slice(lineEnd))?.[1];
  if (secondLine === undefined) return undefined;
  return secondLine.startsWith('{') && !(readJson(secondLine) instanceof Problem)
    ? 'ndjson'
    : 'json-seq';
}

/**
 * Detects the format from the start of a file, or returns `undefined` if that is too short. With
 * `isAll`, no more text will follow, so only blank text is too short.
 */
export function formatOfText(start: string, isAll: boolean): SourceFormat | undefined {
  const text = start.trimStart();
  if (text === '') return undefined;
  if (text.startsWith('\x1e')) return 'json-seq';
  if (text.startsWith('{')) return isAll ? (layoutOf(`${text}\n`) ?? 'ndjson') : layoutOf(text);
  // A CSV title may be in brackets.
  return /^\[(?!\s*[A-Z])/.test(text) ? 'json' : 'csv';
}
