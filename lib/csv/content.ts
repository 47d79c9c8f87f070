// What the cells of a field's column hold.
import { NUMBER_KINDS } from '../formats/numbers.js';
import { DATE_KINDS } from '../formats/zone.js';
import { shapesIn, wrappedBy } from '../model/inspect.js';
import type { ShapeInfo } from '../model/shape-info.js';

/**
 * `'text'` is passed to the field unchanged, a `'number'` or `'date'` is normalised first, and
 * `'json'` is parsed. A field whose simple form is unknown accepts `'either'` JSON or text.
 */
export type Content = 'text' | 'number' | 'date' | 'json' | 'either';

const JSON_KINDS: readonly ShapeInfo['kind'][] = [
  'struct',
  'list',
  'tuple',
  'dict',
  'set',
  'map',
  'discriminator',
  'json',
];

/** A shape, and the shapes inside it that it wraps by `nested` or `transform`. */
export function layersOf(shape: ShapeInfo): ShapeInfo[] {
  const inner = wrappedBy(shape);
  return inner ? [shape, ...layersOf(inner)] : [shape];
}

function hasHook({ read, write }: ShapeInfo): boolean {
  return (read ?? write) !== undefined;
}

/** Whether a hook or a format converts the input before it reaches this shape's kind. */
export function isConverted(shape: ShapeInfo): boolean {
  return hasHook(shape) || (shape.format ?? shape.accept) !== undefined;
}

function isWords(shape: ShapeInfo): boolean {
  return shape.kind === 'choice' && shape.values.every((value) => typeof value === 'string');
}

/** Is this a number, or a union of one and words such as `'unknown'`? */
function isNumber(shape: ShapeInfo): boolean {
  if (shape.kind !== 'union') return NUMBER_KINDS.includes(shape.kind);
  const [one, other] = shape.members.filter((member) => !isWords(member));
  return !!one && !other && !isConverted(one) && !one.exact && isNumber(one);
}

/** The content of a field's column. `coerces` is false if the call or an outer struct is exact. */
export function contentOf(field: ShapeInfo, coerces: boolean): Content {
  const layers = layersOf(field);
  const shape = layers.at(-1) as ShapeInfo;
  const { kind, format, accept } = shape;
  if (layers.slice(0, -1).some(isConverted) || hasHook(shape)) return 'either';
  if (format) return format.wire === 'string' ? 'text' : 'either';
  if (JSON_KINDS.includes(kind) && !accept) return 'json';

  const isLenient = coerces && !layers.some(({ exact }) => exact);
  const detected = accept ? undefined : detectedFor(field, coerces);
  if (detected) return detected;
  const isText = isWords(shape) || ['str', 'bytes', ...DATE_KINDS].includes(kind);
  return isText || (isLenient && kind === 'bool') ? 'text' : 'either';
}

/**
 * Whether a number or a date format is detected for a field's column. `accept` adds further
 * formats.
 */
export function detectedFor(field: ShapeInfo, coerces: boolean): 'number' | 'date' | undefined {
  const layers = layersOf(field);
  const shape = layers.at(-1) as ShapeInfo;
  const isLenient = coerces && !layers.some(({ exact }) => exact);
  if (!isLenient || layers.slice(0, -1).some(isConverted) || hasHook(shape) || shape.format) {
    return undefined;
  }
  return isNumber(shape) ? 'number' : DATE_KINDS.includes(shape.kind) ? 'date' : undefined;
}

/** Does this shape read number text only as an integer? */
export function wantsEveryDigit(shape: ShapeInfo): boolean {
  const shapes = shapesIn(shape);
  const has = (...kinds: ShapeInfo['kind'][]): boolean =>
    shapes.some(({ kind }) => kinds.includes(kind));
  return has('int', 'bigint') && !has('str', 'num', 'rat');
}
