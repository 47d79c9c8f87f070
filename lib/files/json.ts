// The three layouts of JSON records.
import { Problem } from '../errors/problem.js';
import { createField } from '../fields/field.js';
import { readJson } from '../json/read.js';
import type { Shape } from '../model/shape.js';
import { ARRAY_OPTIONS, readJsonArray } from '../stream/json/read-json-array.js';
import { readJsonSequence } from '../stream/json/read-json-sequence.js';
import { readNdjson } from '../stream/json/read-ndjson.js';
import { ValueEnd } from '../stream/json/value-end.js';
import { READ_OPTIONS } from '../stream/read-session.js';
import { arrayEncoder, ndjsonEncoder } from '../stream/json/write-json.js';
import type { FileFormat } from './file-format.js';

/** The shape that returns a record as it was parsed, with the digits of every number. */
export const AS_PARSED: Shape = /* @__PURE__ */ createField(
  { kind: 'json' },
  () => ({ expected: 'a JSON value', step: () => (input) => input }),
  'json',
);

/** A non-blank line and its line feed, after any blank lines. */
const FULL_LINE = /^\s*(\S.*)\r?\n/;

/**
 * The format of text that starts with `{`, or `undefined` if more text is needed. A malformed first
 * line alone does not make it a sequence.
 */
function layoutOfObjects(text: string): 'ndjson' | 'json-seq' | undefined {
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

function startsAs(
  layout: 'ndjson' | 'json-seq',
  start: string,
  isAll: boolean,
): boolean | undefined {
  if (!start.startsWith('{')) return false;
  const found = isAll ? (layoutOfObjects(`${start}\n`) ?? 'ndjson') : layoutOfObjects(start);
  return found && found === layout;
}

/** NDJSON, or JSON Lines. */
export const NDJSON: FileFormat<'ndjson'> = {
  name: 'ndjson',
  title: 'NDJSON',
  description: 'one JSON value per line',
  extensions: ['ndjson', 'jsonl'],
  sniff: (start, isAll) => startsAs('ndjson', start, isAll),
  reader: 'readNdjson',
  options: READ_OPTIONS,
  read: readNdjson,
  write: { writer: 'writeNdjson', options: {}, encoder: ndjsonEncoder },
};

/** A JSON array. */
export const JSON_ARRAY: FileFormat<'json'> = {
  name: 'json',
  title: 'JSON array',
  description: 'an array in one JSON document',
  extensions: ['json'],
  sharesExtensions: true,
  impliedBy: 'at',
  // The title of a CSV file may be in brackets.
  sniff: (start) => /^\[(?!\s*[A-Z])/.test(start),
  reader: 'readJsonArray',
  options: ARRAY_OPTIONS,
  read: readJsonArray,
  write: { writer: 'writeJsonArray', options: {}, encoder: arrayEncoder },
};

/** Concatenated JSON values. */
export const JSON_SEQUENCE: FileFormat<'json-seq'> = {
  name: 'json-seq',
  title: 'JSON sequence',
  description: 'JSON values in any layout',
  extensions: [],
  sniff: (start, isAll) => start.startsWith('\x1e') || startsAs('json-seq', start, isAll),
  reader: 'readJsonSequence',
  options: READ_OPTIONS,
  read: readJsonSequence,
};
