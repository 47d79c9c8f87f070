// Finds the shape that validates a container's parts, if it validates each part independently.
import { targetOf, wrappedBy } from '../model/inspect.js';
import type { InfoOf, ShapeInfo } from '../model/shape-info.js';
import type { RichType } from '../model/traits.js';
import { richTypeOf } from '../operations/examine.js';
import type { UnknownRecord } from '../values/brands.js';
import { containerTypeOf, type Container, type ContainerType } from './containers.js';

/** The shape of a collection. */
export type CollectionInfo = InfoOf<'list' | 'tuple' | 'dict' | 'set' | 'map'>;

/** A struct or a collection that has no rule over its whole value. */
export interface ContainerShape {
  readonly shape: InfoOf<'struct'> | CollectionInfo;
  /** The tags of the discriminators that lead to it. */
  readonly tags: readonly string[];
}

const CONTAINERS: readonly (RichType | undefined)[] = ['record', 'array', 'set', 'map'];

/** For these types, equal simple values imply that a `Set` treats the rich values as equal. */
const PRIMITIVES: readonly (RichType | undefined)[] = [
  'number',
  'bigint',
  'string',
  'boolean',
  'literal',
];

/** Is its rich value a `Set`? */
export function isSet(shape: ShapeInfo): shape is InfoOf<'set'> {
  return richTypeOf(shape) === 'set';
}

/** Is its rich value a `Map`? */
export function isMap(shape: ShapeInfo): shape is InfoOf<'map'> {
  return richTypeOf(shape) === 'map';
}

function isPrimitive(shape: ShapeInfo): boolean {
  return PRIMITIVES.includes(richTypeOf(shape)) && !(shape.write ?? shape.format);
}

function hasRule(shape: ShapeInfo): boolean {
  if ((shape.check ?? shape.refined ?? shape.format) !== undefined) return true;
  if ('unique' in shape && shape.unique) return true;
  if (isSet(shape)) return !isPrimitive(shape.item);
  if (isMap(shape)) return !isPrimitive(shape.keys);
  return 'value' in shape && (shape.minLength ?? shape.maxLength) !== undefined;
}

function mayTake(shape: ShapeInfo, container: Container): boolean {
  return [undefined, containerTypeOf(container)].includes(
    richTypeOf(shape) as ContainerType | undefined,
  );
}

/**
 * The shape that this one delegates a container to. For a union, the only member that may match.
 */
function delegateOf(shape: ShapeInfo, container: Container): ShapeInfo | undefined {
  if ('branches' in shape) {
    // A fallback's record is validated as a whole, as its tag must stay unknown.
    const tag = (container as UnknownRecord)[shape.tag] as string;
    return Object.hasOwn(shape.branches, tag) ? shape.branches[tag] : undefined;
  }
  if ('members' in shape) {
    const [member, other] = shape.members.filter((each) => mayTake(each, container));
    return other ? undefined : member;
  }
  return 'resolve' in shape ? targetOf(shape) : wrappedBy(shape);
}

/** The holder of a valid container, or `undefined` if it can only be validated as a whole. */
export function containerShapeOf(
  outermost: ShapeInfo,
  container: Container,
): ContainerShape | undefined {
  const tags: string[] = [];
  const seen = new Set<ShapeInfo>();
  let shape: ShapeInfo | undefined = outermost;
  while (shape && !hasRule(shape) && !seen.has(shape)) {
    if ('branches' in shape) tags.push(shape.tag);
    else if (CONTAINERS.includes(richTypeOf(shape))) {
      return { shape: shape as ContainerShape['shape'], tags };
    }
    seen.add(shape);
    shape = delegateOf(shape, container);
  }
  return undefined;
}
