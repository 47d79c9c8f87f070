import type { FieldWith, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { presentNode, SHAPES } from '../../fields/parts.js';
import type { Node } from '../../interpreter/node.js';
import { misuse, oneOf } from '../../model/options.js';
import {
  SHAPE,
  type Accepted,
  type Field,
  type Infer,
  type Input,
  type Shape,
  type Simple,
} from '../../model/shape.js';
import { tupleKind } from './tuple-kind.js';

/** The options of a `tuple`. */
export interface TupleOptions<Rest extends Shape = Shape> {
  /** The shape of any additional items, like a rest element. */
  readonly rest?: Rest | undefined;
  /** `'drop'` removes extra items when conforming. Default `'reject'`. */
  readonly extra?: 'reject' | 'drop' | undefined;
}

type Shapes = readonly Shape[];
type WithRest<Items extends readonly unknown[], Rest> = [Rest] extends [never]
  ? [...Items]
  : [...Items, ...Rest[]];
type Rich<Items extends Shapes, Rest extends Shape> = WithRest<
  { [I in keyof Items]: Infer<Items[I]> },
  Infer<Rest>
>;
type Wire<Items extends Shapes, Rest extends Shape> = WithRest<
  { [I in keyof Items]: Simple<Items[I]> },
  Simple<Rest>
>;
type Sent<Items extends Shapes, Rest extends Shape> = WithRest<
  { [I in keyof Items]: Accepted<Items[I]> },
  Accepted<Rest>
>;
type Given<Items extends Shapes, Rest extends Shape> = Readonly<
  WithRest<{ [I in keyof Items]: Input<Items[I]> }, Input<Rest>>
>;

/** The field that `tuple` returns. */
export interface TupleField<
  Items extends Shapes,
  Rest extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<
  Rich<Items, Rest>,
  Wire<Items, Rest>,
  Given<Items, Rest>,
  Name,
  O,
  Sent<Items, Rest>
> {
  readonly items: Items;
  readonly rest?: Rest;
}

type OptionsFor<Items extends Shapes, Rest extends Shape, O> = TupleOptions<Rest> &
  OptionsArgument<O, Rich<Items, Rest>, Wire<Items, Rest>, Given<Items, Rest>, TupleOptions>;

interface TupleFactory {
  <
    const Name extends string,
    const Items extends Shapes,
    Rest extends Shape = never,
    const O = object,
  >(
    name: Name,
    items: Items,
    options?: OptionsFor<Items, Rest, O>,
  ): TupleField<Items, Rest, Name, O>;
  <const Items extends Shapes, Rest extends Shape = never, const O = object>(
    items: Items,
    options?: OptionsFor<Items, Rest, O>,
  ): TupleField<Items, Rest, undefined, O>;
}

/** A fixed-length array with a shape for each position. Defaults fill missing items at the end. */
export const tuple: TupleFactory = /* @__PURE__ */ factory<TupleOptions & { items: Shapes }>({
  kind: 'tuple',
  parts: { items: SHAPES },
  options: { rest: SHAPE, extra: /* @__PURE__ */ oneOf('reject', 'drop') },
  build({ items, rest, extra }, where) {
    if (rest && extra) misuse(where, 'rest and extra cannot be used together; remove one of them');
    const nodeOf = (item: Shape): Node => presentNode(item, where, 'an item');
    const required =
      items.findLastIndex((item) => (item as Partial<Field>).default === undefined) + 1;
    return {
      ...tupleKind(items.map(nodeOf), required, rest && nodeOf(rest), extra === 'drop'),
      shows: { items: Object.freeze([...items]) },
    };
  },
});
