// What the cells of a field's column hold.

import { NUMBER_KINDS } from '../formats/numbers.js';
import { DATE_KINDS } from '../formats/zone.js';
import { nodeOf, type Node } from '../interpreter/node.js';

/**
 * `'text'` goes to the field as it is, a `'number'` or `'date'` is normalised first, and `'json'` is
 * parsed. A field whose simple form is not known takes `'either'` JSON or text.
 */
export type Content = 'text' | 'number' | 'date' | 'json' | 'either';

const JSON_KINDS = ['struct', 'list', 'tuple', 'dict', 'set', 'map', 'discriminator', 'json'];

/** A shape, and the shapes inside it that it wraps by `nested` or `transform`. */
export function layersOf(node: Node): Node[] {
  const { shape } = node.definition;
  return shape === undefined ? [node] : [node, ...layersOf(nodeOf(shape))];
}

function hasHook({ definition: { read, write } }: Node): boolean {
  return (read ?? write) !== undefined;
}

/** Does something of the user's stand between the wire and this shape's kind? */
export function isConverted(node: Node): boolean {
  return hasHook(node) || (node.definition.format ?? node.definition.accept) !== undefined;
}

function isWords({ kind }: Node): boolean {
  return !!kind.literals?.every((literal) => typeof literal === 'string');
}

/** Is this a number, or a union of one and words such as `'unknown'`? */
function isNumber(node: Node): boolean {
  if (node.kind.isScalar) return NUMBER_KINDS.includes(node.definition.kind);
  if (node.definition.members === undefined) return false;
  const [one, other] = (node.kind.parts?.() as Node[]).filter((member) => !isWords(member));
  return !!one && !other && !isConverted(one) && !one.definition.exact && isNumber(one);
}

/** The content of a field's column. `coerces` is false if the call or an outer struct is exact. */
export function contentOf(field: Node, coerces: boolean): Content {
  const layers = layersOf(field);
  const node = layers.at(-1) as Node;
  const { kind, format, accept } = node.definition;
  if (layers.slice(0, -1).some(isConverted) || hasHook(node)) return 'either';
  if (format) return format.wire === 'string' ? 'text' : 'either';
  const isOwnKind = !!node.kind.shows && 'type' in node.kind.shows;
  if (JSON_KINDS.includes(kind) && !accept && !isOwnKind) return 'json';

  const isLenient = coerces && !layers.some(({ definition }) => definition.exact);
  if (isLenient && !accept && isNumber(node)) return 'number';
  if (!node.kind.isScalar) return 'either';
  if (DATE_KINDS.includes(kind)) return isLenient && !accept ? 'date' : 'text';
  const isText = isWords(node) || ['str', 'bytes'].includes(kind);
  return isText || (isLenient && kind === 'bool') ? 'text' : 'either';
}
