import { Err, type Result } from 'neverthrow';
import type { Outcome } from '../engine/runner.js';
import { errorOf } from '../errors/fault.js';
import { messageOf } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import type { Position, StructError } from '../errors/struct-error.js';
import type { Options } from '../model/settings.js';
import { closing, FatalError, type SourceReader } from './source.js';

/**
 * An async iterable with one `Result` per record. It can be iterated once, and leaving the loop
 * closes the source.
 */
export interface Results<T> extends AsyncIterable<Result<T, StructError>> {
  /** Yields the same results in arrays, which is slightly faster. */
  batches(): AsyncIterable<Result<T, StructError>[]>;
}

/** Wraps batches as `Results` that close `reader` when iteration ends early. */
export function resultsOf<T>(
  batches: AsyncGenerator<Outcome[]>,
  reader: SourceReader<unknown>,
): Results<T> {
  const close = (): void => {
    reader.close();
  };
  const typed = closing(batches, close) as AsyncIterable<Result<T, StructError>[]>;
  return { batches: () => typed, [Symbol.asyncIterator]: () => flattened(typed, close) };
}

/** Attaches the record's position and raw text to an Err. An Ok is returned unchanged. */
export function placed(result: Outcome, position: Position, raw?: string): Outcome {
  if (result.isOk()) return result;
  result.error.position = position;
  // Not enumerable, so that logging the error shows no secret.
  if (raw !== undefined) Object.defineProperty(result.error, 'raw', { value: raw });
  return result;
}

/** The Err that ends a stream early: its input cannot be read further, or its source failed. */
export function lastErr(
  thrown: unknown,
  position: Position,
  options: Options,
  unread?: string,
): Outcome {
  const fatal = thrown instanceof FatalError ? thrown : undefined;
  const error = fatal
    ? errorOf(fatal.problem, options)
    : errorOf(
        new Problem('source', { text: 'the source failed', thrown: messageOf(thrown) }),
        options,
        thrown,
      );
  error.fatal = true;
  const line = fatal?.line;
  return placed(new Err(error), line ? { ...position, line } : position, fatal?.raw ?? unread);
}

/** The items of some batches, one at a time. Ending it early calls `close` at once. */
function flattened<T>(batches: AsyncIterable<T[]>, close: () => void): AsyncGenerator<T> {
  let batch: T[] = [];
  let index = 0;
  let waitingCalls = 0;
  let isEnding = false;

  async function* items(): AsyncGenerator<T> {
    for await (batch of batches) for (index = 0; index < batch.length;) yield batch[index++] as T;
  }
  const generator = closing(items(), () => {
    isEnding = true;
    close();
  });

  // Resuming a generator takes several turns of the microtask queue, so it only fetches batches.
  const resume = generator.next.bind(generator);
  generator.next = () => {
    if (waitingCalls === 0 && !isEnding && index < batch.length) {
      return Promise.resolve({ value: batch[index++] as T, done: false });
    }
    waitingCalls++;
    return resume().finally(() => waitingCalls--);
  };
  return generator;
}
