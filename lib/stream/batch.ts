// What passes from a reader through the stages: batches of consecutive records.
import type { Outcome, MaybePending } from '../engine/runner.js';
import type { Position } from '../errors/struct-error.js';
import { dismissPromise } from '../values/brands.js';
import type { RecordTexts } from './text/record-texts.js';

/** The results of one or more consecutive records. */
export interface Batch<R = Outcome> {
  /** The number of its first record. */
  readonly first: number;
  readonly results: R[];
  /** Present only if the records were read from text, and a stage or an async check follows. */
  readonly texts?: RecordTexts | undefined;
}

/** A stream of batches. */
export interface Feed<R = Outcome> {
  [Symbol.asyncIterator](): Feed<R>;
  next(): Promise<IteratorResult<Batch<R>>>;
  /** Starts to close the source at once, even during a read, and resolves when it has closed. */
  return(value?: undefined): Promise<IteratorResult<Batch<R>>>;
}

/** Closes a feed without waiting, since a source that is idle may never finish closing. */
export function closeFeed(feed: Feed<unknown>): void {
  dismissPromise(feed.return());
}

/** The records of a batch from `start` up to `end`. */
export function sliceOf({ first, results, texts }: Batch, start: number, end: number): Batch {
  return { first: first + start, results: results.slice(start, end), texts };
}

/** The position of the record at an index. */
export function positionAt({ first, texts }: Batch<unknown>, index: number): Position {
  const record = first + index;
  return texts ? { record, line: texts.lineOf(record) } : { record };
}

/** Attaches the record's position and raw text to an Err. An Ok is returned unchanged. */
export function attachPosition(result: Outcome, position: Position, raw?: string): Outcome {
  if (result.isOk()) return result;
  result.error.position = position;
  // Not enumerable, so that logging the error shows no secret.
  if (raw !== undefined) Object.defineProperty(result.error, 'raw', { value: raw });
  return result;
}

/** `attachPosition`, for a new result of the record at an index. */
export function attachPositionAt(result: Outcome, batch: Batch<unknown>, index: number): Outcome {
  if (result.isOk()) return result;
  return attachPosition(result, positionAt(batch, index), batch.texts?.rawOf(batch.first + index));
}

/** Whether this result ends its stream. */
export function isFatal(result: MaybePending | undefined): boolean {
  return typeof result === 'object' && result.isErr() && result.error.fatal === true;
}

/** A stage stops reading ahead once the records that wait in it have this size. */
export const MAX_HELD_SIZE = 16 * 2 ** 20;

/** The assumed memory of a record apart from its text, and of each issue of an Err. */
const OVERHEAD = 1024;

/** The approximate memory of the record at an index in bytes, with its own result or a later one. */
export function sizeAt(
  { first, results, texts }: Batch<MaybePending>,
  index: number,
  result = results[index],
): number {
  const issues = typeof result === 'object' && result.isErr() ? result.error.issues.length : 0;
  return OVERHEAD * Math.max(issues, 1) + (texts?.lengthOf(first + index) ?? 0);
}
