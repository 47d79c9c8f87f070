// The formats of files, and the library's reader and encoder for each.
import type { ReadCsvOptions } from '../csv/options.js';
import { readCsvInto } from '../csv/read-csv.js';
import type { Sink } from '../csv/sink.js';
import { csvEncoder } from '../csv/write-csv.js';
import type { Options } from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import { readJsonArray } from '../stream/read-json-array.js';
import { readJsonSequence } from '../stream/read-json-sequence.js';
import { readNdjson } from '../stream/read-ndjson.js';
import type { ReadOptions } from '../stream/reading.js';
import type { Results } from '../stream/results.js';
import type { Source } from '../stream/source.js';
import { arrayEncoder, ndjsonEncoder } from '../stream/write.js';
import { ndjsonBatch, textBatch, type Batch } from './batch.js';
import { layoutOf } from './json-layout.js';

/** The values of `--to`. */
export const OUTPUT_FORMATS = ['ndjson', 'json', 'csv'] as const;

/** The values of `--from`. */
export const INPUT_FORMATS = [...OUTPUT_FORMATS, 'json-seq'] as const;

/** One of those. */
export type Format = (typeof INPUT_FORMATS)[number];

const JSON_READERS = { ndjson: readNdjson, json: readJsonArray, 'json-seq': readJsonSequence };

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

/**
 * The format that a file's first bytes show, unless they are too few. If `isAll`, no more will be
 * looked at, and only blank bytes are too few.
 */
export function formatByBytes(bytes: Buffer, isAll: boolean): Format | undefined {
  // As Latin-1 without zeros, the punctuation of JSON is the same in UTF-8 and UTF-16.
  const text = bytes
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^[\s\xef\xbb\xbf\xfe\xff]+/, '');
  if (text === '') return undefined;
  if (text.startsWith('\x1e')) return 'json-seq';
  if (text.startsWith('{')) return isAll ? (layoutOf(`${text}\n`) ?? 'ndjson') : layoutOf(text);
  // A title may stand in brackets.
  return /^\[(?!\s*[A-Z])/.test(text) ? 'json' : 'csv';
}

/** Reads a source in a format. `csv` and `sink` apply to CSV only. */
export function readAs(
  format: Format,
  shape: Shape,
  source: Source,
  options: ReadOptions,
  csv: ReadCsvOptions,
  sink: Sink | undefined,
): Results<unknown> {
  if (format === 'csv') return readCsvInto(shape, source, { ...options, ...csv }, sink);
  return JSON_READERS[format](shape, source, options);
}

/** The batch for the output of this name. A format that is asked for comes before the name. */
export function batchFor(
  name: string,
  asked: Format | undefined,
  shape: Shape,
  options: Options,
): Batch {
  const format = asked ?? formatByName(name) ?? 'ndjson';
  if (format === 'json') return textBatch(arrayEncoder(shape, options));
  if (format !== 'csv') {
    return ndjsonBatch(shape, options) ?? textBatch(ndjsonEncoder(shape, options));
  }
  const delimiter = extensionOf(name) === 'tsv' ? '\t' : ',';
  return textBatch(csvEncoder(shape, { ...options, delimiter }));
}
