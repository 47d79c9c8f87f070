import type { Result } from 'neverthrow';
import type { Outcome } from '../engine/runner.js';
import { runnerWith } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { settingsOf, type Options, type Settings } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import type { Pending } from './read-session.js';
import { lastErr, placed, resultsOf, type Results } from './results.js';
import { SourceReader, type Items } from './source.js';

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

/**
 * Makes a function that conforms one value. It is async only if the shape may have a `checkAsync`.
 */
export function conforming(node: Node, settings: Settings): (value: unknown) => Pending {
  const runner = runnerWith(node, 'conform', settings);
  return (value) => runner.runAsync(value);
}

/**
 * Validates and converts already parsed values from an iterable or a stream, and yields one
 * `Result` per value.
 */
export function conformAll<S extends Shape>(
  shape: S,
  values: Items<unknown>,
  options?: Options,
): Results<Infer<S>> {
  const conform = conforming(nodeOf(shape, 'conformAll'), settingsOf('conformAll', options));
  const reader = new SourceReader(values);
  return resultsOf(convertEach(reader, conform, options), reader);
}

/**
 * Creates a web `TransformStream` that validates and converts each value, and outputs its `Result`.
 */
export function conformStream<S extends Shape>(
  shape: S,
  options?: Options,
): TransformStream<unknown, Result<Infer<S>, StructError>> {
  const conform = conforming(nodeOf(shape, 'conformStream'), settingsOf('conformStream', options));
  let record = 1;
  return new TransformStream({
    async transform(value, controller) {
      controller.enqueue(placed(await conform(value), { record: record++ }));
    },
  });
}
