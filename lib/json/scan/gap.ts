import { allOf, code, type Code } from '../../compiler/code.js';
import { SPACE } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { Pattern } from './pattern.js';

/** What follows a gap, in place of a member's index: a key that the struct does not declare. */
export const UNKNOWN_KEY = -1;
/** Likewise: the gap closes the object. */
export const END = -2;
/** Likewise: the bytes are not valid JSON. */
const INVALID = -3;

/** The bytes between two values of an object, such as `, "id": `, or at either end of it. */
export class Gap extends Pattern {
  /** The gap that followed this one last time, and the other one before that. */
  next: Gap;
  alternative: Gap;
  /** The gaps that have followed it, if any has. */
  successors: Set<Gap> | undefined = undefined;

  constructor(
    /** The index of the member whose value follows, `UNKNOWN_KEY` or `END`. */
    readonly member: number,
    /** The key in it, or empty text if it closes the object. */
    readonly key: string,
    length: number,
    readonly lineFeeds: number,
    next?: Gap,
  ) {
    super(length);
    this.next = this.alternative = next ?? this;
  }

  /** Is it here? With more whitespace before the value, it would be another gap. */
  isAt({ bytes, words }: Cursor, at: number): boolean {
    return (
      this.matches(words, at) &&
      ((bytes[at + this.length] as number) > SPACE || this.member === END)
    );
  }

  /** `isAt` as a condition in a scanner. It sets `byte` to the first one of the value. */
  emitIsAt(): Code {
    return allOf(
      this.emitMatches(),
      this.member !== END && code`(byte = bytes[at + ${this.length}]) > ${SPACE}`,
    );
  }
}

/** Stands for invalid bytes, and for a gap that is not known yet. It matches nothing. */
export const NO_GAP = /* @__PURE__ */ new Gap(INVALID, '', 0, 0);
