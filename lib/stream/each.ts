import type { Outcome } from '../engine/runner.js';
import type { Options } from '../model/settings.js';
import { lastErr, placed } from './results.js';
import type { SourceReader } from './source.js';

/** The batch size for a synchronous source. */
const BATCH = 64;

/** Yields batches of converted items, and a final Err if the source fails. */
export async function* convertEach<T>(
  reader: SourceReader<T>,
  convert: (item: T) => Outcome | Promise<Outcome>,
  options: Options = {},
): AsyncGenerator<Outcome[]> {
  let batch: Outcome[] = [];
  let record = 1;
  try {
    const iterable = reader.open();
    if (Symbol.asyncIterator in iterable) {
      // The next item may be slow to arrive, so each is yielded at once.
      for await (const item of iterable) yield [placed(await convert(item), { record: record++ })];
      return;
    }
    // Not `for await`, which would wait for an item that is a promise.
    for (const item of iterable) {
      const result = convert(item);
      batch.push(placed(result instanceof Promise ? await result : result, { record: record++ }));
      if (batch.length < BATCH) continue;
      yield batch;
      batch = [];
    }
  } catch (thrown) {
    batch.push(lastErr(thrown, { record }, options));
  }
  if (batch.length > 0 && !reader.isClosed) yield batch;
}
