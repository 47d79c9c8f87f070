// A struct is read by a general loop, which accepts keys in any order. Comparing bytes with
// constants is faster, so a recurring layout gets its own generated function.
import { MOST_MASKED_KEYS } from '../../compiler/record.js';
import type { Walk } from '../../interpreter/walk.js';
import type { StructDefinition } from '../../kinds/struct/create-struct.js';
import type { Cursor } from './cursor.js';
import { END, UNKNOWN_KEY, type Gap } from './gap.js';
import { MOST_LEARNT_GAPS, ObjectLayout, Variant } from './layout.js';
import type { Product, Scan, Scanner } from './part.js';
import { StructCode, type FinishScan, type ScannedMember } from './struct-code.js';
import { skipValue } from './values.js';

/** Beyond this many variants, objects share one layout. */
const MOST_VARIANTS = 8;

class StructScanner implements Scanner {
  /** Finds the function for an object, and keeps it for the next. */
  readonly #dispatch: Scan = (cursor, at, walk) => {
    const variant = this.#variantAt(cursor, at);
    this.scan = variant.scan ?? this.#dispatch;
    if (variant.scan) return variant.scan(cursor, at, walk);
    if (!walk.enter(this.#blanks.length)) return undefined;
    return this.#readRest(variant, variant.layout.start, this.#blanks.slice(), cursor, at, walk);
  };

  scan = this.#dispatch;
  readonly #reads: readonly Scan[];
  readonly #blanks: unknown[];
  readonly #variants: Variant[] = [];
  readonly #others: Variant;
  #finish: FinishScan | undefined;

  constructor(
    readonly code: StructCode,
    readonly product: Product,
  ) {
    const { members } = code;
    this.#reads = members.map(({ read }) => read);
    this.#blanks = members.map(() => undefined);
    this.#others = new Variant(
      new ObjectLayout(new Map(members.map(({ from }, index) => [from, index]))),
    );
  }

  #variantAt(cursor: Cursor, at: number): Variant {
    for (const variant of this.#variants) if (variant.opening?.isAt(cursor, at)) return variant;
    if (this.#variants.length === MOST_VARIANTS) return this.#others;
    const { lineFeeds } = cursor;
    const layout = new ObjectLayout(this.#others.layout.members);
    const opening = layout.gapAfter(layout.start, cursor, at);
    cursor.lineFeeds = lineFeeds;
    if (!opening.isAt(cursor, at)) return this.#others;
    const variant = new Variant(layout, opening);
    this.#variants.push(variant);
    return variant;
  }

  /** The general loop. It starts after the value that followed `previous`. */
  #readRest(
    variant: Variant,
    previous: Gap,
    fields: unknown[],
    cursor: Cursor,
    start: number,
    walk: Walk,
  ): unknown {
    const { watchesKeys } = this.code;
    const { layout } = variant;
    if (layout.isFull) variant.forget();
    // The variant's function may be about to change.
    this.scan = this.#dispatch;
    let gap = layout.gapAfter(previous, cursor, start);
    let at = start + gap.length;
    while (gap.member !== END) {
      if (gap.member >= 0) {
        const value = (this.#reads[gap.member] as Scan)(cursor, at, walk);
        if (value === undefined) return undefined;
        fields[gap.member] = value;
        at = cursor.at;
      } else if (gap.member === UNKNOWN_KEY && !watchesKeys && !walk.watchesKeys) {
        at = skipValue(cursor, at, 0);
      } else return undefined;
      gap = layout.gapAfter(gap, cursor, at);
      at += gap.length;
    }
    if (variant.noteMiss()) this.#specialise(variant);
    cursor.at = at;
    return (this.#finish ??= this.code.finish())?.(fields, walk);
  }

  #specialise(variant: Variant): void {
    variant.scan = this.code.specialised({
      gaps: variant.gaps(),
      readOther: this.#dispatch,
      readRest: (gap, fields, cursor, at, walk) =>
        this.#readRest(variant, gap, fields, cursor, at, walk),
    });
  }
}

/** Does a function that knows all of a struct's members suit it? Otherwise, a key trie does. */
export function suitsStructScanner(members: readonly ScannedMember[]): boolean {
  const optional = members.filter(({ mayBeAbsent }) => mayBeAbsent);
  return members.length < MOST_LEARNT_GAPS && optional.length <= MOST_MASKED_KEYS;
}

/** The scanner of a struct that does not keep its unknown keys. */
export function structScanner(
  { unknownKeys }: StructDefinition,
  members: readonly ScannedMember[],
  product: Product,
): Scanner {
  const aliases = members.flatMap((member, aliasOf) =>
    member.aliases.map((from) => ({ ...member, from, aliasOf })),
  );
  const code = new StructCode([...members, ...aliases], unknownKeys !== undefined, product);
  return new StructScanner(code, product);
}
