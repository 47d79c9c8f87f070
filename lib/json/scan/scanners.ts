// Which shapes have a scanner, and what it makes.
import type { Kind } from '../../compiler/kind.js';
import type { Node } from '../../interpreter/node.js';
import { structOf } from '../../kinds/struct/create-struct.js';
import { hasPresenceOptions, tagValueOf } from '../../model/definition.js';
import { QUOTE } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { UNKNOWN_KEY } from './gap.js';
import { ObjectLayout } from './layout.js';
import { listScanner } from './list.js';
import { partOf, type ScannedPart, type Product, type Scan, type Scanner } from './part.js';
import { readString } from './strings.js';
import { structScanner } from './struct.js';
import { readValue, skipValue } from './values.js';

/** The scanner that looks ahead for a tag, and then starts again with the tag's branch. */
function taggedScanner(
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
    return cursor.bytes[at] === QUOTE ? readString(cursor, at) : readValue(cursor, at);
  };
  const scan: Scan = (cursor, at, walk) => {
    const { lineFeeds } = cursor;
    const scanner = branches.get(findTag(cursor, at));
    cursor.lineFeeds = lineFeeds;
    return scanner?.scan(cursor, at, walk);
  };
  return { scan, product };
}

/** Generating a scanner generates those of its parts, which would fill the stack for a very deep shape. */
const MOST_SCANNED_LEVELS = 64;

const scanners = {
  rich: /* @__PURE__ */ new WeakMap<Node, Scanner | undefined>(),
  input: /* @__PURE__ */ new WeakMap<Node, Scanner | undefined>(),
};

/** The container that reads a shape's present values, if a scanner may do its work. */
function containerOf(node: Node, product: Product): Node | undefined {
  const { read, exact, item, invalid, conversion, format, accept } = node.definition;
  const kind: Kind = node.kind;
  // A transform takes the input of its shape. Sets and constrained lists take that of a plain list.
  const takesSameInput = conversion !== undefined || (item !== undefined && invalid !== 'drop');
  const isEligible =
    product === 'rich' ? kind.isTransparent && !exact : !!kind.isTransparent || takesSameInput;
  if (!isEligible || (read ?? format ?? accept)) return undefined;
  const inner = kind.inputNode ?? kind.inner?.();
  if (!inner) return node;
  return hasPresenceOptions(inner.definition) ? undefined : containerOf(inner, product);
}

function scannerFor(node: Node, product: Product, depth: number): Scanner | undefined {
  const known = scanners[product];
  if (!known.has(node) && depth < MOST_SCANNED_LEVELS) {
    const container = containerOf(node, product);
    known.set(node, container && makeScanner(container, product, depth + 1));
  }
  return known.get(node);
}

function makeScanner(container: Node, product: Product, depth: number): Scanner | undefined {
  const part = (node: Node): ScannedPart => partOf(node, product, scannerOf(node, product, depth));
  const struct = structOf(container);
  if (struct) return structScanner(struct, product, part);
  const { tag, tagKey = tag, branches = {} } = container.definition;
  const parts = container.kind.parts?.() as Node[];
  if (tagKey === undefined) return listScanner(part(parts[0] as Node), product);
  const branchScanners = Object.keys(branches).map(
    (name, index) =>
      [
        tagValueOf(container.definition, name),
        scannerFor(parts[index] as Node, product, depth),
      ] as const,
  );
  return taggedScanner(tagKey, new Map(branchScanners), product);
}

/** A shape's scanner for the wanted product, or else the one for its input, if it has either. */
export function scannerOf(node: Node, wanted: Product, depth = 0): Scanner | undefined {
  return scannerFor(node, wanted, depth) ?? scannerFor(node, 'input', depth);
}
