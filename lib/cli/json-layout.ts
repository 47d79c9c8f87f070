// Tells NDJSON from other JSON values that follow each other, by the first lines.
import { Problem } from '../errors/problem.js';
import { readJson } from '../json/read.js';
import { ValueEnd } from '../stream/value-end.js';

/** A line with something on it and its line feed, after any blank lines. */
const FULL_LINE = /^\s*(\S.*)\r?\n/;

/**
 * The format of Latin-1 text that starts with `{`, or `undefined` if it takes more text to tell.
 * A first line that is only broken does not make it a sequence.
 */
export function layoutOf(text: string): 'ndjson' | 'json-seq' | undefined {
  const lineEnd = text.indexOf('\n');
  const firstLine = lineEnd < 0 ? text : text.slice(0, lineEnd);
  const valueEnd = new ValueEnd().findIn(Buffer.from(firstLine, 'latin1'), 0);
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
