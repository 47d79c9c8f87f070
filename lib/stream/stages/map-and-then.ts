// The stages that call a function for each record.
import { Ok } from 'neverthrow';
import type { Outcome } from '../../engine/runner.js';
import { demand, FUNCTION, readOptions } from '../../model/options.js';
import type { Options } from '../../model/settings.js';
import { isFatal, placedAt, positionAt, sizeAt, type Batch } from '../batch.js';
import { scheduled } from './scheduler.js';
import {
  outage,
  outcomeOf,
  runCallback,
  STAGE_OPTIONS,
  wrongAnswer,
  type Caller,
  type Stage,
  type StageContext,
  type StageOptions,
} from './stage.js';

/** A user's callback for one record. */
export type RecordCallback = (value: never, context: StageContext) => unknown;

/** The stage that calls `fn` for each Ok value, and makes its answer the record's result. */
export function eachRecord(
  name: string,
  fn: RecordCallback,
  given: StageOptions | undefined,
  resultOf: (answer: unknown, options: Options, batch: Batch, index: number) => Outcome,
): Stage {
  demand(name, 'the callback', fn, FUNCTION);
  const { concurrency = 1 }: StageOptions = readOptions(name, given, STAGE_OPTIONS);
  return (feed, options) => {
    const caller: Caller<Outcome, Outcome> = {
      call(batch, index, signal) {
        const { value } = batch.results[index] as Ok<never, never>;
        return fn(value, { position: positionAt(batch, index), signal });
      },
      onAnswer: (answer, batch, index) =>
        placedAt(resultOf(answer, options, batch, index), batch, index),
      onThrow: (thrown, batch, index) => placedAt(outage(name, thrown, options), batch, index),
    };
    return scheduled<Outcome, Outcome>(feed, {
      concurrency,
      run(batch, index, signal) {
        const result = batch.results[index] as Outcome;
        return result.isOk() ? runCallback(caller, batch, index, signal) : result;
      },
      isLast: isFatal,
      sizeAt,
    });
  };
}

/** The stage of `Pipeline.map`. */
export function mapStage(fn: RecordCallback, given?: StageOptions): Stage {
  return eachRecord('map', fn, given, (answer) => new Ok(answer));
}

/** The stage of `Pipeline.andThen`. */
export function andThenStage(fn: RecordCallback, given?: StageOptions): Stage {
  return eachRecord('andThen', fn, given, (answer, options) => {
    const outcome = outcomeOf(answer, options);
    if (!outcome) throw wrongAnswer('andThen', 'ok(…) or err(…); for a plain value, use map');
    return outcome;
  });
}
