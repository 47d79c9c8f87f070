import type { Result } from 'neverthrow';
import { isStructError, withStack, type StructError } from '../errors/struct-error.js';
import { oneOf, readOptions } from '../model/options.js';
import { dismissPromise } from '../values/brands.js';
import { closeOnReturn } from './source.js';

/** The options of `oks`. */
export interface OksOptions {
  /**
   * With `'throw'`, an error that ends the stream early is thrown. By default it is passed to
   * `onErr`.
   */
  readonly fatal?: 'throw' | undefined;
}

function isFatalError(error: unknown): error is StructError {
  return isStructError(error) && error.fatal === true;
}

/** A later reader or writer wraps a fatal error as the failure of its source. */
function originOf(error: StructError): StructError {
  const isWrapper = isFatalError(error.cause) && error.issues[0]?.code === 'source';
  return isWrapper ? originOf(error.cause as StructError) : error;
}

/**
 * Unwraps a stream of `Result`s: yields the Ok values, and passes each error to `onErr`, which is
 * awaited.
 */
export function oks<T, E>(
  results: Iterable<Result<T, E>> | AsyncIterable<Result<T, E>>,
  onErr: (error: E) => unknown,
  options?: OksOptions,
): AsyncGenerator<T> {
  const { fatal } = readOptions('oks', options, { fatal: oneOf('throw') });
  const iterator = Symbol.asyncIterator in results ? results[Symbol.asyncIterator]() : undefined;
  async function* values(): AsyncGenerator<T> {
    for await (const result of iterator ? { [Symbol.asyncIterator]: () => iterator } : results) {
      if (result.isOk()) yield result.value;
      else if (fatal && isFatalError(result.error)) throw withStack(originOf(result.error));
      else await onErr(result.error);
    }
  }
  return closeOnReturn(values(), () => dismissPromise(iterator?.return?.()));
}
