// Finds the keys of JSON records that a definition drops. The first records are parsed a second time and
// compared with the shape, so that no callback runs twice and the reader keeps its speed.
import { printShortPath } from '../errors/path.js';
import type { FileFormat, FormatOptions } from './file-format.js';
import { pickOptions } from './format-list.js';
import { AS_PARSED } from './json.js';
import { nodeOf } from '../interpreter/node.js';
import { branchNameOf, infoOf, targetOf, wrappedBy } from '../model/inspect.js';
import type { ShapeInfo, StructInfo } from '../model/shape-info.js';
import { wireKeysOf, type Shape } from '../model/shape.js';
import { isObject, isPlainObject, type UnknownRecord } from '../values/brands.js';
import { get } from '../values/own-keys.js';
import { copyString } from '../values/strings.js';

/** How many records of each input are examined. */
export const RECORDS_EXAMINED = 1000;

const MOST_LISTED = 1000;

const MOST_LEVELS = 256;

/** This ends a `lazy` that resolves to itself. */
const MOST_CANDIDATES = 1000;

/** A shape that may read a value by itself, and the keys of the tags that have chosen it. */
interface Candidate {
  readonly shape: ShapeInfo;
  readonly tagKeys: readonly string[];
}

/** The shapes to which a wrapper, a union or a discriminator passes a value, if it is one of those. */
function delegatesOf({ shape, tagKeys }: Candidate, value: UnknownRecord): Candidate[] | undefined {
  // A hook or a format may read any key, and the keys inside a secret are secret too.
  if (shape.read ?? shape.format ?? shape.secret) return undefined;
  if ('branches' in shape) {
    const tag = get(value, shape.tagKey);
    const name = branchNameOf(shape, tag);
    const isKnown = name !== undefined && Object.hasOwn(shape.branches, name);
    const branch = isKnown ? shape.branches[name] : shape.fallback;
    return branch ? [{ shape: branch, tagKeys: [...tagKeys, shape.tagKey] }] : [];
  }
  const inner = 'resolve' in shape ? targetOf(shape) : wrappedBy(shape);
  const shapes = 'members' in shape ? shape.members : inner && [inner];
  return shapes?.map((each) => ({ shape: each, tagKeys }));
}

function droppedKeys({ shape, tagKeys }: Candidate, value: UnknownRecord): string[] {
  if (!('fields' in shape) || shape.unknownKeys) return [];
  const declared = new Set([...tagKeys, ...shape.fields.flatMap(wireKeysOf)]);
  return Object.keys(value).filter((key) => !declared.has(key));
}

function hasRequiredKeys({ fields }: StructInfo, record: UnknownRecord): boolean {
  return fields.every(
    (field) =>
      field.optional ||
      field.default !== undefined ||
      wireKeysOf(field).some((key) => Object.hasOwn(record, key)),
  );
}

/** How badly a shape fits an object or an array. A union chooses the member that drops the least. */
function misfitOf(candidate: Candidate, value: UnknownRecord): number {
  const { shape } = candidate;
  const { takesRecords, takesAnyJson, arrayOf } = nodeOf(shape).kind;
  if (!takesAnyJson && !(Array.isArray(value) ? arrayOf : takesRecords)) return Infinity;
  const isComplete = !('fields' in shape) || hasRequiredKeys(shape, value);
  return droppedKeys(candidate, value).length + (isComplete ? 0 : Number.MAX_SAFE_INTEGER);
}

/** The shape that is most likely to read an object or an array, behind any wrappers and unions. */
function readerOf(shape: ShapeInfo, value: UnknownRecord): Candidate | undefined {
  const candidates: Candidate[] = [{ shape, tagKeys: [] }];
  let best: [Candidate | undefined, misfit: number] = [undefined, Infinity];
  for (const candidate of candidates) {
    const delegates = candidates.length < MOST_CANDIDATES ? delegatesOf(candidate, value) : [];
    candidates.push(...(delegates ?? []));
    const misfit = delegates ? Infinity : misfitOf(candidate, value);
    if (misfit < best[1]) best = [candidate, misfit];
  }
  return best[0];
}

/** The values inside one, each with its shape and its step in a path. `*` is any index or dict key. */
function partsIn(
  shape: ShapeInfo,
  value: UnknownRecord,
): [ShapeInfo | undefined, unknown, string][] {
  if (shape.read ?? shape.format ?? shape.secret) return [];
  if ('fields' in shape) {
    return shape.fields.flatMap((field) =>
      wireKeysOf(field).map((key): [ShapeInfo, unknown, string] => [field, get(value, key), key]),
    );
  }
  return Object.values(value).map((part, index) => {
    if ('items' in shape) return [shape.items[index] ?? shape.rest, part, '*'];
    if ('item' in shape) return [shape.item, part, '*'];
    // A map is a list of pairs.
    const entry: unknown = Array.isArray(value) && Array.isArray(part) ? part[1] : part;
    return ['value' in shape ? shape.value : undefined, entry, '*'];
  });
}

/** Adds the path of each key that a shape drops from a value. */
function addIgnored(shape: ShapeInfo, value: unknown, path: string[], found: Set<string>): void {
  if (!(isPlainObject(value) || Array.isArray(value)) || path.length > MOST_LEVELS) return;
  const reader = readerOf(shape, value as UnknownRecord);
  if (!reader) return;
  for (const key of droppedKeys(reader, value as UnknownRecord)) {
    if (found.size === MOST_LISTED) return;
    found.add(copyString(printShortPath([...path, key])));
  }
  for (const [part, inner, step] of partsIn(reader.shape, value as UnknownRecord)) {
    if (part && isObject(inner)) addIgnored(part, inner, [...path, step], found);
  }
}

/** Passes the chunks of an input on, and adds the keys that its first records lose to `found`. */
export async function* findingIgnoredKeys(
  chunks: AsyncIterable<Uint8Array>,
  { shape, format, options }: { shape: Shape; format: FileFormat; options: FormatOptions },
  found: Set<string>,
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const examine = async (): Promise<void> => {
    let count = 0;
    for await (const result of format.read(
      AS_PARSED,
      readable,
      pickOptions(options, format.options),
    )) {
      if (result.isOk()) addIgnored(infoOf(shape), result.value, [], found);
      if (++count === RECORDS_EXAMINED) return;
    }
  };
  const examined = examine();
  const writer = writable.getWriter();
  // Writing fails once enough records have been examined.
  const refused = (): boolean => false;
  let isWanted = true;
  try {
    for await (const chunk of chunks) {
      isWanted &&= await writer.write(chunk).then(() => true, refused);
      yield chunk;
    }
  } finally {
    await writer.close().catch(refused);
    await examined;
  }
}
