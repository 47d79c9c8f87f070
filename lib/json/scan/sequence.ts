// Reads objects whose keys a definition does not fix. Data still repeats its sequences of keys, so
// they are learnt as a trie: each key predicts the next, and each common sequence gets a function that
// builds its objects with one literal.
import { code, joined, type Code } from '../../compiler/code.js';
import type { Walk } from '../../interpreter/walk.js';
import { QUOTE } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { END, NO_GAP, type Gap } from './gap.js';
import { ObjectLayout } from './layout.js';
import type { Product, Scan, Scanner, ValueReader } from './part.js';
import { LONGEST_PATTERN } from './pattern.js';
import { readString } from './strings.js';

/** Makes an object's product from its values, in the order of the input, and leaves the object. */
export type Build = (values: unknown[], walk: Walk) => unknown;

/** The literal of an object whose keys come from the input. As in JSON, the last of repeated keys counts. */
export function literalWithAnyKeys(entries: readonly { key: string; value: Code }[]): Code {
  // Unless it is computed, that key sets the prototype.
  const properties = entries.map(
    ({ key, value }) => code`${key === '__proto__' ? code`[${key}]` : key}: ${value}`,
  );
  return code`{ ${joined(properties, code`, `)} }`;
}

/** What the keys of an object mean to the shape that reads it. */
export interface ObjectRules {
  readonly product: Product;
  /** The index of each declared key. */
  readonly members: ReadonlyMap<string, number>;
  /** The reader of the value after a gap, or `undefined` if its key needs the plain path. */
  readerAfter(gap: Gap): ValueReader | undefined;
  /** Like a `Build`, for the values after any gaps. */
  build(gaps: readonly Gap[], values: unknown[], walk: Walk): unknown;
  /** Generates the `Build` for the values after just these gaps, if there can be one. */
  generate(gaps: readonly Gap[]): Build | undefined;
}

/** The successors of a sequence are compared in turn, so keys that never repeat must not pile up. */
const MOST_SUCCESSORS = 48;

/** A sequence gets a function once this many objects have had it. */
const USES_BEFORE_GENERATING = 8;

/** The most keys that the scanners of one definition hold, in their tries and their functions together. */
const MOST_LEARNT_KEYS = 2 ** 16;

/** A function takes about as much memory as this many keys, apart from its own. */
const KEYS_OF_A_FUNCTION = 16;

/** After this many objects that could not be learnt, the data may have changed, so learning restarts. */
const MISSES_BEFORE_FORGETTING = 2 ** 18;

/** Stands for a sequence that is not known yet. Its gap matches nothing. */
let unknown: Sequence | undefined = undefined;

/** The keys of an object so far: a node of the trie. */
class Sequence {
  /** The successor that came last. */
  next: Sequence = unknown ?? this;
  successors: Sequence[] = [];
  /** For a whole object. */
  build: Build | undefined = undefined;
  uses = 0;
  /** Reads its last value. A whole object has none. */
  readonly read: Scan | undefined;
  readonly takesAnyText: boolean;

  constructor(
    readonly previous: Sequence | undefined,
    /** The bytes before its last value, or those that end the object. */
    readonly gap: Gap,
    reader?: ValueReader,
  ) {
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

/** Bounds what the scanners of one definition learn. */
export class LearningBudget {
  readonly #roots = new Set<Sequence>();
  #keys = 0;
  #misses = 0;

  /** Counts keys that the trie of a root is about to hold. Returns whether there is room. */
  spend(keys: number, root: Sequence): boolean {
    if (this.#keys + keys > MOST_LEARNT_KEYS) return false;
    this.#keys += keys;
    this.#roots.add(root);
    return true;
  }

  /** Counts an object whose keys could not be learnt. */
  noteMiss(): void {
    if (++this.#misses < MISSES_BEFORE_FORGETTING) return;
    for (const root of this.#roots) Object.assign(root, { next: unknown, successors: [] });
    this.#roots.clear();
    this.#keys = this.#misses = 0;
  }
}

/** The scanner of objects with any keys. */
export class SequenceScanner implements Scanner {
  readonly product: Product;
  readonly #root: Sequence;
  readonly #size: number;
  /** Parses the gaps that the trie does not predict. */
  #layout: ObjectLayout;

  constructor(
    readonly rules: ObjectRules,
    readonly budget: LearningBudget,
  ) {
    unknown ??= new Sequence(undefined, NO_GAP);
    this.product = rules.product;
    this.#root = new Sequence(undefined, NO_GAP);
    this.#size = rules.members.size;
    this.#layout = new ObjectLayout(rules.members);
  }

  readonly scan: Scan = (cursor, start, walk) => {
    if (!walk.enter(this.#size)) return undefined;
    const values: unknown[] = [];
    let sequence = this.#root;
    let at = start;
    for (;;) {
      const next = sequence.next.gap.isAt(cursor, at)
        ? sequence.next
        : this.#successorAt(sequence, cursor, at);
      if (next === undefined) return this.#readRest(sequence, values, cursor, at, walk);
      const { gap, read } = (sequence = next);
      at += gap.length;
      cursor.lineFeeds += gap.lineFeeds;
      if (read === undefined) break;
      const value =
        next.takesAnyText && cursor.bytes[at] === QUOTE
          ? readString(cursor, at)
          : read(cursor, at, walk);
      if (value === undefined) return undefined;
      values.push(value);
      at = cursor.at;
    }
    cursor.at = at;
    if (!walk.count(values.length)) return undefined;
    return sequence.build ? sequence.build(values, walk) : this.#buildRare(sequence, values, walk);
  };

  /** The sequence that continues another here, if it is known or can be learnt. */
  #successorAt(sequence: Sequence, cursor: Cursor, at: number): Sequence | undefined {
    const { successors } = sequence;
    for (const known of successors) if (known.gap.isAt(cursor, at)) return (sequence.next = known);
    if (successors.length === MOST_SUCCESSORS || !this.budget.spend(1, this.#root))
      return undefined;

    const { lineFeeds } = cursor;
    const gap = this.#gapAfter(sequence.read && sequence.gap, cursor, at);
    cursor.lineFeeds = lineFeeds;
    if (gap === NO_GAP || gap.length > LONGEST_PATTERN) return undefined;
    const reader = gap.member === END ? undefined : this.rules.readerAfter(gap);
    if (!reader && gap.member !== END) return undefined;
    successors.push((sequence.next = new Sequence(sequence, gap, reader)));
    return sequence.next;
  }

  #gapAfter(previous: Gap | undefined, cursor: Cursor, at: number): Gap {
    if (this.#layout.isFull) this.#layout = new ObjectLayout(this.rules.members);
    return this.#layout.gapAfter(previous ?? this.#layout.start, cursor, at);
  }

  /** Reads the rest of an object that has left the trie. */
  #readRest(
    sequence: Sequence,
    values: unknown[],
    cursor: Cursor,
    start: number,
    walk: Walk,
  ): unknown {
    this.budget.noteMiss();
    const gaps = sequence.gaps();
    if (!walk.count(gaps.length)) return undefined;
    for (let at = start; ; at = cursor.at) {
      const gap = this.#gapAfter(gaps.at(-1), cursor, at);
      cursor.at = at + gap.length;
      if (gap.member === END) return this.rules.build(gaps, values, walk);
      if (gap === NO_GAP || !walk.count(1)) return undefined;
      const value = this.rules.readerAfter(gap)?.read(cursor, cursor.at, walk);
      if (value === undefined) return undefined;
      gaps.push(gap);
      values.push(value);
    }
  }

  #buildRare(sequence: Sequence, values: unknown[], walk: Walk): unknown {
    const gaps = sequence.gaps();
    const isDue = ++sequence.uses === USES_BEFORE_GENERATING;
    if (isDue && this.budget.spend(gaps.length + KEYS_OF_A_FUNCTION, this.#root)) {
      sequence.build = this.rules.generate(gaps);
    }
    return this.rules.build(gaps, values, walk);
  }
}
