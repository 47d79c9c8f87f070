import type { Kind } from '../../compiler/kind.js';
import { LENGTH_OPTIONS } from '../../constraints/length.js';
import type { FieldWith, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { presentNode } from '../../fields/parts.js';
import { bareNode, type Node } from '../../interpreter/node.js';
import type { MapOptions } from '../../model/kind-options.js';
import { oneOf } from '../../model/options.js';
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
import { objectMapKind } from './map-as-object.js';
import { tupleKind } from './tuple-kind.js';
import { withoutRepeats } from './unique.js';

/** The simple form of a map with these options, whose keys and values have these simple types. */
type Wire<Key, Value, O> = O extends { as: 'object' }
  ? string extends Key
    ? Record<string, Value>
    : number extends Key
      ? Record<string, Value>
      : { [Each in Key & (string | number)]?: Value }
  : [Key, Value][];

/**
 * The field that `mapOf` returns. The shape of its keys is `keys`, because `key` is a field option.
 */
export interface MapField<
  Key extends Shape,
  Value extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<
  Map<Infer<Key>, Infer<Value>>,
  Wire<Simple<Key>, Simple<Value>, O>,
  ReadonlyMap<Input<Key>, Input<Value>>,
  Name,
  O,
  Wire<Accepted<Key>, Accepted<Value>, O>
> {
  readonly keys: Key;
  readonly value: Value;
  readonly as?: O extends { as: 'object' } ? 'object' : 'pairs';
}

type OptionsFor<Key extends Shape, Value extends Shape, O> = OptionsArgument<
  O,
  Map<Infer<Key>, Infer<Value>>,
  Wire<Simple<Key>, Simple<Value>, O>,
  ReadonlyMap<Input<Key>, Input<Value>>,
  MapOptions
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

function pairsKind(key: Node, value: Node, options: MapOptions, where: string): Kind {
  const pairs = listKind(bareNode(tupleKind([key, value], 2)), options, where);
  return withoutRepeats(pairs, key, firstOfEach);
}

/**
 * A `Map`, whose simple form is an array of pairs, or an object with `as: 'object'`. A duplicate
 * key, compared by simple value, is an Err.
 */
export const mapOf: MapFactory = /* @__PURE__ */ factory<
  MapOptions & { keys: Shape; value: Shape }
>({
  kind: 'map',
  parts: { keys: SHAPE, value: SHAPE },
  options: { ...LENGTH_OPTIONS, as: /* @__PURE__ */ oneOf('pairs', 'object') },
  build(definition, where) {
    const key = presentNode(definition.keys, where, 'a key');
    const value = presentNode(definition.value, where, 'a value');
    const asPairs = collectionKind(MAP, pairsKind(key, value, definition, where));
    return definition.as === 'object'
      ? objectMapKind({ key, value, collection: MAP, asPairs }, definition, where)
      : asPairs;
  },
});
