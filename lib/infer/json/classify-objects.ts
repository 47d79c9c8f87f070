// Whether objects are structs, the branches of a discriminator, or dicts.
import { isTagName, type ObjectProfile, type TagGroup } from './object-profile.js';
import type { ValueProfile } from './value-profile.js';

type Objects = ObjectProfile<ValueProfile>;

/**
 * A key whose name does not suggest a tag must predict this many objects with a key, and as many
 * without it.
 */
const LEAST_EXPLAINED = 5;

/** Numbers, dates, IDs, addresses and paths. */
const DATA_KEY = /^\d|^[a-z]{1,4}[_-]?\d{3,}$|^[\da-f-]{16,}$|\w@\w|\//i;

/** An object with this many keys and values of one type is a dict, even if it occurs only once. */
const MANY_KEYS = 50;

function add(counts: Map<string, number>, key: string, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** The nesting depth of arrays, which distinguishes a point from a line. */
function depthOf({ arrays }: ValueProfile): number {
  return arrays ? 1 + Math.max(0, ...arrays.parts.map(depthOf)) : 0;
}

function formsOf(field: ValueProfile): [form: string, count: number][] {
  return field.types.map(([type, count]) => [type === 'array' ? `${depthOf(field)}` : type, count]);
}

function fieldsOf({ variants }: Objects): [string, ValueProfile][] {
  return variants.flatMap(({ fields }) => [...fields]);
}

/** How many of some objects have each key, each key inside that, and each type at the `mixed` keys. */
function factsOf(
  variants: readonly TagGroup<ValueProfile>[],
  mixed: ReadonlySet<string>,
): Map<string, number> {
  const facts = new Map<string, number>();
  for (const [key, field] of variants.flatMap(({ fields }) => [...fields])) {
    add(facts, JSON.stringify([key]), field.count);
    for (const [type, count] of mixed.has(key) ? formsOf(field) : []) {
      add(facts, JSON.stringify([key, 0, type]), count);
    }
    const inner = field.objects && field.nulls === 0 ? fieldsOf(field.objects) : [];
    for (const [innerKey, { count }] of inner) add(facts, JSON.stringify([key, innerKey]), count);
  }
  return facts;
}

function mixedKeys(objects: Objects): Set<string> {
  const types = new Map<string, Set<string>>();
  for (const [key, field] of fieldsOf(objects)) {
    types.set(key, new Set([...(types.get(key) ?? []), ...formsOf(field).map(([form]) => form)]));
  }
  return new Set([...types].filter(([, each]) => each.size > 1).map(([key]) => key));
}

/** Counts the facts that vary between objects and are determined by the value of a tag. */
function explainedBy(tag: string, objects: Objects, mixed: ReadonlySet<string>): number {
  const { variants, count: total } = objects;
  const groups = [...new Set(variants.map(({ tags }) => tags.get(tag)))].map((value) => {
    const members = variants.filter(({ tags }) => tags.get(tag) === value);
    return {
      facts: factsOf(members, mixed),
      count: members.reduce((sum, { count }) => sum + count, 0),
    };
  });
  const least = isTagName(tag) ? 1 : LEAST_EXPLAINED;
  if (total < least * groups.length) return 0;
  return [...factsOf(variants, mixed)].filter(
    ([fact, count]) =>
      Math.min(count, total - count) >= least &&
      groups.every((group) => [undefined, group.count].includes(group.facts.get(fact))),
  ).length;
}

/** The key whose value determines which other keys an object has, if there is one. */
export function tagOf(objects: Objects): string | undefined {
  const mixed = mixedKeys(objects);
  const scores = objects.tags.map((tag) => ({ tag, score: explainedBy(tag, objects, mixed) }));
  const [best] = scores
    .filter(({ score }) => score > 0)
    .sort(
      (one, other) =>
        Number(isTagName(other.tag)) - Number(isTagName(one.tag)) || other.score - one.score,
    );
  return best?.tag;
}

/** Are the keys data, such as IDs or the names of packages, and not the names of fields? */
export function areKeysData(objects: Objects, isRecord: boolean): boolean {
  const { keys, count } = objects;
  if (objects.values) return true;
  if (keys.length === 0) return false;
  if (keys.every((key) => DATA_KEY.test(key))) return true;
  const fields = fieldsOf(objects);
  const isUniform =
    new Set(fields.flatMap(([, { types }]) => types.map(([type]) => type))).size <= 1;
  if (!isUniform) return false;
  if (!isRecord && keys.filter((key) => DATA_KEY.test(key)).length > 2) return true;
  if (count === 1) {
    return (
      keys.length >= MANY_KEYS &&
      (!isRecord || fields.every(([, field]) => field.objects ?? field.arrays))
    );
  }
  const uses = new Map<string, number>();
  for (const [key, field] of fields) add(uses, key, field.count);
  const counts = [...uses.values()];
  const isSparse = counts.reduce((sum, each) => sum + each) < (keys.length * count) / 3;
  // Optional fields are sparse too, but they are few, and each recurs.
  const areMany =
    keys.length >= 20 ||
    (keys.length >= 4 && counts.filter((each) => each === 1).length > keys.length / 2);
  return isSparse && areMany && Math.max(...counts) < count;
}
