// Reads JSON cells, and distinguishes JSON from text where a field accepts either.
import { Problem } from '../../errors/problem.js';
import { accept, attempt, type Attempt } from '../../interpreter/trial.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { readJson, withoutNumberText, type Parsed } from '../../json/read.js';
import type { ShapeInfo } from '../../model/shape-info.js';
import { MAY_BE_GROUPED } from '../../notation/numbers.js';
import { itemOf, PostgresArray } from './postgres-array.js';
import type { Cell } from '../row.js';

/** The JSON array, object or string that this text is, if it is one. */
function jsonIn(text: string): Parsed | undefined {
  const parsed = /^[[{"]/.test(text) ? readJson(text) : undefined;
  return parsed instanceof Problem ? undefined : parsed;
}

/** Would this text be read as a JSON array, object or string? */
export function isJsonText(text: string): boolean {
  return jsonIn(text) !== undefined;
}

/**
 * Whether this is exactly how a number, a boolean or `null` is written. `007` and `1.10` are not.
 */
export function isJsonWord(text: string): boolean {
  const number = Number(text);
  const shortest = String(number);
  if (MAY_BE_GROUPED.test(shortest) && text === `${shortest}0`) return true;
  return /^(?:true|false|null)$/.test(text) || (Number.isFinite(number) && shortest === text);
}

/** Parses the JSON in a cell, and runs a step on it. */
function fromJson(step: Step, text: string, walk: Walk): unknown {
  const parsed = readJson(text);
  if (parsed instanceof Problem) {
    return walk.fail(parsed.with({ hint: 'the cell must contain JSON' }));
  }
  return fromParsed(step, parsed, walk);
}

/** Runs a step on the cell of a collection. A list may also be a PostgreSQL array. */
export function fromCollection(step: Step, text: string, shape: ShapeInfo, walk: Walk): unknown {
  const array = text.startsWith('{') && itemOf(shape, 0) ? new PostgresArray(text) : undefined;
  const value = array?.read(shape);
  return array && value
    ? fromParsed(step, { value, hasNumberText: array.hasNumberText }, walk)
    : fromJson(step, text, walk);
}

/** Runs a step on a JSON value. */
export function fromParsed(step: Step, { value, hasNumberText }: Parsed, walk: Walk): unknown {
  if (hasNumberText) walk.forCallback = withoutNumberText;
  return step(value, walk);
}

/** The possible readings of a cell that may contain JSON or text, most likely first. */
function readingsOf(step: Step, { text, isQuoted }: Cell, walk: Walk): (() => unknown)[] {
  const asText = (): unknown => step(text, walk);
  const asJson = (): unknown => fromJson(step, text, walk);
  if (text === '' && !isQuoted) return [() => step(undefined, walk), asText];
  const parsed = jsonIn(text);
  if (parsed) return [() => fromParsed(step, parsed, walk), asText];
  if (text === '-0') return [asText, asJson];
  if (!isJsonWord(text)) return [asText];
  return isQuoted ? [asText, asJson] : [asJson, asText];
}

/** Runs a step on a cell, using the first reading that the step accepts. */
export function fromEither(step: Step, cell: Cell, walk: Walk): unknown {
  return firstAccepted(readingsOf(step, cell, walk), walk);
}

/** The output of the first reading of a cell that succeeds. Otherwise the first one's faults count. */
export function firstAccepted(readings: readonly (() => unknown)[], walk: Walk): unknown {
  let first: Attempt | undefined;
  if (readings.length === 1) return readings[0]?.();
  for (const reading of readings) {
    const outcome = attempt(walk, reading);
    if (outcome.output !== FAILED || outcome.halts) return accept(walk, outcome);
    // A hook that expects text may throw on a number, which does not mean that the cell is invalid.
    if (!first || first.isFatal) first = outcome;
  }
  return accept(walk, first as Attempt);
}
