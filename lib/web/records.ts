// The input of a struct, a dict or a discriminator, from an entry.
import { quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { structOf, type StructDefinition } from '../kinds/struct/create-struct.js';
import { tagValueOf } from '../model/definition.js';
import { wireKeysOf } from '../model/shape.js';
import type { UnknownRecord } from '../values/brands.js';
import { put } from '../values/own-keys.js';
import { isNullable } from './field-traits.js';
import { FormEntry } from './form-entry.js';
import { parseKey } from './key-path.js';
import type { Medium } from './medium.js';

/** Converts an entry to a field's input, or returns a `Problem`. */
export type Adapter = (entry: FormEntry) => unknown;

/**
 * An adapter that rejects an entry with a value of its own. `example` is a nested key for the hint.
 */
function forKeys(example: string, adapt: Adapter): Adapter {
  const problem = new Problem('type', {
    expected: 'a key for each field',
    hint: `add the field to this key, as in ${quoteKey(`.${example}`)} or ${quoteKey(`[${example}]`)}`,
  });
  return (entry) => (entry.filledValues.length > 0 ? problem : adapt(entry));
}

/** Finds the entries of some keys, and the rest. A key such as `page[size]` has several segments. */
function finder(
  keys: readonly string[],
  { ignoresCase, ignoresCaseOf }: Medium,
): (entry: FormEntry) => [found: Map<string, FormEntry>, others: [string, FormEntry][]] {
  const caseless = keys.filter((key) => ignoresCase ?? ignoresCaseOf?.(key));
  const byLowerCase = new Map<string, string[]>();
  for (const key of caseless) {
    byLowerCase.set(key.toLowerCase(), [...(byLowerCase.get(key.toLowerCase()) ?? []), key]);
  }
  const declared = new Set(keys);
  // Where case may matter, a key that is spelt exactly so has the only claim.
  const keysFor = (name: string): readonly string[] =>
    declared.has(name) && !ignoresCase ? [name] : (byLowerCase.get(name.toLowerCase()) ?? []);
  const compound = [...new Set([...keys, ...byLowerCase.keys()])]
    .map((name) => ({ name, path: parseKey(name).segments }))
    .filter(({ name, path }) => path[0] !== name)
    .sort((one, other) => other.path.length - one.path.length);
  return (whole) => {
    const sent = new Map<string, FormEntry[]>();
    const add = (name: string, entry: FormEntry): void => {
      for (const key of keysFor(name)) if (!sent.get(key)?.push(entry)) sent.set(key, [entry]);
    };
    let rest = whole;
    for (const { name, path } of compound) {
      const [taken, others] = rest.split(path);
      if (taken) add(name, taken);
      rest = others;
    }
    for (const [name, child] of rest.children) add(name, child);
    const found = new Map([...sent].map(([key, entries]) => [key, merged(entries)]));
    return [found, rest.filledChildren.filter(([name]) => keysFor(name).length === 0)];
  };
}

/** Merges the entries of a key that was sent in several ways, such as `a.b.c` and `a[b.c]`. */
function merged(entries: readonly FormEntry[]): FormEntry {
  if (entries.length === 1) return entries[0] as FormEntry;
  const entry = new FormEntry();
  for (const { children, plain, values } of entries) {
    for (const value of children.size > 0 ? [plain] : values) entry.add(value);
  }
  return entry;
}

/** The adapter of a struct. */
export function structAdapter(node: Node, medium: Medium): Adapter {
  const { fields, hiddenKeys = [], ignoredKeys = [] } = structOf(node) as StructDefinition;
  const keysByField = fields.map(wireKeysOf);
  const declared = keysByField.flat();
  // The struct must recognise these in any notation, or it might keep them.
  const unread = [...new Set([...hiddenKeys, ...ignoredKeys])].filter(
    (key) => !declared.includes(key),
  );
  const find = finder([...declared, ...unread], medium);
  return forKeys(fields[0]?.key ?? 'name', (entry) => {
    const [found, others] = find(entry);
    entry.members = found;
    const record: UnknownRecord = {};
    for (const keys of keysByField) {
      // A key and an alias that differ only in case find the same entry.
      const given = keys.filter(
        (key) => found.has(key) && key === keys.find((each) => found.get(each) === found.get(key)),
      );
      const filled = given.filter((key) => found.get(key)?.isFilled);
      // A blank is not a second key for the field.
      for (const key of filled.length > 0 ? filled : given.slice(0, 1)) {
        put(record, key, found.get(key)?.plain);
      }
    }
    if (medium.isShared) return record;
    for (const [key, other] of others) put(record, key, other.plain);
    for (const key of unread) if (found.get(key)?.isFilled) put(record, key, found.get(key)?.plain);
    return record;
  });
}

/** The adapter of a discriminator. The chosen branch reads the entry again. */
export function discriminatorAdapter({ definition }: Node, medium: Medium): Adapter {
  const key = (definition.tagKey ?? definition.tag) as string;
  const find = finder([key], medium);
  return forKeys(key, (entry) => {
    const record: UnknownRecord = {};
    const tag = find(entry)[0].get(key);
    if (tag?.isFilled) {
      const given = tag.filledValues.length === 1 ? tag.filledValues[0] : tag.plain;
      // A number or a boolean arrives as text even without coercion.
      const isKnown = typeof given === 'string' && Object.hasOwn(definition.branches ?? {}, given);
      put(record, key, isKnown ? tagValueOf(definition, given) : given);
    }
    return entry.standingFor(record);
  });
}

/** The adapter of a dict. */
export function dictAdapter({ definition }: Node): Adapter {
  const keepsBlanks = isNullable(nodeOf(definition.value));
  return forKeys('name', (entry) => {
    const record: UnknownRecord = {};
    for (const [key, child] of keepsBlanks ? entry.children : entry.filledChildren) {
      put(record, key, child.plain);
    }
    return record;
  });
}
