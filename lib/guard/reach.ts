// How much of a record a write can make invalid.
import { dict, list, mapOf, setOf, type Shape } from '../index.js';
import { definitionOf, keysOf, type ShapeDefinition } from '../model/definition.js';
import type { Surrounding } from '../operations/examine.js';
import type { UnknownRecord } from '../values/brands.js';
import type { Container } from './containers.js';
import type { Dependencies } from './dependencies.js';
import type { Edit } from './edits.js';
import { holderOf, type Holder } from './holder.js';

/** A container on the way from the root to a write, and, of a record, the key that leads on. */
export interface Level {
  readonly container: Container;
  readonly key: string | undefined;
}

/** What has to be checked. */
export interface Reach {
  /** The index of its level. One past the last stands for just what is written. */
  readonly depth: number;
  readonly shape: Shape;
  readonly surroundings: readonly Surrounding[];
  /** What is written is a struct's member, and `shape` its field. */
  readonly member?: string;
}

const unbounded = new WeakMap<ShapeDefinition, Shape>();

/** The same collection with no limits on its length, so that it takes the new parts alone. */
function unboundedOf(shape: ShapeDefinition): Shape {
  const { kind, item, value } = shape as ShapeDefinition & { item: Shape; value: Shape };
  const keys = keysOf(shape);
  const make = (): Shape => {
    if (kind === 'list') return list(item);
    if (kind === 'set') return setOf(item);
    return kind === 'map' ? mapOf(keys as Shape, value) : dict(value, { keys });
  };
  if (!unbounded.has(shape)) unbounded.set(shape, make());
  return unbounded.get(shape) as Shape;
}

function surrounding({ shape, tags }: Holder, record: UnknownRecord, name: string): Surrounding {
  const names = [...tags, ...(shape.keys as string[])];
  const earlier = names.slice(0, names.indexOf(name)).filter((each) => Object.hasOwn(record, each));
  return { earlier: Object.fromEntries(earlier.map((each) => [each, record[each]])), name };
}

function partOf(
  { items, rest, item, value }: ShapeDefinition,
  container: Container,
  part: Container,
): ShapeDefinition {
  return (items?.[(container as unknown[]).indexOf(part)] ??
    rest ??
    item ??
    value) as ShapeDefinition;
}

/** The outermost value on the way to a write that has a rule over it, or else what is written. */
export function reachOf(
  root: Shape,
  levels: readonly Level[],
  edit: Edit,
  dependencies: Dependencies,
): Reach {
  let shape = definitionOf(root);
  let surroundings: readonly Surrounding[] = [];
  for (const [depth, { container, key }] of levels.entries()) {
    const whole = { depth, shape, surroundings };
    const holder = dependencies.isTotal ? undefined : holderOf(shape, container);
    if (!holder) return whole;
    const next = levels[depth + 1]?.container;
    const { fields, items, minLength = 0, maxLength = Infinity } = holder.shape;

    if (fields) {
      const field = fields.find(({ name }) => name === key && !holder.tags.includes(name));
      if (!field || dependencies.include(field.name, surroundings.length === 0)) return whole;
      surroundings = [...surroundings, surrounding(holder, container as UnknownRecord, field.name)];
      shape = field;
    } else if (next) {
      shape = partOf(holder.shape, container, next);
    } else {
      const { size = 0 } = edit;
      if (items || size < minLength || size > maxLength) return whole;
      return { depth: depth + 1, shape: unboundedOf(holder.shape), surroundings };
    }
  }
  return { depth: levels.length, shape, surroundings, member: edit.key as string };
}
