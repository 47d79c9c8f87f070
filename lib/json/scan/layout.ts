// A file repeats its layout: the order of keys, how they are written, and the whitespace around
// them. So the bytes after one value are predicted from those before it, and are compared, not
// parsed.
import { copyString } from '../../values/strings.js';
import { CLOSE_OBJECT, COMMA, OPEN_OBJECT, SPACE } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { END, Gap, NO_GAP, UNKNOWN_KEY } from './gap.js';
import type { Scan } from './part.js';
import { LONGEST_PATTERN } from './pattern.js';
import { readString } from './strings.js';
import { skipKey } from './values.js';

/** Unknown keys may never repeat, so learning stops after this many more gaps than a struct needs. */
const SPARE_GAPS = 512;

/** Keys in random order would otherwise give each gap all the others as its successors. */
const MOST_RECORDED_SUCCESSORS = 64;

/** Gaps whose hashes are equal are compared in turn, up to this many. */
const MOST_COLLISIONS = 4;

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + (bytes[at] as number)) | 0;
  return hash & 0x3fffffff;
}

/** Where a gap is in the input. */
interface GapSpan {
  readonly start: number;
  readonly length: number;
  readonly lineFeeds: number;
  /** The index of its key, unless it closes the object. */
  readonly keyAt: number | undefined;
}

/** Parses the gap here, unless it is invalid. If it `isFirst`, it opens the object. */
function gapSpanAt(cursor: Cursor, start: number, isFirst: boolean): GapSpan | undefined {
  const { bytes, lineFeeds: lineFeedsBefore } = cursor;
  if (isFirst && bytes[start] !== OPEN_OBJECT) return undefined;
  let keyAt = cursor.skipSpaces(isFirst ? start + 1 : start);
  const isEnd = bytes[keyAt] === CLOSE_OBJECT;
  if (!isEnd && !isFirst) {
    keyAt = bytes[keyAt] === COMMA ? cursor.skipSpaces(keyAt + 1) : cursor.deadEnd;
  }
  const end = isEnd ? keyAt + 1 : skipKey(cursor, keyAt);
  const lineFeeds = cursor.lineFeeds - lineFeedsBefore;
  cursor.lineFeeds = lineFeedsBefore;
  // No value starts at the dead end, or at the end of a line of NDJSON.
  if (!isEnd && (bytes[end] as number) <= SPACE) return undefined;
  return { start, length: end - start, lineFeeds, keyAt: isEnd ? undefined : keyAt };
}

/** Makes a gap. Unless it `isLearnt`, it matches nothing and must not be kept. */
function gapOf(
  { start, length, lineFeeds, keyAt }: GapSpan,
  members: ReadonlyMap<string, number>,
  cursor: Cursor,
  isLearnt: boolean,
): Gap {
  const key = keyAt === undefined ? '' : (readString(cursor, keyAt) as string);
  const member = keyAt === undefined ? END : (members.get(key) ?? UNKNOWN_KEY);
  const gap = new Gap(member, isLearnt ? copyString(key) : key, length, lineFeeds, NO_GAP);
  if (isLearnt) gap.learn(cursor.words, start);
  return gap;
}

/** The gap here as one that belongs to no layout, unless it is invalid or too long to compare. */
export function standaloneGapAt(
  members: ReadonlyMap<string, number>,
  cursor: Cursor,
  at: number,
  isFirst: boolean,
): Gap | undefined {
  const span = gapSpanAt(cursor, at, isFirst);
  return span && span.length <= LONGEST_PATTERN ? gapOf(span, members, cursor, true) : undefined;
}

/** What has been learnt about the objects that one scanner reads. */
export class ObjectLayout {
  /** A sentinel before an object's first gap. */
  readonly start = new Gap(UNKNOWN_KEY, '', 0, 0, NO_GAP);
  /** A sentinel before any other gap, for a reader that starts inside an object. */
  readonly middle = new Gap(UNKNOWN_KEY, '', 0, 0, NO_GAP);
  readonly #gaps = new Map<number, Gap[]>();
  #gapCount = 0;

  constructor(
    /** The index of each declared key. */
    readonly members: ReadonlyMap<string, number>,
    /** If this is given, it is asked for each gap that the members do not account for. */
    readonly mayLearnMore?: () => boolean,
  ) {}

  /** It learns no more. */
  get isFull(): boolean {
    return this.#gapCount > 2 * this.members.size + SPARE_GAPS;
  }

  /** The gap at this index, which follows the value after `previous`. */
  gapAfter(previous: Gap, cursor: Cursor, at: number): Gap {
    const { next } = previous;
    const gap = next.isAt(cursor, at) ? next : this.#correct(previous, cursor, at);
    cursor.lineFeeds += gap.lineFeeds;
    return gap;
  }

  /** The gaps from the latest opening one on, in an order that suits all objects, if there is one. */
  order(): Gap[] {
    const seen = new Set<Gap>();
    const reversed: Gap[] = [];
    const visit = (gap: Gap): void => {
      if (seen.has(gap)) return;
      seen.add(gap);
      gap.successors?.forEach(visit);
      reversed.push(gap);
    };
    visit(this.start.next);
    return reversed.reverse();
  }

  #correct(previous: Gap, cursor: Cursor, at: number): Gap {
    const { next, alternative } = previous;
    let gap = alternative;
    if (!gap.isAt(cursor, at)) {
      gap = this.#parse(cursor, at, previous === this.start);
      if (!gap.isLearnt || this.isFull) return gap;
      const successors = (previous.successors ??= new Set());
      if (successors.size < MOST_RECORDED_SUCCESSORS) successors.add(gap);
    }
    previous.next = gap;
    previous.alternative = next;
    return gap;
  }

  #parse(cursor: Cursor, start: number, isFirst: boolean): Gap {
    const span = gapSpanAt(cursor, start, isFirst);
    if (!span) return NO_GAP;
    const hash = hashOf(cursor.bytes, start, start + span.length);
    const candidates = this.#gaps.get(hash) ?? [];
    for (const known of candidates) if (known.isAt(cursor, start)) return known;
    const isSpare = this.#gapCount >= 2 * this.members.size;
    const isLearnt =
      span.length <= LONGEST_PATTERN &&
      !this.isFull &&
      (!isSpare || this.mayLearnMore?.() !== false);
    const gap = gapOf(span, this.members, cursor, isLearnt);
    if (isLearnt) {
      this.#gaps.set(hash, [gap, ...candidates.slice(0, MOST_COLLISIONS - 1)]);
      this.#gapCount++;
    }
    return gap;
  }
}

/** The rest of an object with more gaps is left to the general loop. */
export const MOST_LEARNT_GAPS = 128;

/** A new function starts unoptimised, so each needs this many times more misses than the last. */
const PATIENCE = 16;

/** A struct's objects that start with the same bytes, and so probably come from the same program. */
export class Variant {
  /** The function that has been generated for its layout. */
  scan: Scan | undefined;
  #misses = 0;
  #missesAllowed: number;

  constructor(
    public layout: ObjectLayout,
    /** The gap that they start with. Without one, it never gets a function. */
    readonly opening?: Gap,
  ) {
    this.#missesAllowed = opening ? PATIENCE : Infinity;
  }

  /** Counts an object that needed the general loop. Returns whether it is time for a new function. */
  noteMiss(): boolean {
    if (++this.#misses < this.#missesAllowed) return false;
    this.#missesAllowed *= PATIENCE;
    return true;
  }

  /** Starts again with an empty layout. */
  forget(): void {
    this.layout = new ObjectLayout(this.layout.members);
    this.#misses = 0;
    this.scan = undefined;
  }

  /** The gaps that its function should try, in order. */
  gaps(): Gap[] {
    const gaps = this.layout.order().slice(0, MOST_LEARNT_GAPS);
    // An object may end after any member.
    return gaps.sort((one, other) => Number(one.member === END) - Number(other.member === END));
  }
}
