// The JSON that the rules of a schema judge, where that is not simply the input or the output.
import { isObject, isPlainObject, timeOf } from '../../values/brands.js';
import { instanceText } from '../../values/instances.js';
import { isNumberText } from '../../values/number-text.js';
import { get } from '../../values/own-keys.js';

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

function withEntries(container: object, entries: [string, unknown][]): unknown {
  return Array.isArray(container) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/**
 * Valid input as `JSON.parse` would have given it. A subschema would reject a bigint or a `Date`
 * whatever it says, and so an `if` or a `not` would let it through. Unchanged parts are not copied.
 */
export function asParsedJson(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (isNumberText(value)) return Number(value.text);
  if (!isObject(value)) return value;
  if (!isContainer(value)) {
    return timeOf(value) === undefined
      ? (instanceText(value) ?? value)
      : (value as unknown as Date).toJSON();
  }
  const entries = Object.entries(value).map(([key, part]): [string, unknown] => [
    key,
    asParsedJson(part),
  ]);
  return entries.every(([key, part]) => part === get(value, key))
    ? value
    : withEntries(value, entries);
}

/** `whole` without the keys that `shortest` lacks, but only those for which `isOmitted` is true. */
function omitting(whole: unknown, shortest: unknown, isOmitted: (key: string) => boolean): unknown {
  if (!isContainer(whole) || !isContainer(shortest)) return whole;
  const entries = Object.entries(whole)
    .filter(([key]) => Object.hasOwn(shortest, key) || !isOmitted(key))
    .map(([key, part]): [string, unknown] => [key, omitting(part, get(shortest, key), isOmitted)]);
  return withEntries(whole, entries);
}

/** `shortest` is `whole` without its defaults, and passes. Puts back each key with which it still does. */
export function withHarmlessDefaults(
  whole: unknown,
  shortest: unknown,
  passes: (json: unknown) => boolean,
): unknown {
  const omitted = new Set<string>();
  let json = omitting(whole, shortest, (key) => !!omitted.add(key));
  for (const key of [...omitted]) {
    const longer = omitting(whole, shortest, (each) => each !== key && omitted.has(each));
    if (!passes(longer)) continue;
    omitted.delete(key);
    json = longer;
  }
  return json;
}
