import { Err, type Result } from 'neverthrow';
import type { Outcome } from '../core/runner.js';
import type { Position, StructError } from '../errors/struct-error.js';
import { errorOf } from '../json/document-reader.js';
import { Breakdown, problemOf } from './source.js';

/** One `Result` a record. It can be read once; leaving the loop closes its source. */
export interface Results<T> extends AsyncIterable<Result<T, StructError>> {
  /** The same results in arrays, which is quicker, as there is less to wait for. */
  batches(): AsyncIterable<Result<T, StructError>[]>;
}

/** The results that come in these batches. */
export function resultsOf<T>(batches: AsyncIterable<Outcome[]>): Results<T> {
  const typed = batches as AsyncIterable<Result<T, StructError>[]>;
  return {
    batches: () => typed,
    async *[Symbol.asyncIterator]() {
      for await (const batch of typed) for (const result of batch) yield result;
    },
  };
}

/** Tells an Err where its record stands, and what its text was. An Ok passes. */
export function placed(result: Outcome, position: Position, raw?: string): Outcome {
  if (result.isOk()) return result;
  result.error.position = position;
  // Not enumerable, so that logging the error shows no secret.
  if (raw !== undefined) Object.defineProperty(result.error, 'raw', { value: raw });
  return result;
}

/** The last Err of a stream that has broken down, or whose source has failed. */
export function lastErr(thrown: unknown, position: Position, unread?: string): Outcome {
  const isOurs = thrown instanceof Breakdown;
  const error = errorOf(problemOf(thrown), undefined, isOurs ? undefined : thrown);
  return placed(new Err(error), position, (isOurs ? thrown.raw : undefined) ?? unread);
}

/**
 * Passes the Ok values on, and hands each error to `onErr`, waiting for it if it gives a promise.
 */
export async function* oks<T, E>(
  results: Iterable<Result<T, E>> | AsyncIterable<Result<T, E>>,
  onErr: (error: E) => unknown,
): AsyncGenerator<T, void, undefined> {
  for await (const result of results) {
    if (result.isOk()) yield result.value;
    else await onErr(result.error);
  }
}
