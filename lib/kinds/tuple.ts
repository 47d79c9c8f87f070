import { emitTuple, type TupleWork } from '../compile/tuple.js';
import type { FieldWith, OptionsArgument } from '../core/field-types.js';
import { factory } from '../core/field.js';
import { SHAPE, type Kind, type Node } from '../core/node.js';
import { misuse, oneOf } from '../core/options.js';
import type { Plan, Visit } from '../core/plan.js';
import type { Field, Infer, Input, Shape, Simple } from '../core/shape.js';
import type { Step } from '../core/walk.js';
import { wrongType } from '../errors/problem.js';
import { visitItems, visitPresent } from './items.js';
import { presentNode, SHAPES } from './parts.js';

/** The options of a `tuple`. */
export interface TupleOptions<Rest extends Shape = Shape> {
  /** The shape of any further items. */
  readonly rest?: Rest | undefined;
  /** `'drop'` leaves further items out when conforming. Default `'reject'`. */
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
type Given<Items extends Shapes, Rest extends Shape> = Readonly<
  WithRest<{ [I in keyof Items]: Input<Items[I]> }, Input<Rest>>
>;

/** The field that `tuple` makes. */
export interface TupleField<
  Items extends Shapes,
  Rest extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<Rich<Items, Rest>, Wire<Items, Rest>, Given<Items, Rest>, Name, O> {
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

function interpret({ items, rest, refusal, takes }: TupleWork, plan: Plan): Step {
  const visits = items.map((item) => visitPresent(item, plan));
  const visitRest = rest && visitPresent(rest, plan);
  const visit: Visit = (item, walk, index) =>
    (visits[index as number] ?? visitRest)?.(item, walk, index);
  return (input, walk) =>
    takes(input)
      ? visitItems(input, Math.max(rest ? input.length : 0, items.length), visit, walk)
      : walk.refuse(refusal, input);
}

/** The kind of an array with a shape for each place. Places from `required` on have defaults. */
export function tupleKind(
  items: readonly Node[],
  required: number,
  rest?: Node,
  dropsExtra = false,
): Kind {
  const expected = `an array of ${rest ? 'at least ' : ''}${items.length}`;
  return {
    expected,
    parts: () => (rest ? [...items, rest] : items),
    step(plan) {
      const drops = dropsExtra && plan.direction === 'conform';
      const most = (rest ?? drops) ? Infinity : items.length;
      const takes = (input: unknown): input is unknown[] =>
        Array.isArray(input) && input.length >= required && input.length <= most;
      const work = { items, rest, refusal: wrongType(expected), takes };
      const step = plan.container(
        'list',
        () => interpret(work, plan),
        () => emitTuple(work, plan),
      );
      if (!drops) return step;
      return (input, walk) => {
        walk.adjusted ||= takes(input) && input.length > items.length;
        return step(input, walk);
      };
    },
  };
}

/** An array with a shape for each place. Defaults fill places that are missing at its end. */
export const tuple: TupleFactory = /* @__PURE__ */ factory<TupleOptions & { items: Shapes }>({
  kind: 'tuple',
  parts: { items: SHAPES },
  options: { rest: SHAPE, extra: /* @__PURE__ */ oneOf('reject', 'drop') },
  build({ items, rest, extra }, where) {
    if (rest && extra) misuse(where, 'rest takes all further items, so leave extra out');
    const nodeOf = (item: Shape): Node => presentNode(item, where, 'an item');
    const required =
      items.findLastIndex((item) => (item as Partial<Field>).default === undefined) + 1;
    return {
      ...tupleKind(items.map(nodeOf), required, rest && nodeOf(rest), extra === 'drop'),
      shows: { items: Object.freeze([...items]) },
    };
  },
});
