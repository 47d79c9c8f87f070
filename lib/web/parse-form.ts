// Reads the input of a form into a tree.
import { recordHint } from '../errors/not-record.js';
import { Problem } from '../errors/problem.js';
import type { Node } from '../interpreter/node.js';
import { FAILED, type Failed, type Walk } from '../interpreter/walk.js';
import { isObject, isPlainObject, isRecord, tagOf } from '../values/brands.js';
import { FormEntry } from './form-entry.js';
import { parseKey } from './key-path.js';
import { SPACE_IN_BASE64, wasAllPluses } from './lost-plus.js';
import { FORM, HEADERS, JOINED_HEADERS, PLAIN_OBJECT, type Medium } from './medium.js';
import { withLineFeeds } from './newlines.js';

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
  const medium = MEDIA.get(tagOf(input)) ?? PLAIN_OBJECT;
  return medium === HEADERS && !('getSetCookie' in (input as object)) ? JOINED_HEADERS : medium;
}

function pairsIn(input: unknown): FormPairs | undefined {
  if (!isObject(input) || WHOLES.has(tagOf(input))) return undefined;
  if (MEDIA.has(tagOf(input))) return input as never;
  return isRecord(input) ? Object.entries(input) : undefined;
}

/** A file input's `FileList`, which React Hook Form holds, is a repeated key. */
function fileListAsArray(value: unknown): unknown {
  return isObject(value) && tagOf(value) === 'FileList' ? Array.from(value as never) : value;
}

function isNested(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/**
 * Each use of an object gets its own entries, so small input that shares objects could fill memory
 * before it reached `maxValues`. A repeated object counts as this many more values.
 */
const COST_OF_REPEAT = 50;

/** Builds the tree of one input, within the walk's limits. */
class TreeBuilder {
  /** The segments that lead to the current entry. */
  readonly #path: string[] = [];
  readonly #seen = new Set<object>();

  constructor(
    readonly node: Node,
    readonly medium: Medium,
    readonly walk: Walk,
  ) {}

  /** Adds a value below an entry, and returns its own entry. Returns false if a limit is exceeded. */
  addAt(start: FormEntry, segments: readonly string[], value: unknown): FormEntry | false {
    let entry = start;
    for (const segment of segments) {
      if (!this.walk.enter(entry.children.has(segment) ? 0 : 1)) return false;
      entry.original = undefined;
      entry = entry.child(segment);
      this.#path.push(segment);
    }
    const isFirst = entry.values.length + entry.children.size === 0;
    if (!this.#addValue(entry, fileListAsArray(value))) return false;
    // At the top level, an array of text is how a framework gives a repeated key.
    const isRepeatedKey = Array.isArray(value) && !value.some(isNested) && this.#path.length === 1;
    entry.original = isFirst && isNested(value) && !isRepeatedKey ? value : undefined;
    this.walk.depth -= segments.length;
    this.#path.length -= segments.length;
    return entry;
  }

  /** An array holds the values of a repeated key. Some frameworks have also nested the keys already. */
  #addValue(entry: FormEntry, value: unknown): boolean {
    if (!isNested(value)) return this.walk.count(1) && !!entry.add(this.#prepared(value));
    if (this.#seen.has(value) && !this.walk.count(COST_OF_REPEAT)) return false;
    this.#seen.add(value);
    if (Array.isArray(value) && !this.walk.count(value.length)) return false;
    // An array may have gaps, or hold indexes that are too large for it as properties.
    if (
      Array.isArray(value) &&
      Object.keys(value).length === value.length &&
      !value.some(isNested)
    ) {
      entry.isList ||= value.length === 0;
      // An `undefined` item is a blank, so that those after it keep their positions.
      value.forEach((item) => entry.add(this.#prepared(item ?? null)));
      return true;
    }
    return Object.entries(value).every(
      ([key, part]) => part === undefined || this.addAt(entry, [key], part),
    );
  }

  #prepared(value: unknown): unknown {
    if (typeof value !== 'string') return value;
    if (this.medium.mayBeFromBrowser && wasAllPluses(value, this.node, this.#path)) {
      return SPACE_IN_BASE64;
    }
    return this.node.definition.newlines === 'lf' ? withLineFeeds(value) : value;
  }
}

/** The tree of the input of a form that `node` will read. */
export function formEntries(
  input: unknown,
  node: Node,
  medium: Medium,
  walk: Walk,
): FormEntry | Failed {
  const pairs = pairsIn(input);
  if (!pairs) return walk.refuse(NOT_FORM, input);
  const root = FormEntry.root();
  const builder = new TreeBuilder(node, medium, walk);
  const { values } = walk;
  for (const [key, value] of pairs) {
    if (value === undefined) continue;
    const { segments, isList } = parseKey(key);
    const entry = builder.addAt(root, segments, value);
    if (!entry) return FAILED;
    entry.isList ||= isList;
  }
  // The fields will count these values.
  walk.values = values;
  return root;
}
