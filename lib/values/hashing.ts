// V8 hashes a long string by its length alone, and a bigint by its lowest 64 bits. A `Map` or a
// `Set` with many such keys compares each with all the others.

/** A longer string is hashed by its length. */
const LONGEST_HASHED = 2 ** 14 - 1;

/** Comparing this many characters takes about as long as comparing two bigints. */
const CHARACTERS_PER_COMPARISON = 100;

/** Whether this is a string that is hashed by its length. */
function isLongString(value: unknown): value is string {
  return typeof value === 'string' && value.length > LONGEST_HASHED;
}

/** Makes a function that replaces each long string with a key which is equal for equal strings. */
export function createLongStringInterner(): (value: unknown) => unknown {
  // Most lists have no long string.
  let parts: Map<string, number> | undefined;
  let keys: Map<string, symbol> | undefined;
  return (value) => {
    if (!isLongString(value)) return value;
    parts ??= new Map();
    keys ??= new Map();
    let ids = '';
    for (let at = 0; at < value.length; at += LONGEST_HASHED) {
      const part = value.slice(at, at + LONGEST_HASHED);
      if (!parts.has(part)) parts.set(part, parts.size);
      ids += `${parts.get(part) as number},`;
    }
    if (!keys.has(ids)) keys.set(ids, Symbol());
    return keys.get(ids);
  };
}

/** What V8 hashes a key by, if that is only a part of it. */
function partialHash(key: unknown): number | bigint | undefined {
  if (isLongString(key)) return key.length;
  if (typeof key !== 'bigint' || BigInt.asIntN(64, key) === key) return undefined;
  return BigInt.asUintN(64, key < 0n ? -key : key);
}

/** How much work a `Set` of these keys needs for those that hash alike, in comparisons of bigints. */
export function collisionCost(keys: readonly unknown[]): number {
  const counts = new Map<number | bigint, number>();
  let cost = 0;
  for (const key of keys) {
    const hash = partialHash(key);
    if (hash === undefined) continue;
    const earlier = counts.get(hash) ?? 0;
    counts.set(hash, earlier + 1);
    cost += earlier * (typeof key === 'string' ? key.length / CHARACTERS_PER_COMPARISON : 1);
  }
  return cost;
}
