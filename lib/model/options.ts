import { preview, quoteKey } from '../errors/preview.js';
import { isRecord, type UnknownRecord } from '../values/brands.js';

/** What an option or argument must be, as a description and a test. */
export type Requirement = readonly [expected: string, test: (value: unknown) => boolean];

/** The requirements of a set of options, by name. */
export type Requirements = Readonly<Record<string, Requirement>>;

/** Any value at all. */
export const ANYTHING: Requirement = ['anything', () => true];

/** `true` or `false`. */
export const FLAG: Requirement = ['true or false', (value) => typeof value === 'boolean'];

/** A string. */
export const TEXT: Requirement = ['text', (value) => typeof value === 'string'];

/** An object that is not an array. */
export const OBJECT: Requirement = ['an object', isRecord];

/** A function. */
export const FUNCTION: Requirement = ['a function', (value) => typeof value === 'function'];

/** A whole number no less than `least`, or `Infinity`. */
export function countFrom(least: number): Requirement {
  return [
    `an integer of at least ${least}`,
    (value) => Math.floor(value as number) === value && value >= least,
  ];
}

/** A safe integer no less than `least`. */
export function finiteCountFrom(least: number): Requirement {
  return [
    `an integer of at least ${least}`,
    (value) => Number.isSafeInteger(value) && (value as number) >= least,
  ];
}

/** One of these words. */
export function oneOf(...words: string[]): Requirement {
  return [words.map(quoteKey).join(' or '), (value) => words.includes(value as string)];
}

/** Throws the `TypeError` for an invalid definition or option. `where` names the call at fault. */
export function misuse(where: string, complaint: string): never {
  throw new TypeError(`${where}: ${complaint}`);
}

/** Throws unless a value meets its requirement. */
export function demand(where: string, name: string, value: unknown, must: Requirement): void {
  if (!must[1](value)) misuse(where, `${name} must be ${must[0]}, got ${preview(value)}`);
}

/**
 * The options that are set. Throws if one is unknown or of the wrong type. `fixFor` may give better
 * advice for an unknown one than the list of those that are known.
 */
export function readOptions(
  where: string,
  options: unknown,
  known: Requirements,
  fixFor?: (name: string, known: Requirements) => string | undefined,
): UnknownRecord {
  const given: UnknownRecord = {};
  if (options === undefined) return given;
  demand(where, 'the options', options, OBJECT);
  for (const [name, value] of Object.entries(options as UnknownRecord)) {
    if (!Object.hasOwn(known, name)) {
      const fix = fixFor?.(name, known) ?? `use ${Object.keys(known).join(', ')}`;
      misuse(where, `unknown option ${quoteKey(name)}; ${fix}`);
    }
    if (value === undefined) continue;
    demand(where, name, value, known[name] as Requirement);
    given[name] = value;
  }
  return given;
}

/** Reads an object that must have all of `required`, and may have `optional`. */
export function readRequired(
  where: string,
  object: unknown,
  required: Requirements,
  optional: Requirements,
): UnknownRecord {
  const given = readOptions(where, object, { ...required, ...optional });
  for (const [name, requirement] of Object.entries(required)) {
    demand(where, name, given[name], requirement);
  }
  return given;
}
