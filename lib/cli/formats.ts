// The formats of files, and the library's reader and encoder for each.
import { readCsv } from '../csv/read-csv.js';
import { csvEncoder } from '../csv/write-csv.js';
import type { Options } from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import { readJsonArray } from '../stream/read-json-array.js';
import { readNdjson } from '../stream/read-ndjson.js';
import type { ReadOptions } from '../stream/reading.js';
import type { Results } from '../stream/results.js';
import type { Source } from '../stream/source.js';
import { arrayEncoder, ndjsonEncoder, type Encoder } from '../stream/write.js';

/** The values of `--from` and `--to`. */
export const FORMATS = ['ndjson', 'json', 'csv'] as const;

/** One of those. */
export type Format = (typeof FORMATS)[number];

const BY_EXTENSION = new Map<string, Format>([
  ['ndjson', 'ndjson'],
  ['jsonl', 'ndjson'],
  ['json', 'json'],
  ['csv', 'csv'],
  ['tsv', 'csv'],
]);

function extensionOf(name: string): string {
  return /\.(\w+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
}

/** The format that a file's name says, if it says one. */
export function formatByName(name: string): Format | undefined {
  return BY_EXTENSION.get(extensionOf(name));
}

/** The format that a file's first bytes show, if they are more than spaces or a byte-order mark. */
export function formatByBytes(bytes: Uint8Array): Format | undefined {
  // As Latin-1, the first mark of JSON is the same in UTF-8 and UTF-16.
  const text = Buffer.from(bytes)
    .toString('latin1')
    .replace(/[\s\0\xef\xbb\xbf\xfe\xff]/g, '');
  if (text === '') return undefined;
  if (text.startsWith('{')) return 'ndjson';
  // A title may stand in brackets.
  return /^\[(?![A-Z])/.test(text) ? 'json' : 'csv';
}

/** Reads a source in a format. */
export function readAs(
  format: Format,
  shape: Shape,
  source: Source,
  { locale, ...options }: ReadOptions & { readonly locale: string | undefined },
): Results<unknown> {
  if (format === 'csv') return readCsv(shape, source, { ...options, locale });
  return (format === 'json' ? readJsonArray : readNdjson)(shape, source, options);
}

/** The encoder for the output of this name. A format that is asked for comes before the name. */
export function encoderFor(
  name: string,
  asked: Format | undefined,
  shape: Shape,
  options: Options,
): Encoder {
  const format = asked ?? formatByName(name) ?? 'ndjson';
  if (format !== 'csv') return (format === 'json' ? arrayEncoder : ndjsonEncoder)(shape, options);
  return csvEncoder(shape, { ...options, delimiter: extensionOf(name) === 'tsv' ? '\t' : ',' });
}
