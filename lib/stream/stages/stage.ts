// What the stages share: their types, and how a callback's return value becomes a result.
import { Err, Ok } from 'neverthrow';
import type { Outcome } from '../../engine/runner.js';
import { errorOf } from '../../errors/fault.js';
import { messageOf } from '../../errors/preview.js';
import { badCallback, Problem } from '../../errors/problem.js';
import { isStructError, StructError, type Position } from '../../errors/struct-error.js';
import { isResult } from '../../interpreter/callback.js';
import { countFrom, type Requirements } from '../../model/options.js';
import type { StreamOptions } from '../../model/settings.js';
import { isObject } from '../../values/brands.js';
import type { Batch, Feed } from '../batch.js';
import { fatalErr } from '../results.js';
import { FatalError } from '../source.js';
import type { SignalPool } from './signal-pool.js';

/** Makes a feed from another. `options` are those of the reader. */
export type Stage = (feed: Feed, options: StreamOptions, signals: SignalPool) => Feed;

/** The second argument of a stage's callback. */
export interface StageContext {
  /** The position of the record. */
  readonly position: Position;
  /** It is aborted if the stream ends early: the loop is left, or a fatal Err reaches it. */
  readonly signal: AbortSignal;
}

/** The options of a stage that has a callback. */
export interface StageOptions {
  /** The maximum number of calls that run at once, or `Infinity`. Default 1. */
  readonly concurrency?: number | undefined;
}

/** Validates `StageOptions`. */
export const STAGE_OPTIONS: Requirements = { concurrency: /* @__PURE__ */ countFrom(1) };

/** How a stage calls its callback for the item at an index, and what it makes of that. */
export interface CallbackAdapter<In, Out> {
  call(batch: Batch<In>, index: number, signal: AbortSignal): unknown;
  /** Gets what the callback returned or promised. */
  onReturn(returned: unknown, batch: Batch<In>, index: number): Out;
  /** Gets what the callback or `onReturn` threw. */
  onThrow(thrown: unknown, batch: Batch<In>, index: number): Out;
}

/** Runs a callback for an item. The output is a promise only if the callback returns one. */
export function runCallback<In, Out>(
  adapter: CallbackAdapter<In, Out>,
  batch: Batch<In>,
  index: number,
  signals: SignalPool,
): Out | Promise<Out> {
  try {
    const returned = adapter.call(batch, index, signals.next());
    return isObject(returned) && typeof returned.then === 'function'
      ? awaitReturned(returned, adapter, batch, index, signals)
      : adapter.onReturn(returned, batch, index);
  } catch (thrown) {
    return adapter.onThrow(thrown, batch, index);
  }
}

async function awaitReturned<In, Out>(
  promise: unknown,
  adapter: CallbackAdapter<In, Out>,
  batch: Batch<In>,
  index: number,
  signals: SignalPool,
): Promise<Out> {
  const held = signals.hold();
  try {
    return adapter.onReturn(await promise, batch, index);
  } catch (thrown) {
    return adapter.onThrow(thrown, batch, index);
  } finally {
    signals.release(held);
  }
}

/** The fatal Err for what a stage's callback threw, or for a `FatalError` of the stage itself. */
export function callbackFailure(stage: string, thrown: unknown, options: StreamOptions): Outcome {
  if (thrown instanceof FatalError) return fatalErr(thrown.problem, options);
  return fatalErr(
    badCallback(`the callback of ${stage} threw`, messageOf(thrown)),
    options,
    thrown,
  );
}

/** The error for a callback that has not returned what it must. */
export function wrongReturn(stage: string, expected: string): FatalError {
  return new FatalError(badCallback(`the callback of ${stage} must return ${expected}`));
}

/** A callback's `Result` as a record's result, or `undefined` if it is not a `Result`. */
export function outcomeOf(returned: unknown, options: StreamOptions): Outcome | undefined {
  if (!isResult(returned)) return undefined;
  return returned.isOk() ? new Ok(returned.value) : new Err(structErrorOf(returned.error, options));
}

function structErrorOf(reason: unknown, options: StreamOptions): StructError {
  if (isStructError(reason)) {
    // A copy, because the callback may return one error for many records.
    const copy = new StructError(reason.issuesIn.bind(reason), reason);
    // A nested `conformAsync` has no `onThrow` of its own.
    const isOutage =
      options.onThrow === 'fatal' && copy.issues.some(({ code }) => code === 'callback');
    return reason.fatal || isOutage ? Object.assign(copy, { fatal: true }) : copy;
  }
  const text = (reason !== undefined && messageOf(reason)) || 'failed its check';
  const cause = typeof reason === 'string' ? undefined : reason;
  return errorOf(new Problem('check', { text }), options, cause);
}
