// Reads the input of a form into a tree.
import { recordHint } from '../errors/not-record.js';
import { Problem } from '../errors/problem.js';
import { FAILED, type Failed, type Walk } from '../interpreter/walk.js';
import { isObject, isPlainObject, isRecord, tagOf } from '../values/brands.js';
import { FormEntry } from './form-entry.js';
import { parseKey } from './key-path.js';
import { FORM, HEADERS, PLAIN_OBJECT, type Medium } from './medium.js';

type FormPairs = Iterable<readonly [key: string, value: unknown]>;

/** Describes the input that a form accepts. */
export const FORM_INPUT = 'URLSearchParams, FormData, Headers or an object of their values';

/** Hints for objects that are often passed by mistake instead of one of their properties. */
const WHOLES = new Map([
  ['URL', 'pass its searchParams'],
  ['Request', 'pass its headers, or await its formData()'],
  ['Response', 'pass its headers, or await its formData()'],
]);

const NOT_FORM = /* @__PURE__ */ new Problem('type', {
  expected: FORM_INPUT,
  hint: (text) => (text ? 'for a query string, pass new URLSearchParams(text)' : undefined),
  objectHint: (input) => WHOLES.get(tagOf(input)) ?? recordHint(input),
});

const MEDIA = new Map([
  ['URLSearchParams', FORM],
  ['FormData', FORM],
  ['Headers', HEADERS],
]);

/** The conventions that a form's input follows. */
export function mediumOf(input: unknown): Medium {
  return MEDIA.get(tagOf(input)) ?? PLAIN_OBJECT;
}

function pairsIn(input: unknown): FormPairs | undefined {
  if (!isObject(input) || WHOLES.has(tagOf(input))) return undefined;
  if (MEDIA.has(tagOf(input))) return input as never;
  return isRecord(input) ? Object.entries(input) : undefined;
}

function isNested(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/** Adds a value at a path, within the walk's limits. Returns false if a limit is exceeded. */
function addAt(
  start: FormEntry,
  path: readonly string[],
  value: unknown,
  walk: Walk,
): FormEntry | false {
  let entry = start;
  for (const segment of path) {
    if (!walk.enter(entry.children.has(segment) ? 0 : 1)) return false;
    entry = entry.child(segment);
  }
  if (!addValue(entry, value, walk)) return false;
  walk.depth -= path.length;
  return entry;
}

/** An array holds the values of a repeated key. Some frameworks have also nested the keys already. */
function addValue(entry: FormEntry, value: unknown, walk: Walk): boolean {
  if (!isNested(value)) return walk.count(1) && !!entry.add(value);
  if (Array.isArray(value) && !walk.count(value.length)) return false;
  // An array may have gaps, or hold indexes that are too large for it as properties.
  if (Array.isArray(value) && Object.keys(value).length === value.length && !value.some(isNested)) {
    entry.isList ||= value.length === 0;
    value.forEach((item) => entry.add(item));
    return true;
  }
  return Object.entries(value).every(
    ([key, part]) => part === undefined || addAt(entry, [key], part, walk),
  );
}

/** The tree of a form's input. */
export function formEntries(input: unknown, walk: Walk): FormEntry | Failed {
  const pairs = pairsIn(input);
  if (!pairs) return walk.refuse(NOT_FORM, input);
  const root = FormEntry.root();
  const { values } = walk;
  for (const [key, value] of pairs) {
    if (value === undefined) continue;
    const { segments, isList } = parseKey(key);
    const entry = addAt(root, segments, value, walk);
    if (!entry) return FAILED;
    entry.isList ||= isList;
  }
  // The fields will count these values.
  walk.values = values;
  return root;
}
