import { CheckLimiter } from '../engine/check-limiter.js';
import { runnerWith } from '../engine/shape-runners.js';
import { nodeOf } from '../interpreter/node.js';
import { PIPELINE_OPTIONS, settingsOf, type PipelineOptions } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import type { Feed } from './batch.js';
import { ConvertingFeed } from './converting-feed.js';
import { pipelineOf, type Pipeline } from './pipeline.js';
import { SourceReader, type Items } from './source.js';
import { withAsyncChecks } from './stages/async-checks.js';

/**
 * Validates and converts already parsed values from an iterable or a stream, and yields one
 * `Result` per value.
 */
export function conformAll<S extends Shape>(
  shape: S,
  values: Items<unknown>,
  options?: PipelineOptions,
): Pipeline<Infer<S>> {
  const node = nodeOf(shape, 'conformAll');
  const settings = settingsOf('conformAll', options, node.settings, PIPELINE_OPTIONS);
  const runner = runnerWith(node, 'conform', settings);
  const reader = new SourceReader(values);

  // Without `concurrency`, the next value is not even read until this one's checks have finished.
  const oneAtATime = (): Feed => {
    const limiter = new CheckLimiter(settings);
    return new ConvertingFeed(
      reader,
      (value) => limiter.runChecks(runner.runSync(value)),
      settings,
    );
  };
  const concurrently = (): Feed =>
    withAsyncChecks(
      new ConvertingFeed(reader, (value) => runner.runSync(value), settings),
      settings,
    );
  return pipelineOf(settings.concurrency && node.needsScope ? concurrently : oneAtATime, settings);
}
