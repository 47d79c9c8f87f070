// The scanners that choose among others: by a value's first byte for a union, and by its tag for a
// discriminator.
import { unwrapped } from '../../fields/parts.js';
import type { Node } from '../../interpreter/node.js';
import type { RichType } from '../../model/traits.js';
import { OPEN_ARRAY, OPEN_OBJECT } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { UNKNOWN_KEY } from './gap.js';
import { ObjectLayout } from './layout.js';
import type { Product, Scan, Scanner } from './part.js';
import { readPrimitive, skipValue } from './values.js';

/** No scalar of these types reads a JSON object or array, as a `truthy` boolean does. */
const PRIMITIVE_ONLY_TYPES: readonly (RichType | undefined)[] = [
  'string',
  'number',
  'bigint',
  'literal',
  'date',
];

/** Might a member accept a value that starts with this bracket? */
function mayAccept(member: Node, opener: number): boolean {
  const { kind, definition } = unwrapped(member);
  if (kind.isScalar) return !PRIMITIVE_ONLY_TYPES.includes(kind.richType);
  if (definition.fields ?? definition.branches) return opener === OPEN_OBJECT;
  return kind.richType !== 'array' || opener === OPEN_ARRAY;
}

/** The scanner of a union. `readAndChoose` reads a value that several members might accept. */
export function unionScanner(
  members: readonly Node[],
  richScannerOf: (member: Node) => Scanner | undefined,
  readAndChoose: Scan,
): Scanner {
  const scanFor = (opener: number): Scan => {
    const [only, other] = members.filter((member) => mayAccept(member, opener));
    const scanner = only && !other && richScannerOf(only);
    if (!scanner) return readAndChoose;
    return (cursor, at, walk) => {
      const value = scanner.scan(cursor, at, walk);
      // Trials count towards `maxValues`: one for each member, and less than one for each byte.
      return value !== undefined && walk.count(members.length + cursor.at - at) ? value : undefined;
    };
  };
  const [scanObject, scanArray] = [scanFor(OPEN_OBJECT), scanFor(OPEN_ARRAY)];
  return {
    product: 'rich',
    scan: (cursor, at, walk) =>
      (cursor.bytes[at] === OPEN_OBJECT ? scanObject : scanArray)(cursor, at, walk),
  };
}

/** The scanner that looks ahead for a tag, and then starts again with the tag's branch. */
export function taggedScanner(
  tag: string,
  branches: ReadonlyMap<unknown, Scanner | undefined>,
  product: Product,
): Scanner {
  let layout = new ObjectLayout(new Map([[tag, 0]]));
  const findTag = (cursor: Cursor, start: number): unknown => {
    if (layout.isFull) layout = new ObjectLayout(layout.members);
    let gap = layout.gapAfter(layout.start, cursor, start);
    let at = start + gap.length;
    while (gap.member === UNKNOWN_KEY) {
      at = skipValue(cursor, at, 0);
      gap = layout.gapAfter(gap, cursor, at);
      at += gap.length;
    }
    if (gap.member !== 0) return undefined;
    return readPrimitive(cursor, at);
  };
  const scan: Scan = (cursor, at, walk) => {
    const { lineFeeds } = cursor;
    const scanner = branches.get(findTag(cursor, at));
    cursor.lineFeeds = lineFeeds;
    return scanner?.scan(cursor, at, walk);
  };
  return { scan, product };
}
