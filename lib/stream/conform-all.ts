import type { Result } from 'neverthrow';
import { runnerWith } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { settingsOf, type Options, type Settings } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { convertEach } from './each.js';
import type { Pending } from './reading.js';
import { placed, resultsOf, type Results } from './results.js';
import { SourceReader, type Items } from './source.js';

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
