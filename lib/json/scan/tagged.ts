import { QUOTE } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { UNKNOWN_KEY } from './gap.js';
import { Layout } from './layout.js';
import type { Product, Scan, Scanner } from './part.js';
import { readString } from './strings.js';
import { skipValue } from './values.js';

/** The scanner that looks ahead for a tag, and then starts again with the tag's branch. */
export function taggedScanner(
  tag: string,
  branches: ReadonlyMap<string | undefined, Scanner | undefined>,
  product: Product,
): Scanner {
  let layout = new Layout(new Map([[tag, 0]]));
  const findTag = (cursor: Cursor, start: number): string | undefined => {
    if (layout.isFull) layout = new Layout(layout.members);
    let gap = layout.gapAfter(layout.start, cursor, start);
    let at = start + gap.length;
    while (gap.member === UNKNOWN_KEY) {
      at = skipValue(cursor, at, 0);
      gap = layout.gapAfter(gap, cursor, at);
      at += gap.length;
    }
    return gap.member === 0 && cursor.bytes[at] === QUOTE ? readString(cursor, at) : undefined;
  };
  const scan: Scan = (cursor, at, walk) => {
    const { lineFeeds } = cursor;
    const scanner = branches.get(findTag(cursor, at));
    cursor.lineFeeds = lineFeeds;
    return scanner?.scan(cursor, at, walk);
  };
  return { scan, product };
}
