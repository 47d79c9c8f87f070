// The formats of files, and the library's reader and encoder for each.
import type { WriteCsvOptions } from '../csv/options.js';
import { readCsvInto } from '../csv/read-csv.js';
import type { Sink } from '../csv/sink.js';
import { csvEncoder } from '../csv/write-csv.js';
import { formatOfText, type SourceFormat } from '../stream/detect-format.js';
import { readJsonAs } from '../stream/read-json.js';
import type { Results } from '../stream/results.js';
import type { Source } from '../stream/source.js';
import { arrayEncoder, ndjsonEncoder } from '../stream/write.js';
import type { ConformCommand } from './arguments.js';
import { ndjsonBatch, textBatch, type Batch } from './batch.js';
import type { Definition } from './definition.js';
import { checkDialect } from './flags.js';

/** The values of `--to`. */
export const OUTPUT_FORMATS = ['ndjson', 'json', 'csv'] as const;

const BY_EXTENSION = new Map<string, SourceFormat>([
  ['ndjson', 'ndjson'],
  ['jsonl', 'ndjson'],
  ['json', 'json'],
  ['csv', 'csv'],
  ['tsv', 'csv'],
]);

function extensionOf(name: string): string {
  return /\.(\w+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
}

/** Detects the format from a file's extension. */
export function formatByName(name: string): SourceFormat | undefined {
  return BY_EXTENSION.get(extensionOf(name));
}

/** Detects the format from a file's first bytes, using `formatOfText`. */
export function formatByBytes(bytes: Buffer, isAll: boolean): SourceFormat | undefined {
  // As Latin-1 without zeros, the punctuation of JSON is the same in UTF-8 and UTF-16.
  const text = bytes.toString('latin1').replaceAll('\0', '');
  return formatOfText(text.replace(/^[\s\xef\xbb\xbf\xfe\xff]+/, ''), isAll);
}

/** Reads a source in a format. `sink` applies to CSV only. */
export function readAs(
  format: SourceFormat,
  { shape, rowShape }: Definition,
  source: Source,
  { call, input, csv }: ConformCommand,
  sink: Sink | undefined,
): Results<unknown> {
  if (format === 'csv') return readCsvInto(rowShape, source, { ...call, ...input, ...csv }, sink);
  return readJsonAs(format, shape, source, { ...call, ...input });
}

/** The batch for a command's output. `--to` takes precedence over the output's extension. */
export function batchFor(
  { output = '-', to, call }: ConformCommand,
  { shape, rowShape }: Definition,
  csv: WriteCsvOptions,
): Batch {
  const format = to ?? formatByName(output) ?? 'ndjson';
  // --exact applies only to the input.
  const options = { ...call, coerce: undefined };
  if (format === 'json') return textBatch(arrayEncoder(shape, options));
  if (format !== 'csv') {
    return ndjsonBatch(shape, options) ?? textBatch(ndjsonEncoder(shape, options));
  }
  const dialect = { delimiter: extensionOf(output) === 'tsv' ? '\t' : ',', ...csv };
  checkDialect('conform', dialect, true);
  return textBatch(csvEncoder(rowShape, { ...options, ...dialect }));
}
