// The stages that call a function for each record.
import { Ok } from 'neverthrow';
import type { Outcome } from '../../engine/runner.js';
import { demand, FUNCTION, readOptions } from '../../model/options.js';
import type { StreamOptions } from '../../model/settings.js';
import { isFatal, attachPositionAt, positionAt, sizeAt, type Batch } from '../batch.js';
import { mapOrdered } from './scheduler.js';
import {
  callbackFailure,
  outcomeOf,
  runCallback,
  STAGE_OPTIONS,
  wrongReturn,
  type CallbackAdapter,
  type Stage,
  type StageContext,
  type StageOptions,
} from './stage.js';

/** A user's callback for one record. */
export type RecordCallback = (value: never, context: StageContext) => unknown;

/** The stage that calls `fn` for each Ok value, and makes its return value the record's result. */
export function eachRecord(
  name: string,
  fn: RecordCallback,
  given: StageOptions | undefined,
  resultOf: (returned: unknown, options: StreamOptions, batch: Batch, index: number) => Outcome,
): Stage {
  demand(name, 'the callback', fn, FUNCTION);
  const { concurrency = 1 }: StageOptions = readOptions(name, given, STAGE_OPTIONS);
  return (feed, options, signals) => {
    const adapter: CallbackAdapter<Outcome, Outcome> = {
      call(batch, index, signal) {
        const { value } = batch.results[index] as Ok<never, never>;
        return fn(value, { position: positionAt(batch, index), signal });
      },
      onReturn: (returned, batch, index) =>
        attachPositionAt(resultOf(returned, options, batch, index), batch, index),
      onThrow: (thrown, batch, index) =>
        attachPositionAt(callbackFailure(name, thrown, options), batch, index),
    };
    return mapOrdered<Outcome, Outcome>(feed, {
      concurrency,
      run(batch, index) {
        const result = batch.results[index] as Outcome;
        return result.isOk() ? runCallback(adapter, batch, index, signals) : result;
      },
      isFatal,
      sizeAt,
    });
  };
}

/** The stage of `Pipeline.map`. */
export function mapStage(fn: RecordCallback, given?: StageOptions): Stage {
  return eachRecord('map', fn, given, (returned) => new Ok(returned));
}

/** The stage of `Pipeline.andThen`. */
export function andThenStage(fn: RecordCallback, given?: StageOptions): Stage {
  return eachRecord('andThen', fn, given, (returned, options) => {
    const outcome = outcomeOf(returned, options);
    if (!outcome) throw wrongReturn('andThen', 'ok(…) or err(…); for a plain value, use map');
    return outcome;
  });
}
