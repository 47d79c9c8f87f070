// In a URL or a URL-encoded body, a plus sign that was not escaped arrives as a space.
import { wrongFormat } from '../errors/problem.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { childrenOf } from '../kinds/unions/alternatives.js';
import { wireKeysOf } from '../model/shape.js';
import { alternativesOf, inputStyleOf } from './field-traits.js';
import { isIndex } from './key-path.js';

/** The fix for a plus sign that has become a space. */
export const ESCAPE_PLUS = 'in a URL, write + as %2B';

/**
 * The problem of base64 text that would have fewer bytes without its spaces. It is also the
 * placeholder for such text if that is all spaces.
 */
export const SPACE_IN_BASE64 = /* @__PURE__ */ wrongFormat(
  'base64 text',
  `it has a space that may have been a +, so remove it or, ${ESCAPE_PLUS}`,
);

/** Whether this is a timestamp with a space for the sign of its offset. */
export function isOffsetWithoutPlus(text: string): boolean {
  return /^\d{4}-\d\d-\d\dT[\d:.]+ \d\d:?\d\d(?:$|\[)/.test(text);
}

/** Whether a field reads its text as base64, with no hook to see it first. */
export function readsBase64({ definition, kind }: Node): boolean {
  return kind.richType === 'bytes' && !definition.format && !definition.read;
}

/** Whether text is base64 in which a space may stand for a plus sign. */
export function isBase64WithoutPlus(text: string): boolean {
  const trimmed = text.trim();
  if (!text.includes(' ') || !/^[A-Za-z\d+/ ]*={0,2}$/.test(trimmed)) return false;
  if (trimmed.includes(' ') || trimmed.length % 4 !== 0) return true;
  // The text between the spaces is whole base64. One more digit would make it invalid, so one space
  // was no plus sign. With padding, no digit can follow, and only whole groups of four can precede.
  const isPadded = trimmed.endsWith('=');
  const spaces = (isPadded ? text.trimEnd() : text).length - trimmed.length;
  return spaces > (isPadded ? 3 : 1);
}

/** The possible shapes of some fields, with the branches of their discriminators. */
function possibleShapesOf(nodes: readonly Node[]): Node[] {
  const found = new Set(nodes);
  for (const node of found) {
    for (const each of alternativesOf(node)) found.add(each);
    if (node.definition.branches) for (const branch of childrenOf(node)) found.add(branch);
  }
  // A field that reads by itself receives its text unchanged.
  return [...found].filter((node) => inputStyleOf(node) !== 'opaque');
}

function partsAt(node: Node, segment: string): Node[] {
  const { fields, value } = node.definition;
  if (fields) {
    return fields
      .filter((field) => wireKeysOf(field).includes(segment))
      .map((field) => nodeOf(field));
  }
  if (node.kind.arrayOf) return isIndex(segment) ? childrenOf(node) : [];
  return value ? [nodeOf(value)] : [];
}

/**
 * Whether text was base64 that had only plus signs, which takes groups of four. It looks blank, so
 * it would be dropped before the field at `path` saw it.
 */
export function wasAllPluses(text: string, root: Node, path: readonly string[]): boolean {
  if (text.length % 4 !== 0 || !/^ +$/.test(text)) return false;
  const fields = path.reduce(
    (nodes, segment) => possibleShapesOf(nodes.flatMap((node) => partsAt(node, segment))),
    possibleShapesOf([root]),
  );
  // A repeated key holds the items of a list.
  const items = fields.filter(({ kind }) => kind.arrayOf).flatMap(childrenOf);
  return possibleShapesOf([...fields, ...items]).some(readsBase64);
}
