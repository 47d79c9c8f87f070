import { call } from '../core/callback.js';
import type { FieldWith, PresenceOf } from '../core/field-types.js';
import { factory } from '../core/field.js';
import { isShape, nodeOf, type Kind } from '../core/node.js';
import { FUNCTION } from '../core/options.js';
import type { Context, Scope } from '../core/scope.js';
import type { Infer, Input, Shape, Simple } from '../core/shape.js';
import { copyTree } from '../core/tree.js';
import { FAILED, type Walk } from '../core/walk.js';
import { badCallback, wrongType } from '../errors/problem.js';
import { isNumberText } from '../values/number-text.js';
import { unchecked } from './lazy.js';
import type { OptionsAround, PresenceOfShape } from './nested.js';

/** Gives the shape for a value. That is the input when conforming, and else the rich value. */
export type Chooser<S extends Shape> = (value: unknown, context: Context) => S;

/** The field that `dynamic` makes. */
export interface DynamicField<
  S extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<Infer<S>, Simple<S>, Input<S>, Name, O, PresenceOf<O, PresenceOfShape<S>>> {
  readonly choose: Chooser<S>;
}

interface DynamicFactory {
  <const Name extends string, S extends Shape, const O = object>(
    name: Name,
    choose: Chooser<S>,
    options?: OptionsAround<O, S>,
  ): DynamicField<S, Name, O>;
  <S extends Shape, const O = object>(
    choose: Chooser<S>,
    options?: OptionsAround<O, S>,
  ): DynamicField<S, undefined, O>;
}

const ANY_VALUE = /* @__PURE__ */ wrongType('a value');
const NO_SHAPE = /* @__PURE__ */ badCallback('dynamic must return a shape');

/** Only the shape that is chosen needs a number's every digit. */
function withDoubles(input: unknown, walk: Walk): unknown {
  if (!walk.forCallback) return input;
  return copyTree(input, walk, (leaf) => (isNumberText(leaf) ? Number(leaf.text) : leaf));
}

function dynamicKind(choose: Chooser<Shape>): Kind {
  const chooseFor = (input: unknown, scope: Scope, walk: Walk): unknown => {
    if (input !== undefined) {
      const value = withDoubles(input, walk);
      return value === FAILED
        ? FAILED
        : call(walk, 'dynamic', () => choose(value, scope.context()));
    }
    // The shape may be optional. A function that cannot do without a value is not at fault.
    try {
      return choose(input, scope.context());
    } catch {
      return walk.refuse(ANY_VALUE, input);
    }
  };
  return {
    expected: 'a value',
    needsScope: true,
    // The shape that is chosen decides about blank text.
    holds: (empty) => empty !== null,
    step: (plan) => (input, walk) => {
      const scope = walk.scope as Scope;
      if (scope.isRehearsal) return unchecked(input, walk);
      if (scope.hasGaps(walk.faults.length)) return FAILED;
      const shape = chooseFor(input, scope, walk);
      if (!isShape(shape)) return shape === FAILED ? FAILED : walk.fail(NO_SHAPE);
      const node = nodeOf(shape);
      return plan.suiting(node, 1).step(node)(input, walk);
    },
  };
}

/** A shape that is chosen for each value, by earlier fields or by the value as it comes. */
export const dynamic: DynamicFactory = /* @__PURE__ */ factory<{ choose: Chooser<Shape> }>({
  kind: 'dynamic',
  parts: { choose: FUNCTION },
  build: ({ choose }) => dynamicKind(choose),
});
