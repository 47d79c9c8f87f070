// Profiles the JSON values at one path in the records. Each value is examined once. Profiles are
// merged when their paths turn out to be equivalent, as the keys of a dict are.
import type { UnknownRecord } from '../../values/brands.js';
import { isNumberText } from '../../values/number-text.js';
import { copyString } from '../../values/strings.js';
import { Magnitude } from '../text/number-profile.js';
import { TextProfile, type Candidates } from '../text/text-profile.js';
import { ArrayProfile } from './array-profile.js';
import { ObjectProfile } from './object-profile.js';
import type { Pool, Profile } from './pool.js';

/** Deeper containers are left as `json`. They are mostly recursion, which has no last level. */
const DEEPEST = 16;

const LONGEST_KEPT = 40;

/** A pool whose profiles have these formats to try. */
export function poolOf(candidates: Candidates): Pool<ValueProfile> {
  const pool = {
    size: 0,
    create(): ValueProfile {
      pool.size++;
      return new ValueProfile(pool, candidates);
    },
  };
  return pool;
}

/** The values at one place. */
export class ValueProfile implements Profile<ValueProfile> {
  count = 0;
  nulls = 0;
  booleans = 0;
  numbers = 0;
  hasFractions = false;
  /** The text of the first number. */
  firstNumber: string | undefined;
  isTooDeep = false;
  readonly magnitude = new Magnitude();
  text: TextProfile | undefined;
  arrays: ArrayProfile<ValueProfile> | undefined;
  objects: ObjectProfile<ValueProfile> | undefined;

  constructor(
    readonly pool: Pool<ValueProfile>,
    readonly candidates: Candidates,
  ) {}

  /** How many values there have been of each type but `null`. */
  get types(): [type: string, count: number][] {
    const { booleans, numbers, text, arrays, objects } = this;
    const counts = {
      boolean: booleans,
      number: numbers,
      text: text?.count,
      array: arrays?.count,
      object: objects?.count,
    };
    return Object.entries(counts).filter((entry): entry is [string, number] => !!entry[1]);
  }

  add(value: unknown, depth: number): void {
    this.count++;
    if (typeof value === 'string') (this.text ??= new TextProfile(this.candidates)).add(value);
    else if (typeof value === 'number') {
      this.numbers++;
      this.firstNumber ??= String(value);
      this.hasFractions ||= !Number.isInteger(value);
    } else if (typeof value === 'boolean') this.booleans++;
    else if (value === null) this.nulls++;
    else if (isNumberText(value)) {
      this.numbers++;
      this.hasFractions ||= /[.e]/i.test(value.text);
      this.firstNumber ??= copyString(value.text.slice(0, LONGEST_KEPT));
      this.magnitude.add(value.text);
    } else if (depth >= DEEPEST) this.isTooDeep = true;
    else if (Array.isArray(value)) {
      (this.arrays ??= new ArrayProfile(this.pool)).add(value, depth + 1);
    } else (this.objects ??= new ObjectProfile(this.pool)).add(value as UnknownRecord, depth + 1);
  }

  absorb(other: ValueProfile): this {
    this.pool.size--;
    this.count += other.count;
    this.nulls += other.nulls;
    this.booleans += other.booleans;
    this.numbers += other.numbers;
    this.hasFractions ||= other.hasFractions;
    this.firstNumber ??= other.firstNumber;
    this.isTooDeep ||= other.isTooDeep;
    this.magnitude.absorb(other.magnitude);
    this.text = merged(this.text, other.text);
    this.arrays = merged(this.arrays, other.arrays);
    this.objects = merged(this.objects, other.objects);
    return this;
  }
}

function merged<T extends { absorb(other: T): void }>(
  one: T | undefined,
  other: T | undefined,
): T | undefined {
  if (other) one?.absorb(other);
  return one ?? other;
}
