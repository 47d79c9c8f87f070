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

/** Conforms one value after another, and waits only for a shape that may have a `checkAsync`. */
export function conforming(node: Node, settings: Settings): (value: unknown) => Pending {
  const runner = runnerWith(node, 'conform', settings);
  return (value) => runner.runAsync(value);
}

/** Conforms values that are parsed already, one after another. */
export function conformAll<S extends Shape>(
  shape: S,
  values: Items<unknown>,
  options?: Options,
): Results<Infer<S>> {
  const conform = conforming(nodeOf(shape, 'conformAll'), settingsOf('conformAll', options));
  const reader = new SourceReader(values);
  return resultsOf(convertEach(reader, conform, options), reader);
}

/** The same as a web `TransformStream`, from values to their results. */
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
