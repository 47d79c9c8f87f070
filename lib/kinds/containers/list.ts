import { deriveKind, type Kind } from '../../compiler/kind.js';
import { compareLength, LENGTH_OPTIONS, lengthConstraints } from '../../constraints/length.js';
import type { FieldWith, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { presentNode } from '../../fields/parts.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { accept, attempt } from '../../interpreter/trial.js';
import { visitPresent, withFrame, type Visit } from '../../interpreter/visit.js';
import { FAILED, type Step } from '../../interpreter/walk.js';
import type { ListOptions } from '../../model/kind-options.js';
import { FLAG, oneOf } from '../../model/options.js';
import {
  SHAPE,
  type Accepted,
  type Infer,
  type Input,
  type Shape,
  type Simple,
} from '../../model/shape.js';
import { constrained } from './constrained.js';
import { itemsKind, NOT_ARRAY, visitItems } from './items.js';
import { withoutRepeats } from './unique.js';

/** The field that `list` returns. */
export interface ListField<
  Item extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<
  Infer<Item>[],
  Simple<Item>[],
  readonly Input<Item>[],
  Name,
  O,
  Accepted<Item>[]
> {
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
    if (walk.retention) walk.retention.droppedItems++;
    return undefined;
  };
  const step: Step = (input, walk) =>
    Array.isArray(input)
      ? visitItems(input, input.length, visitOrDrop, walk)
      : walk.refuse(NOT_ARRAY, input);
  return withFrame(step, 'list', plan);
}

/** A list that drops invalid items when conforming. */
function dropping(items: Kind, item: Node): Kind {
  return deriveKind(items, {
    step: (plan) => (plan.direction === 'conform' ? droppingStep(item, plan) : items.step(plan)),
    emit: (site) => (site.plan.direction === 'conform' ? undefined : items.emit?.(site)),
  });
}

/** The kind of an array of `item`s. */
export function listKind(item: Node, options: ListOptions, where: string): Kind {
  const items = options.invalid === 'drop' ? dropping(itemsKind(item), item) : itemsKind(item);
  const kind = constrained(items, lengthConstraints(options, where, 'item', compareLength));
  return options.unique ? withoutRepeats(kind, item, (output) => output) : kind;
}

/** An array whose items all have the same shape. */
export const list: ListFactory = /* @__PURE__ */ factory<ListOptions & { item: Shape }>({
  kind: 'list',
  parts: { item: SHAPE },
  options: { ...LENGTH_OPTIONS, unique: FLAG, invalid: /* @__PURE__ */ oneOf('reject', 'drop') },
  build: (definition, where) =>
    listKind(presentNode(definition.item, where, 'an item'), definition, where),
});
