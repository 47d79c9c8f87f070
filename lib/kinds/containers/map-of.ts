import type { Kind } from '../../compiler/kind.js';
import { LENGTH_OPTIONS } from '../../constraints/length.js';
import type { FieldWith, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { presentNode } from '../../fields/parts.js';
import { bareNode, type Node } from '../../interpreter/node.js';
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
import { tupleKind } from './tuple-kind.js';
import { withoutRepeats } from './unique.js';

type Rich<Key extends Shape, Value extends Shape> = Map<Infer<Key>, Infer<Value>>;
type Wire<Key extends Shape, Value extends Shape> = [Simple<Key>, Simple<Value>][];
type Given<Key extends Shape, Value extends Shape> = ReadonlyMap<Input<Key>, Input<Value>>;

/**
 * The field that `mapOf` returns. The shape of its keys is `keys`, because `key` is a field option.
 */
export interface MapField<
  Key extends Shape,
  Value extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<
  Rich<Key, Value>,
  Wire<Key, Value>,
  Given<Key, Value>,
  Name,
  O,
  [Accepted<Key>, Accepted<Value>][]
> {
  readonly keys: Key;
  readonly value: Value;
}

type OptionsFor<Key extends Shape, Value extends Shape, O> = OptionsArgument<
  O,
  Rich<Key, Value>,
  Wire<Key, Value>,
  Given<Key, Value>,
  LengthOptions
>;

interface MapFactory {
  <const Name extends string, Key extends Shape, Value extends Shape, const O = object>(
    name: Name,
    key: Key,
    value: Value,
    options?: OptionsFor<Key, Value, O>,
  ): MapField<Key, Value, Name, O>;
  <Key extends Shape, Value extends Shape, const O = object>(
    key: Key,
    value: Value,
    options?: OptionsFor<Key, Value, O>,
  ): MapField<Key, Value, undefined, O>;
}

function firstOfEach(pairs: unknown[]): unknown[] {
  return (pairs as unknown[][]).map(([first]) => first);
}

const MAP: CollectionType = {
  tag: 'Map',
  iterate: (map: Map<unknown, unknown>) => Map.prototype.entries.call(map),
  keysOf: firstOfEach,
  fromArray: (pairs) => new Map(pairs),
};

function pairsKind(key: Node, value: Node, options: LengthOptions, where: string): Kind {
  const pairs = listKind(bareNode(tupleKind([key, value], 2)), options, where);
  return withoutRepeats(pairs, key, firstOfEach);
}

/**
 * A `Map`, whose simple form is an array of pairs. A duplicate key, compared by simple value, is an
 * Err.
 */
export const mapOf: MapFactory = /* @__PURE__ */ factory<
  LengthOptions & { keys: Shape; value: Shape }
>({
  kind: 'map',
  parts: { keys: SHAPE, value: SHAPE },
  options: LENGTH_OPTIONS,
  build(definition, where) {
    const key = presentNode(definition.keys, where, 'a key');
    const value = presentNode(definition.value, where, 'a value');
    return collectionKind(MAP, pairsKind(key, value, definition, where));
  },
});
