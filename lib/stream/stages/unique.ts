import { Err } from 'neverthrow';
import type { Outcome } from '../../engine/runner.js';
import { errorOf } from '../../errors/fault.js';
import { listSome, quoteKey } from '../../errors/preview.js';
import { pastLimit, Problem } from '../../errors/problem.js';
import type { Position } from '../../errors/struct-error.js';
import { countFrom, demand, readOptions, type Requirement } from '../../model/options.js';
import type { UnknownRecord } from '../../values/brands.js';
import { createLongStringInterner } from '../../values/hashing.js';
import { positionAt } from '../batch.js';
import { FatalError } from '../source.js';
import { eachRecord, type RecordCallback } from './map-and-then.js';
import type { Stage } from './stage.js';
import { valueKey } from './value-key.js';

/** The options of `unique`. */
export interface UniqueOptions {
  /**
   * The maximum number of keys to remember, past which the stream ends with a fatal Err. A long key
   * counts once for every 64 characters. Default 10,000,000, and at most 16,777,216.
   */
  readonly maxKeys?: number | undefined;
}

const DEFAULT_MAX_KEYS = 10_000_000;

/** A `Map` holds no more entries. */
const MAP_CAPACITY = 2 ** 24;

const CHARACTERS_PER_KEY = 64;

const MAX_KEYS: Requirement = [
  `an integer from 1 to ${MAP_CAPACITY}`,
  (value) => countFrom(1)[1](value) && (value as number) <= MAP_CAPACITY,
];

const KEY: Requirement = [
  "a list of field names, such as ['id'], or a function",
  (key) =>
    typeof key === 'function' ||
    (Array.isArray(key) && key.length > 0 && key.every((name) => typeof name === 'string')),
];

/** The keys so far, each with the line of its first record, or its number if it has no line. */
export class SeenKeys {
  readonly #firsts = new Map<unknown, number>();
  readonly #intern = createLongStringInterner();
  #count = 0;

  /** `canRaise` says that the user can set `maxKeys`. */
  constructor(
    readonly maxKeys = DEFAULT_MAX_KEYS,
    readonly canRaise = true,
  ) {}

  /** Returns the line or number of an earlier equal value, or else remembers this one's. */
  findOrAdd(value: unknown, lineOrNumber: number): number | undefined {
    const key = valueKey(value);
    const interned = this.#intern(key);
    const first = this.#firsts.get(interned);
    if (first !== undefined) return first;
    // The first character of a key is only its type.
    const length = typeof key === 'string' ? key.length - 1 : 1;
    this.#count += Math.ceil(length / CHARACTERS_PER_KEY) || 1;
    if (this.#count > this.maxKeys) throw new FatalError(this.#tooMany());
    this.#firsts.set(interned, lineOrNumber);
    return undefined;
  }

  #tooMany(): Problem {
    const elsewhere = 'use a shorter key, or let a database find the duplicates';
    return pastLimit(
      'maxKeys',
      this.maxKeys,
      `unique cannot remember more than ${this.maxKeys} keys of ${CHARACTERS_PER_KEY} characters`,
      this.canRaise && this.maxKeys < MAP_CAPACITY ? `raise maxKeys, ${elsewhere}` : elsewhere,
    );
  }
}

function fieldsReader(names: readonly string[]): RecordCallback {
  const [only] = names;
  return names.length === 1
    ? (record: UnknownRecord) => record[only as string]
    : (record: UnknownRecord) => names.map((name) => record[name]);
}

/** The problem of a duplicate. It shows no value, which may be a secret. `file` is that of the first. */
export function duplicateProblem(
  what: string,
  key: unknown,
  first: number,
  { line }: Position,
  file?: string,
): Problem {
  const unit = line === undefined ? 'record' : 'line';
  const isAbsent = [key].flat().every((value) => value === undefined || value === null);
  return new Problem('constraint', {
    text: `has the same ${what} as ${unit} ${first}${file === undefined ? '' : ` of ${file}`}`,
    summary: `has the same ${what} as an earlier record`,
    hint: isAbsent ? 'it is absent or null in both' : undefined,
    rule: 'unique',
    params: { unique: true, [unit]: first },
  });
}

/** The stage of `Pipeline.unique`. */
export function uniqueStage(key: readonly string[] | RecordCallback, given?: UniqueOptions): Stage {
  demand('unique', 'the key', key, KEY);
  const { maxKeys }: UniqueOptions = readOptions('unique', given, {
    maxKeys: MAX_KEYS,
  });
  const keyOf = typeof key === 'function' ? key : fieldsReader([...key]);
  const what = typeof key === 'function' ? 'key' : listSome(key, quoteKey);
  const seen = new SeenKeys(maxKeys);
  return eachRecord('unique', keyOf, undefined, (value, options, batch, index) => {
    const position = positionAt(batch, index);
    const first = seen.findOrAdd(value, position.line ?? position.record);
    if (first === undefined) return batch.results[index] as Outcome;
    return new Err(errorOf(duplicateProblem(what, value, first, position), options));
  });
}
