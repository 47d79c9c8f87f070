// Reads values that no struct describes: those of `json`, of a `dict` and of kept keys.
import { code, evaluate, type Code } from '../../compiler/code.js';
import type { Walk } from '../../interpreter/walk.js';
import { put } from '../../values/own-keys.js';
import { CLOSE_ARRAY, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from '../bytes.js';
import type { LearningBudget } from './budget.js';
import type { Cursor } from './cursor.js';
import type { Gap } from './gap.js';
import { readNumber } from './numbers.js';
import type { Product, Scan, ValueReader } from './part.js';
import { emitObject, KeyTrieScanner, type Build, type ObjectBuilder } from './key-trie.js';
import { readString } from './strings.js';
import { readWord, startsNumber } from './values.js';

/** The objects at each of this many levels have a scanner of their own. Deeper ones share the last. */
const SEPARATE_LEVELS = 4;

const NO_MEMBERS: ReadonlyMap<string, number> = /* @__PURE__ */ new Map();

/** The entries of a generated `Build` for the gaps whose keys are kept as they are. */
export function keptEntries(
  gaps: readonly Gap[],
  isKept: (gap: Gap) => boolean,
): { key: string; value: Code }[] {
  return gaps.flatMap((gap, position) =>
    isKept(gap) ? { key: gap.key, value: code`values[${position}]` } : [],
  );
}

/** The builder of an object that has the keys for which `isKept` holds, as `JSON.parse` orders them. */
export function plainObjectBuilder(
  product: Product,
  readerAfter: ObjectBuilder['readerAfter'],
  isKept: (gap: Gap) => boolean = () => true,
): ObjectBuilder {
  return {
    product,
    members: NO_MEMBERS,
    readerAfter,
    build(gaps, values, walk, record) {
      gaps.forEach((gap, position) => {
        if (isKept(gap)) put(record, gap.key, values[position]);
      });
      walk.leave();
      return record;
    },
    generate(gaps) {
      return evaluate(code`(values, walk) => {
        walk.leave();
        return ${emitObject(keptEntries(gaps, isKept))};
      }`) as Build | undefined;
    },
  };
}

function readArray(readItem: Scan, cursor: Cursor, start: number, walk: Walk): unknown {
  if (!walk.enter(0)) return undefined;
  const { bytes } = cursor;
  const items: unknown[] = [];
  let at = cursor.skipSpaces(start + 1);
  for (let hasMore = bytes[at] !== CLOSE_ARRAY; hasMore;) {
    const item = walk.count(1) ? readItem(cursor, at, walk) : undefined;
    if (item === undefined) return undefined;
    items.push(item);
    at = cursor.skipSpaces(cursor.at);
    hasMore = bytes[at] === COMMA;
    if (hasMore) at = cursor.skipSpaces(at + 1);
  }
  cursor.at = at + 1;
  walk.leave();
  return bytes[at] === CLOSE_ARRAY ? items : undefined;
}

/**
 * Makes the reader of any value at one place in the records. As `'input'` it is what the
 * plain path parses. As `'rich'` it is the value of a `json` field, so it has no `NumberText`.
 */
export function anyValueReader(product: Product, budget: LearningBudget, level = 1): ValueReader {
  const isRich = product === 'rich';
  let objects: KeyTrieScanner | undefined;
  const makeScanner = (): KeyTrieScanner => {
    const inner = level < SEPARATE_LEVELS ? anyValueReader(product, budget, level + 1) : reader;
    return new KeyTrieScanner(
      plainObjectBuilder(product, () => inner),
      budget,
    );
  };
  const read: Scan = (cursor, at, walk) => {
    const byte = cursor.bytes[at];
    if (byte === QUOTE) return readString(cursor, at);
    if (startsNumber(byte)) {
      const number = readNumber(cursor, at, false);
      return isRich && typeof number === 'object' ? number.exact() : number;
    }
    if (byte === OPEN_OBJECT) return (objects ??= makeScanner()).scan(cursor, at, walk);
    return byte === OPEN_ARRAY ? readArray(read, cursor, at, walk) : readWord(cursor, at);
  };
  const reader = { read, takesAnyText: true };
  return reader;
}
