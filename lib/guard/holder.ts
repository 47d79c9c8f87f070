// Finds the shape that validates a container's parts, if it validates each part independently.
import { targetOf, wrappedBy } from '../model/inspect.js';
import type { InfoOf, ShapeInfo } from '../model/shape-info.js';
import type { UnknownRecord } from '../values/brands.js';
import { sortOf, type Container, type Sort } from './containers.js';

/** The shape of a collection. */
export type Collection = InfoOf<'list' | 'tuple' | 'dict' | 'set' | 'map'>;

/** A struct or a collection that has no rule over its whole value. */
export interface Holder {
  readonly shape: InfoOf<'struct'> | Collection;
  /** The tags of the discriminators that lead to it. */
  readonly tags: readonly string[];
}

type Kind = ShapeInfo['kind'];

/** For these kinds, equal simple values imply that a `Set` treats the rich values as equal. */
const PRIMITIVES: readonly Kind[] = ['int', 'num', 'bigint', 'str', 'bool', 'choice'];

const SCALARS: readonly Kind[] = [...PRIMITIVES, 'rat', 'date', 'datetime', 'bytes'];

const SORTS = new Map<Kind, Sort>([
  ['struct', 'record'],
  ['discriminator', 'record'],
  ['dict', 'record'],
  ['list', 'array'],
  ['tuple', 'array'],
  ['set', 'set'],
  ['map', 'map'],
]);

function isPrimitive({ kind, write, format }: ShapeInfo): boolean {
  return PRIMITIVES.includes(kind) && !(write ?? format);
}

function hasRule(shape: ShapeInfo): boolean {
  if ((shape.check ?? shape.refined ?? shape.format) !== undefined) return true;
  switch (shape.kind) {
    case 'list':
      return !!shape.unique;
    case 'dict':
      return (shape.minLength ?? shape.maxLength) !== undefined;
    case 'set':
      return !isPrimitive(shape.item);
    case 'map':
      return !isPrimitive(shape.keys);
    default:
      return false;
  }
}

function mayTake({ kind }: ShapeInfo, sort: Sort | undefined): boolean {
  return !SCALARS.includes(kind) && (SORTS.get(kind) ?? sort) === sort;
}

/**
 * The shape that this one delegates a container to. For a union, the only member that may match.
 */
function delegateOf(shape: ShapeInfo, container: Container): ShapeInfo | undefined {
  switch (shape.kind) {
    case 'discriminator': {
      // A fallback's record is validated as a whole, as its tag must stay unknown.
      const tag = (container as UnknownRecord)[shape.tag] as string;
      return Object.hasOwn(shape.branches, tag) ? shape.branches[tag] : undefined;
    }
    case 'union': {
      const [member, other] = shape.members.filter((each) => mayTake(each, sortOf(container)));
      return other ? undefined : member;
    }
    case 'lazy':
      return targetOf(shape);
    default:
      return wrappedBy(shape);
  }
}

/** The holder of a valid container, or `undefined` if it can only be validated as a whole. */
export function holderOf(outermost: ShapeInfo, container: Container): Holder | undefined {
  const tags: string[] = [];
  const seen = new Set<ShapeInfo>();
  let shape: ShapeInfo | undefined = outermost;
  while (shape && !hasRule(shape) && !seen.has(shape)) {
    if (shape.kind === 'discriminator') tags.push(shape.tag);
    else if (SORTS.has(shape.kind)) return { shape: shape as Holder['shape'], tags };
    seen.add(shape);
    shape = delegateOf(shape, container);
  }
  return undefined;
}
