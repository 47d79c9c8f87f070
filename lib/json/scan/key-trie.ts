// Reads objects whose keys a definition does not fix. Data still repeats its sequences of keys, so
// they are learnt as a trie: each key predicts the next, and each common sequence gets a function that
// builds its objects at once.
import { code, joined, type Code } from '../../compiler/code.js';
import { byConstructor } from '../../compiler/record.js';
import type { Walk } from '../../interpreter/walk.js';
import type { UnknownRecord } from '../../values/brands.js';
import { isInherited } from '../../values/own-keys.js';
import { QUOTE } from '../bytes.js';
import type { Learner, LearningBudget } from './budget.js';
import type { Cursor } from './cursor.js';
import { END, NO_GAP, type Gap } from './gap.js';
import { ObjectLayout, standaloneGapAt } from './layout.js';
import type { Product, Scan, Scanner, ValueReader } from './part.js';
import { endOfPlain } from './strings.js';

/** Makes an object's product from its values, in the order of the input, and leaves the object. */
export type Build = (values: unknown[], walk: Walk) => unknown;

/** V8 stores an object with this many keys as a hash table. */
export const HASH_TABLE_KEYS = 128;

/** The expression for an object whose keys come from the input. The last of repeated keys counts. */
export function emitObject(entries: readonly { key: string; value: Code }[]): Code {
  if (entries.length < HASH_TABLE_KEYS && !entries.some(({ key }) => isInherited(key))) {
    return byConstructor(entries.map((entry) => ({ ...entry, mayBeAbsent: false })));
  }
  // Unless it is computed, `__proto__` in a literal sets the prototype.
  const properties = entries.map(
    ({ key, value }) => code`${key === '__proto__' ? code`[${key}]` : key}: ${value}`,
  );
  return code`{ ${joined(properties, code`, `)} }`;
}

/** How one shape reads the values of an object, and combines them. */
export interface ObjectBuilder {
  readonly product: Product;
  /** The index of each declared key. */
  readonly members: ReadonlyMap<string, number>;
  /** The reader of the value after a gap, or `undefined` if its key needs the plain path. */
  readerAfter(gap: Gap): ValueReader | undefined;
  /** Like a `Build`, for the values after any gaps. It may fill `empty`. */
  build(gaps: readonly Gap[], values: unknown[], walk: Walk, empty: UnknownRecord): unknown;
  /** Generates the `Build` for the values after just these gaps, if there can be one. */
  generate(gaps: readonly Gap[]): Build | undefined;
}

/** The successors of a sequence are compared in turn, so keys that never repeat must not pile up. */
const MOST_SUCCESSORS = 48;

/** At most this many keys are learnt from one object, so that a long sequence which never recurs costs little. */
const MOST_NEW_KEYS_PER_OBJECT = 16;

/** A sequence gets a function once this many objects have had it. */
const USES_BEFORE_GENERATING = 8;

/** The rest of an object with more unknown keys is not learnt. */
const MOST_UNKNOWN_KEYS = 512;

/** A function takes about as much memory as this many keys, apart from its own. */
const FUNCTION_COST_IN_KEYS = 32;

/** Likewise, a gap of the layout, with its successors. */
const GAP_COST_IN_KEYS = 2;

/** An ordinary object, but V8 makes no hidden class for each new key, which doubles the time. */
function emptyHashTable(): UnknownRecord {
  return Object.setPrototypeOf(Object.create(null), Object.prototype) as UnknownRecord;
}

/** The keys of an object so far: a node of the trie. */
class TrieNode {
  /** The successor that came last. At first, any sequence whose gap matches nothing. */
  next: TrieNode;
  readonly successors: TrieNode[] = [];
  /** How many gaps it has. */
  readonly length: number;
  /** Reads its last value. A whole object has none. */
  readonly read: Scan | undefined;
  readonly takesAnyText: boolean;
  /** For a whole object. */
  build: Build | undefined = undefined;
  /** How often it has lacked what comes next: a successor, or the function of a whole object. */
  misses = 0;

  constructor(
    /** The bytes before its last value, or those that end the object. */
    readonly gap: Gap,
    readonly previous?: TrieNode,
    reader?: ValueReader,
  ) {
    this.next = previous ? NO_NODE : this;
    this.length = previous ? previous.length + 1 : 0;
    this.read = reader?.read;
    this.takesAnyText = !!reader?.takesAnyText;
  }

  /** The gaps before its values. */
  gaps(): Gap[] {
    const gaps = this.read ? [this.gap] : [];
    for (let each = this.previous; each?.read; each = each.previous) gaps.push(each.gap);
    return gaps.reverse();
  }
}

const NO_NODE: TrieNode = /* @__PURE__ */ new TrieNode(NO_GAP);

/** The scanner of objects with any keys. */
export class KeyTrieScanner implements Scanner, Learner {
  readonly product: Product;
  #root = new TrieNode(NO_GAP);
  /** Parses the gaps that the trie does not predict. */
  #layout: ObjectLayout;
  /** The declared keys and aliases. A member counts towards `maxValues` even if it is absent. */
  readonly #size: number;
  #latestLength = 0;

  constructor(
    readonly builder: ObjectBuilder,
    readonly budget: LearningBudget,
  ) {
    this.product = builder.product;
    this.#size = builder.members.size;
    this.#layout = this.#newLayout();
  }

  forget(): void {
    this.#root = new TrieNode(NO_GAP);
    this.#layout = this.#newLayout();
  }

  scan(cursor: Cursor, start: number, walk: Walk): unknown {
    if (!walk.enter(this.#size)) return undefined;
    const { bytes, words } = cursor;
    // Growing an array is slow, and most objects have as many values as the one before.
    const values = Array<unknown>(this.#latestLength);
    let count = 0;
    let node = this.#root;
    let at = start;
    for (;;) {
      let next: TrieNode | undefined = node.next;
      if (!next.gap.isAt(cursor, at)) next = this.#successorAt(node, cursor, at);
      if (next === undefined) {
        return this.#readRest(node, values.slice(0, count), cursor, at, walk);
      }
      const { gap, read } = (node = next);
      at += gap.length;
      cursor.lineFeeds += gap.lineFeeds;
      if (read === undefined) break;
      if (next.takesAnyText && bytes[at] === QUOTE) {
        const end = endOfPlain(words, at + 1);
        if (bytes[end] === QUOTE) {
          values[count++] = cursor.ascii.between(at + 1, end);
          at = end + 1;
          continue;
        }
      }
      if ((values[count++] = read(cursor, at, walk)) === undefined) return undefined;
      at = cursor.at;
    }
    cursor.at = at;
    this.#latestLength = count;
    if (!walk.count(count)) return undefined;
    return node.build ? node.build(values, walk) : this.#buildRare(node, values, walk);
  }

  #newLayout(): ObjectLayout {
    return new ObjectLayout(this.builder.members, () => this.budget.spend(GAP_COST_IN_KEYS, this));
  }

  /** The sequence that continues another here, if it is known or can be learnt. */
  #successorAt(node: TrieNode, cursor: Cursor, at: number): TrieNode | undefined {
    const { successors, length } = node;
    for (const known of successors) if (known.gap.isAt(cursor, at)) return (node.next = known);
    const hasRoom = successors.length < MOST_SUCCESSORS && length < this.#size + MOST_UNKNOWN_KEYS;
    if (!hasRoom || this.budget.isSpent) return undefined;
    if (length % MOST_NEW_KEYS_PER_OBJECT === MOST_NEW_KEYS_PER_OBJECT - 1 && node.misses++ === 0) {
      return undefined;
    }

    const gap = standaloneGapAt(this.builder.members, cursor, at, length === 0);
    const reader = gap && gap.member !== END ? this.builder.readerAfter(gap) : undefined;
    if (!gap || (!reader && gap.member !== END)) return undefined;
    this.budget.spend(1, this);
    successors.push((node.next = new TrieNode(gap, node, reader)));
    return node.next;
  }

  /** Reads the rest of an object that has left the trie. */
  #readRest(node: TrieNode, values: unknown[], cursor: Cursor, start: number, walk: Walk): unknown {
    this.budget.noteMiss();
    const layout = this.#layout;
    const gaps = node.gaps();
    if (!walk.count(gaps.length)) return undefined;
    let gap = gaps.length === 0 ? layout.start : layout.middle;
    for (let at = start; ; at = cursor.at) {
      gap = layout.gapAfter(gap, cursor, at);
      cursor.at = at + gap.length;
      if (gap.member === END) return this.builder.build(gaps, values, walk, emptyHashTable());
      if (gap === NO_GAP || !walk.count(1)) return undefined;
      const value = this.builder.readerAfter(gap)?.read(cursor, cursor.at, walk);
      if (value === undefined) return undefined;
      gaps.push(gap);
      values.push(value);
    }
  }

  /** Builds an object whose sequence has no function, and generates one when that is due. */
  #buildRare(node: TrieNode, values: unknown[], walk: Walk): unknown {
    const { budget, builder } = this;
    const gaps = node.gaps();
    if (budget.isSpent) budget.noteMiss();
    else if (++node.misses === USES_BEFORE_GENERATING) {
      budget.spend(gaps.length + FUNCTION_COST_IN_KEYS, this);
      node.build = builder.generate(gaps);
    }
    return builder.build(gaps, values, walk, {});
  }
}
