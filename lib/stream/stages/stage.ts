// What the stages share: their types, and how a callback's answer becomes a result.
import { Err, Ok } from 'neverthrow';
import type { Outcome } from '../../engine/runner.js';
import { errorOf } from '../../errors/fault.js';
import { messageOf } from '../../errors/preview.js';
import { badCallback, Problem } from '../../errors/problem.js';
import { isStructError, StructError, type Position } from '../../errors/struct-error.js';
import { isResult } from '../../interpreter/callback.js';
import { countFrom, type Requirements } from '../../model/options.js';
import type { Options } from '../../model/settings.js';
import { isObject } from '../../values/brands.js';
import type { Batch, Feed } from '../batch.js';
import { FatalError } from '../source.js';

/** Makes a feed from another. `options` are those of the reader. */
export type Stage = (feed: Feed, options: Options) => Feed;

/** The second argument of a stage's callback. */
export interface StageContext {
  /** The position of the record. */
  readonly position: Position;
  /** It is aborted if the stream ends early: the loop is left, or there is a fatal error. */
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
export interface Caller<In, Out> {
  call(batch: Batch<In>, index: number, signal: AbortSignal): unknown;
  /** Gets what the callback returned or promised. */
  onAnswer(answer: unknown, batch: Batch<In>, index: number): Out;
  /** Gets what the callback or `onAnswer` threw. */
  onThrow(thrown: unknown, batch: Batch<In>, index: number): Out;
}

/** Runs a callback for an item. The output is a promise only if the callback returns one. */
export function runCallback<In, Out>(
  caller: Caller<In, Out>,
  batch: Batch<In>,
  index: number,
  signal: AbortSignal,
): Out | Promise<Out> {
  try {
    const answer = caller.call(batch, index, signal);
    return isObject(answer) && typeof answer.then === 'function'
      ? awaitAnswer(answer, caller, batch, index)
      : caller.onAnswer(answer, batch, index);
  } catch (thrown) {
    return caller.onThrow(thrown, batch, index);
  }
}

async function awaitAnswer<In, Out>(
  promise: unknown,
  caller: Caller<In, Out>,
  batch: Batch<In>,
  index: number,
): Promise<Out> {
  try {
    return caller.onAnswer(await promise, batch, index);
  } catch (thrown) {
    return caller.onThrow(thrown, batch, index);
  }
}

/** The Err that ends a stream at this problem. */
export function fatalErr(problem: Problem, options: Options, cause?: unknown): Outcome {
  return new Err(Object.assign(errorOf(problem, options, cause), { fatal: true }));
}

/** The fatal Err for what a stage's callback threw, or for a `FatalError` of the stage itself. */
export function outage(stage: string, thrown: unknown, options: Options): Outcome {
  if (thrown instanceof FatalError) return fatalErr(thrown.problem, options);
  return fatalErr(
    badCallback(`the callback of ${stage} threw`, messageOf(thrown)),
    options,
    thrown,
  );
}

/** The error for a callback that has not returned what it must. */
export function wrongAnswer(stage: string, expected: string): FatalError {
  return new FatalError(badCallback(`the callback of ${stage} must return ${expected}`));
}

/** A callback's `Result` as a record's result, or `undefined` if it is not a `Result`. */
export function outcomeOf(answer: unknown, options: Options): Outcome | undefined {
  if (!isResult(answer)) return undefined;
  return answer.isOk() ? new Ok(answer.value) : new Err(structErrorOf(answer.error, options));
}

function structErrorOf(reason: unknown, options: Options): StructError {
  if (isStructError(reason)) {
    // A copy, because the callback may return one error for many records.
    const copy = new StructError(reason.issuesIn.bind(reason), reason);
    return reason.fatal ? Object.assign(copy, { fatal: true }) : copy;
  }
  const text = (reason !== undefined && messageOf(reason)) || 'failed its check';
  const cause = typeof reason === 'string' ? undefined : reason;
  return errorOf(new Problem('check', { text }), options, cause);
}
