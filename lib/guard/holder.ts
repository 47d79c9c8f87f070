// Which shape judges a container's parts, if it judges each of them by itself.
import { keysOf, targetOf, type ShapeDefinition } from '../model/definition.js';
import type { UnknownRecord } from '../values/brands.js';
import { sortOf, type Container, type Sort } from './containers.js';

/** A struct, list, tuple, dict, set or map that has no rule over its whole value. */
export interface Holder {
  readonly shape: ShapeDefinition;
  /** The tags of the discriminators that lead to it. */
  readonly tags: readonly string[];
}

/** Two values of these kinds have the same simple value only if a `Set` takes them for one. */
const PRIMITIVES = ['int', 'num', 'bigint', 'str', 'bool', 'choice'];

const SCALARS = [...PRIMITIVES, 'rat', 'date', 'datetime', 'bytes'];

const SORTS = new Map<string, Sort>([
  ['struct', 'record'],
  ['discriminator', 'record'],
  ['dict', 'record'],
  ['list', 'array'],
  ['tuple', 'array'],
  ['set', 'set'],
  ['map', 'map'],
]);

function isPrimitive(shape: ShapeDefinition | undefined): boolean {
  return !!shape && PRIMITIVES.includes(shape.kind) && !(shape.type ?? shape.write ?? shape.format);
}

function hasRule(shape: ShapeDefinition): boolean {
  const { kind, check, refined, unique, format, type, minLength, maxLength } = shape;
  if ((check ?? refined ?? format ?? type) !== undefined || unique) return true;
  if (kind === 'dict') return (minLength ?? maxLength) !== undefined;
  if (kind === 'set') return !isPrimitive(shape.item);
  return kind === 'map' && !isPrimitive(keysOf(shape));
}

function mayTake({ kind, type }: ShapeDefinition, sort: Sort | undefined): boolean {
  return !!type || (!SCALARS.includes(kind) && (SORTS.get(kind) ?? sort) === sort);
}

/** The shape that this one hands a container to. Of a union, the only member that may take it. */
function delegateOf(shape: ShapeDefinition, container: Container): ShapeDefinition | undefined {
  const { members, branches, tag } = shape;
  if (branches) return branches[(container as UnknownRecord)[tag as string] as string];
  const [member, other] = members?.filter((each) => mayTake(each, sortOf(container))) ?? [];
  return shape.shape ?? targetOf(shape) ?? (other ? undefined : member);
}

/** The holder of a valid container, or `undefined` if it can only be judged as a whole. */
export function holderOf(definition: ShapeDefinition, container: Container): Holder | undefined {
  const tags: string[] = [];
  const seen = new Set<ShapeDefinition>();
  let shape: ShapeDefinition | undefined = definition;
  while (shape && !hasRule(shape) && !seen.has(shape)) {
    if (shape.tag !== undefined) tags.push(shape.tag);
    else if (SORTS.has(shape.kind)) return { shape, tags };
    seen.add(shape);
    shape = delegateOf(shape, container);
  }
  return undefined;
}
