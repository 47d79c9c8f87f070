import { LENGTH_OPTIONS } from '../../constraints/length.js';
import type { FieldWith, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { presentNode } from '../../fields/parts.js';
import type { LengthOptions } from '../../model/kind-options.js';
import {
  SHAPE,
  type Accepted,
  type Infer,
  type Input,
  type Shape,
  type Simple,
} from '../../model/shape.js';
import { collectionKind, type CollectionType } from './collection.js';
import { listKind } from './list.js';

/** The field that `setOf` returns. */
export interface SetField<Item extends Shape, Name extends string | undefined, O> extends FieldWith<
  Set<Infer<Item>>,
  Simple<Item>[],
  ReadonlySet<Input<Item>>,
  Name,
  O,
  Accepted<Item>[]
> {
  readonly item: Item;
}

type OptionsFor<Item extends Shape, O> = OptionsArgument<
  O,
  Set<Infer<Item>>,
  Simple<Item>[],
  ReadonlySet<Input<Item>>,
  LengthOptions
>;

interface SetFactory {
  <const Name extends string, Item extends Shape, const O = object>(
    name: Name,
    item: Item,
    options?: OptionsFor<Item, O>,
  ): SetField<Item, Name, O>;
  <Item extends Shape, const O = object>(
    item: Item,
    options?: OptionsFor<Item, O>,
  ): SetField<Item, undefined, O>;
}

const SET: CollectionType = {
  tag: 'Set',
  iterate: (set: Set<unknown>) => Set.prototype.values.call(set),
  keysOf: (items) => items,
  fromArray: (items) => new Set(items),
};

/**
 * A `Set`, whose simple form is an array. A duplicate item, compared by simple value, is an Err.
 */
export const setOf: SetFactory = /* @__PURE__ */ factory<LengthOptions & { item: Shape }>({
  kind: 'set',
  parts: { item: SHAPE },
  options: LENGTH_OPTIONS,
  build(definition, where) {
    const item = presentNode(definition.item, where, 'an item');
    return collectionKind(SET, listKind(item, { ...definition, unique: true }, where));
  },
});
