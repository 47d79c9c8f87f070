import type { Shape } from '../model/shape.js';
import type { SourceFormat } from './detect-format.js';
import { readJsonArray, type ReadArrayOptions } from './read-json-array.js';
import { readJsonSequence } from './read-json-sequence.js';
import { readNdjson } from './read-ndjson.js';
import type { Results } from './results.js';
import type { Source } from './source.js';

/** Reads JSON records with the reader for their layout. `at` applies only to an array. */
export function readJsonAs(
  format: Exclude<SourceFormat, 'csv'>,
  shape: Shape,
  source: Source,
  { at, ...options }: ReadArrayOptions,
): Results<unknown> {
  if (format === 'json') return readJsonArray(shape, source, { ...options, at });
  return (format === 'ndjson' ? readNdjson : readJsonSequence)(shape, source, options);
}
