import type { Outcome } from '../engine/runner.js';
import type { Options } from '../model/settings.js';
import { lastErr, placed } from './results.js';
import type { SourceReader } from './source.js';

/** Values that are there already are handed on in batches of this many. */
const BATCH = 64;

/** Batches of what `convert` makes of each item, and a last Err if their source fails. */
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
      // The next may be long in coming, so none is held back.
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
