import type { Result } from 'neverthrow';
import { nodeOf } from '../core/node.js';
import { runnerOf, type Outcome } from '../core/runner.js';
import { settingsOf, type Options } from '../core/settings.js';
import type { Infer, Shape } from '../core/shape.js';
import type { StructError } from '../errors/struct-error.js';
import { convertEach } from './each.js';
import { placed, resultsOf, type Results } from './results.js';
import { Tap, type Items } from './source.js';

function conforming(
  where: string,
  shape: Shape,
  options: unknown,
): (value: unknown) => Outcome | Promise<Outcome> {
  const node = nodeOf(shape, where);
  const runner = runnerOf(node, 'conform', settingsOf(where, options));
  return (value) => (node.needsScope ? runner.runWaiting(value) : runner.run(value));
}

/** Conforms values that are parsed already, one after another. */
export function conformAll<S extends Shape>(
  shape: S,
  values: Items<unknown>,
  options?: Options,
): Results<Infer<S>> {
  const conform = conforming('conformAll', shape, options);
  const tap = new Tap(values);
  return resultsOf(convertEach(tap, conform), tap);
}

/** The same as a web `TransformStream`, from values to their results. */
export function conformStream<S extends Shape>(
  shape: S,
  options?: Options,
): TransformStream<unknown, Result<Infer<S>, StructError>> {
  const conform = conforming('conformStream', shape, options);
  let record = 1;
  return new TransformStream({
    async transform(value, controller) {
      controller.enqueue(placed(await conform(value), { record: record++ }));
    },
  });
}
