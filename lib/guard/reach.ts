// How much of a record a write can make invalid.
import { dict, list, mapOf, setOf, type Shape } from '../index.js';
import { infoOf } from '../model/inspect.js';
import type { ShapeInfo } from '../model/shape-info.js';
import type { Surrounding } from '../operations/examine.js';
import type { UnknownRecord } from '../values/brands.js';
import { containerShapeOf, isMap, isSet, type CollectionInfo } from './container-shape.js';
import type { Container } from './containers.js';
import type { Dependencies } from './dependencies.js';
import type { Edit } from './edits.js';

/** A container on the path from the root to a write. For a record, it includes the next key. */
export interface PathLevel {
  readonly container: Container;
  readonly key: string | undefined;
}

/** The part of the record that must be revalidated. */
export interface Reach {
  /** The index of its level. One past the last level means only the written values. */
  readonly depth: number;
  readonly shape: Shape;
  readonly surroundings: readonly Surrounding[];
  /** Set if the written value is a struct's member. `shape` is then its field. */
  readonly member?: string;
}

type Resizable = Exclude<CollectionInfo, { kind: 'tuple' }>;

const unbounded = new WeakMap<Resizable, Shape>();

function withoutBounds(shape: Resizable): Shape {
  if (isMap(shape)) return mapOf(shape.keys, shape.value);
  if ('value' in shape) return dict(shape.value, { keys: shape.keys });
  return isSet(shape) ? setOf(shape.item) : list(shape.item);
}

/** The same collection without length limits, so that the new parts can be validated alone. */
function unboundedOf(shape: Resizable): Shape {
  if (!unbounded.has(shape)) unbounded.set(shape, withoutBounds(shape));
  return unbounded.get(shape) as Shape;
}

function surrounding(names: readonly string[], record: UnknownRecord, name: string): Surrounding {
  const earlier = names.slice(0, names.indexOf(name)).filter((each) => Object.hasOwn(record, each));
  return { earlier: Object.fromEntries(earlier.map((each) => [each, record[each]])), name };
}

function partOf(shape: CollectionInfo, container: Container, part: Container): ShapeInfo {
  if ('items' in shape) {
    return (shape.items[(container as unknown[]).indexOf(part)] ?? shape.rest) as ShapeInfo;
  }
  return 'value' in shape ? shape.value : shape.item;
}

/** The outermost value on the path to a write that has a rule, or else the written values. */
export function reachOf(
  root: Shape,
  levels: readonly PathLevel[],
  edit: Edit,
  dependencies: Dependencies,
): Reach {
  let shape = infoOf(root);
  let surroundings: readonly Surrounding[] = [];
  for (const [depth, { container, key }] of levels.entries()) {
    const whole = { depth, shape, surroundings };
    const holder = dependencies.isTotal ? undefined : containerShapeOf(shape, container);
    if (!holder) return whole;
    const next = levels[depth + 1]?.container;

    if ('fields' in holder.shape) {
      const { fields, keys } = holder.shape;
      const field = fields.find(({ name }) => name === key && !holder.tags.includes(name));
      if (!field || dependencies.include(field.name, surroundings.length === 0)) return whole;
      const names = [...holder.tags, ...keys];
      surroundings = [...surroundings, surrounding(names, container as UnknownRecord, field.name)];
      shape = field;
    } else if (next) {
      shape = partOf(holder.shape, container, next);
    } else {
      if ('items' in holder.shape) return whole;
      const { size = 0 } = edit;
      const { minLength = 0, maxLength = Infinity } = holder.shape;
      if (size < minLength || size > maxLength) return whole;
      return { depth: depth + 1, shape: unboundedOf(holder.shape), surroundings };
    }
  }
  return { depth: levels.length, shape, surroundings, member: edit.key as string };
}
