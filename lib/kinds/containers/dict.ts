import { LENGTH_OPTIONS, lengthConstraints } from '../../constraints/length.js';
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
import { constrained } from './constrained.js';
import { dictKind } from './dict-kind.js';

/** The options of a `dict`. Its length is the number of its keys. */
export interface DictOptions<Keys extends Shape = Shape> extends LengthOptions {
  /** A shape that validates each key. The key itself is never changed. */
  readonly keys?: Keys | undefined;
}

/** If the keys are a finite set of literals, each one is optional. */
type Dict<Keys extends Shape, Value> = [Infer<Keys>] extends [string | number]
  ? [Keys] extends [never]
    ? Record<string, Value>
    : string extends Infer<Keys>
      ? Record<string, Value>
      : number extends Infer<Keys>
        ? Record<number, Value>
        : { [Key in Infer<Keys> & (string | number)]?: Value }
  : Record<string, Value>;

/** The field that `dict` returns. */
export interface DictField<
  Value extends Shape,
  Keys extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<
  Dict<Keys, Infer<Value>>,
  Dict<Keys, Simple<Value>>,
  Dict<Keys, Input<Value>>,
  Name,
  O,
  Dict<Keys, Accepted<Value>>
> {
  readonly value: Value;
  readonly keys?: Keys;
}

type OptionsFor<Value extends Shape, Keys extends Shape, O> = DictOptions<Keys> &
  OptionsArgument<
    O,
    Dict<Keys, Infer<Value>>,
    Dict<Keys, Simple<Value>>,
    Dict<Keys, Input<Value>>,
    DictOptions
  >;

interface DictFactory {
  <const Name extends string, Value extends Shape, Keys extends Shape = never, const O = object>(
    name: Name,
    value: Value,
    options?: OptionsFor<Value, Keys, O>,
  ): DictField<Value, Keys, Name, O>;
  <Value extends Shape, Keys extends Shape = never, const O = object>(
    value: Value,
    options?: OptionsFor<Value, Keys, O>,
  ): DictField<Value, Keys, undefined, O>;
}

/** A record (dictionary) with arbitrary keys, whose values all have the same shape. */
export const dict: DictFactory = /* @__PURE__ */ factory<DictOptions & { value: Shape }>({
  kind: 'dict',
  parts: { value: SHAPE },
  options: { ...LENGTH_OPTIONS, keys: SHAPE },
  build(definition, where) {
    const value = presentNode(definition.value, where, 'a value');
    const keys = definition.keys && presentNode(definition.keys, where, 'a key');
    const constraints = lengthConstraints(
      definition,
      where,
      'key',
      (record: object, limit) => Object.keys(record).length - limit,
    );
    return constrained(dictKind(value, keys), constraints);
  },
});
