// Tells CSV and the layouts of JSON apart, by the first lines.
import { Problem } from '../errors/problem.js';
import { readJson } from '../json/read.js';
import { ValueEnd } from './value-end.js';

/** The formats of records. `'json'` is an array, and `'json-seq'` is values in any layout. */
export const SOURCE_FORMATS = ['ndjson', 'json', 'csv', 'json-seq'] as const;

/** One of those. */
export type SourceFormat = (typeof SOURCE_FORMATS)[number];

/** A line with something on it and its line feed, after any blank lines. */
const FULL_LINE = /^\s*(\S.*)\r?\n/;

/**
 * The format of text that starts with `{`, or `undefined` if it takes more text to tell.
 * A first line that is only broken does not make it a sequence.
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
 * The format that the start of a file shows, unless it is too short. If `isAll`, no more will be
 * looked at, and only a blank start is too short.
 */
export function formatOfText(start: string, isAll: boolean): SourceFormat | undefined {
  const text = start.trimStart();
  if (text === '') return undefined;
  if (text.startsWith('\x1e')) return 'json-seq';
  if (text.startsWith('{')) return isAll ? (layoutOf(`${text}\n`) ?? 'ndjson') : layoutOf(text);
  // A title may stand in brackets.
  return /^\[(?!\s*[A-Z])/.test(text) ? 'json' : 'csv';
}
