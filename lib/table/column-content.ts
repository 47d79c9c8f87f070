// What the cells of a field's column hold.
import { nodeOf } from '../interpreter/node.js';
import { shapesIn, wrappedBy } from '../model/inspect.js';
import type { ShapeInfo } from '../model/shape-info.js';
import type { Traits } from '../model/traits.js';
import type { NotationType } from '../notation/column-notation.js';

/**
 * `'text'` is passed to the field unchanged, a `'number'` or `'date'` is normalised first, and
 * `'json'` is parsed. A field whose simple form is unknown accepts `'either'` JSON or text.
 */
export type Content = 'text' | 'number' | 'date' | 'json' | 'either';

/** A shape, and the shapes inside it that it wraps by `nested` or `transform`. */
export function layersOf(shape: ShapeInfo): ShapeInfo[] {
  const inner = wrappedBy(shape);
  return inner ? [shape, ...layersOf(inner)] : [shape];
}

/** Whether a shape has the option `read` or `write`. */
export function hasHook({ read, write }: ShapeInfo): boolean {
  return (read ?? write) !== undefined;
}

/** Whether a hook or a format converts the input before it reaches this shape's kind. */
export function isConverted(shape: ShapeInfo): boolean {
  return hasHook(shape) || (shape.format ?? shape.accept) !== undefined;
}

/** The traits of a shape's kind. */
export function traitsOf(shape: ShapeInfo): Traits {
  return nodeOf(shape).kind;
}

function isWords(shape: ShapeInfo): boolean {
  const { richType, literals = [] } = traitsOf(shape);
  return richType === 'literal' && literals.every((value) => typeof value === 'string');
}

/** Is this a number, or a union of one and words such as `'unknown'`? */
function isNumber(shape: ShapeInfo): boolean {
  if (!('members' in shape)) return !!traitsOf(shape).takesNumbers;
  const [one, other] = shape.members.filter((member) => !isWords(member));
  return !!one && !other && !isConverted(one) && !one.exact && isNumber(one);
}

/** What a column's cells hold, and which type of notation is detected for it, if any. */
export interface ColumnContent {
  readonly content: Content;
  /** It differs from `content` for a field with `accept`, whose own formats are tried first. */
  readonly notationType?: NotationType | undefined;
}

/** The content of a field's column. `coerces` is false if the call or an outer struct is exact. */
export function contentOf(field: ShapeInfo, coerces: boolean): ColumnContent {
  const layers = layersOf(field);
  const shape = layers.at(-1) as ShapeInfo;
  const { format, accept } = shape;
  const { richType, isScalar, takesAnyJson } = traitsOf(shape);
  if (layers.slice(0, -1).some(isConverted) || hasHook(shape)) return { content: 'either' };
  if (format) return { content: format.wire === 'string' ? 'text' : 'either' };
  if (((richType && !isScalar) || takesAnyJson) && !accept) return { content: 'json' };

  const isLenient = coerces && !layers.some(({ exact }) => exact);
  const type = isNumber(shape) ? 'number' : richType === 'date' ? 'date' : undefined;
  const notationType = isLenient ? type : undefined;
  if (notationType && !accept) return { content: notationType, notationType };
  const isText =
    isWords(shape) ||
    ['string', 'bytes', 'date'].includes(richType ?? '') ||
    (isLenient && richType === 'boolean');
  return { content: isText ? 'text' : 'either', notationType };
}

/** Does this shape read number text only as an integer? */
export function readsOnlyIntegers(shape: ShapeInfo): boolean {
  const readers = shapesIn(shape)
    .map(traitsOf)
    .filter(({ takesNumbers, richType }) => takesNumbers ?? richType === 'string');
  return readers.length > 0 && readers.every(({ isWhole }) => isWhole);
}
