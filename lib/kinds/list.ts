import {
  compareLength,
  LENGTH_OPTIONS,
  lengthConstraints,
  type LengthOptions,
} from '../constraints/length.js';
import { hasNoRepeats } from '../constraints/unique.js';
import { withConstraints } from '../core/constraint.js';
import type { FieldWith, OptionsArgument } from '../core/field-types.js';
import { factory } from '../core/field.js';
import { SHAPE, type Kind, type Node } from '../core/node.js';
import { FLAG, oneOf } from '../core/options.js';
import type { Plan, Visit } from '../core/plan.js';
import type { Infer, Input, Shape, Simple } from '../core/shape.js';
import { accept, attempt } from '../core/trial.js';
import { FAILED, type Step } from '../core/walk.js';
import { itemsStep, NOT_ARRAY, visitItems, visitPresent } from './items.js';
import type { Layout } from './layout.js';
import { presentNode } from './parts.js';

/** The options of a `list`. */
export interface ListOptions extends LengthOptions {
  /** No two items may have the same simple value. */
  readonly unique?: boolean | undefined;
  /** `'drop'` leaves bad items out when conforming. Default `'reject'`. */
  readonly invalid?: 'reject' | 'drop' | undefined;
}

/** The field that `list` makes. */
export interface ListField<
  Item extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<Infer<Item>[], Simple<Item>[], readonly Input<Item>[], Name, O> {
  readonly item: Item;
}

type OptionsFor<Item extends Shape, O> = OptionsArgument<
  O,
  Infer<Item>[],
  Simple<Item>[],
  readonly Input<Item>[],
  ListOptions
>;

interface ListFactory {
  <const Name extends string, Item extends Shape, const O = object>(
    name: Name,
    item: Item,
    options?: OptionsFor<Item, O>,
  ): ListField<Item, Name, O>;
  <Item extends Shape, const O = object>(
    item: Item,
    options?: OptionsFor<Item, O>,
  ): ListField<Item, undefined, O>;
}

function droppingStep(item: Node, plan: Plan): Step {
  const visit = visitPresent(item, plan);
  const visitOrDrop: Visit = (input, walk, index) => {
    if (walk.trial?.skips()) return FAILED;
    const outcome = attempt(walk, () => visit(input, walk, index));
    if (outcome.output !== FAILED || outcome.isFatal) return accept(walk, outcome);
    walk.adjusted = true;
    return undefined;
  };
  return plan.container(
    'list',
    () => (input, walk) =>
      Array.isArray(input)
        ? visitItems(input, input.length, visitOrDrop, walk)
        : walk.refuse(NOT_ARRAY, input),
  );
}

/** The kind of an array of `item`s. */
export function listKind(item: Node, options: ListOptions, where: string): Kind {
  const constraints = lengthConstraints(options, where, 'item', compareLength);
  return {
    expected: 'an array',
    parts: () => [item],
    layout:
      constraints.length > 0 || options.unique || options.invalid === 'drop'
        ? undefined
        : ({ sort: 'list', item } satisfies Layout),
    step(plan) {
      const drops = options.invalid === 'drop' && plan.direction === 'conform';
      const step = withConstraints(
        drops ? droppingStep(item, plan) : itemsStep(item, plan),
        constraints,
      );
      if (!options.unique) return step;
      return (input, walk) => {
        const items = step(input, walk);
        return items !== FAILED && hasNoRepeats(items as unknown[], item, plan, walk)
          ? items
          : FAILED;
      };
    },
  };
}

/** An array whose items all have one shape. */
export const list: ListFactory = /* @__PURE__ */ factory<ListOptions & { item: Shape }>({
  kind: 'list',
  parts: { item: SHAPE },
  options: { ...LENGTH_OPTIONS, unique: FLAG, invalid: /* @__PURE__ */ oneOf('reject', 'drop') },
  build: (declared, where) =>
    listKind(presentNode(declared.item, where, 'an item'), declared, where),
});
