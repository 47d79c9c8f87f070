import { ResultAsync } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import type { Source } from '../stream/source.js';
import { Inference, type Inferred } from './inference.js';
import { inferSettingsOf, type InferOptions } from './options.js';

export type { Inferred };

/**
 * Infers a definition (a schema) from CSV or JSON data in one pass, and generates its source code.
 * The definition accepts every well-formed record that was read.
 */
export function inferDefinition(
  source: Source,
  options?: InferOptions,
): ResultAsync<Inferred, StructError> {
  const inference = new Inference(inferSettingsOf(options));
  return new ResultAsync(inference.read(source)).andThen(() => inference.conclude());
}
