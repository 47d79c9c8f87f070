import type { Kind } from '../../compiler/kind.js';
import { badCallback, wrongType } from '../../errors/problem.js';
import type { FieldWith, PresenceOf } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { call } from '../../interpreter/callback.js';
import { Node, nodeOf } from '../../interpreter/node.js';
import { isBlank } from '../../interpreter/presence.js';
import { stepCheckingRestriction } from '../../interpreter/restriction.js';
import type { Scope } from '../../interpreter/scope.js';
import { treeCopier } from '../../interpreter/tree.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import type { Context } from '../../model/context.js';
import type { Definition } from '../../model/definition.js';
import { FUNCTION } from '../../model/options.js';
import {
  isShape,
  type Accepted,
  type Infer,
  type Input,
  type Shape,
  type Simple,
} from '../../model/shape.js';
import { dismissPromise } from '../../values/brands.js';
import { isNumberText } from '../../values/number-text.js';
import { unchecked } from './lazy.js';
import { delegating, type OptionsAround, type PresenceOfShape } from './nested.js';

/** Returns the shape for a value: the input when conforming, and otherwise the rich value. */
export type Chooser<S extends Shape> = (value: unknown, context: Context) => S;

/** The field that `dynamic` returns. */
export interface DynamicField<
  S extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<
  Infer<S>,
  Simple<S>,
  Input<S>,
  Name,
  O,
  Accepted<S>,
  PresenceOf<O, PresenceOfShape<S>>
> {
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
const withDoubles = /* @__PURE__ */ treeCopier((leaf) =>
  isNumberText(leaf) ? Number(leaf.text) : leaf,
);

/** Used when the function fails for an absent value. It accepts nothing. */
const NOTHING = /* @__PURE__ */ new Node(
  { kind: 'dynamic' },
  { expected: 'a value', step: () => (input, walk) => walk.refuse(ANY_VALUE, input) },
);

function dynamicKind({
  choose,
  optional,
  maybe,
  default: fallback,
}: Definition & { choose: Chooser<Shape> }): Kind {
  const nodeFor = (input: unknown, scope: Scope, walk: Walk): Node | typeof FAILED => {
    const value = walk.forCallback ? withDoubles(input, walk) : input;
    const shape =
      value === FAILED ? FAILED : call(walk, 'dynamic', () => choose(value, scope.context()));
    if (isShape(shape)) return nodeOf(shape);
    return shape === FAILED ? FAILED : walk.fail(NO_SHAPE);
  };
  // The chosen shape decides first how to treat an empty value, and then this field does.
  const nodeForNothing = (input: unknown, scope: Scope): Node => {
    let inner = NOTHING;
    try {
      const shape = choose(input, scope.context());
      if (!dismissPromise(shape)) inner = nodeOf(shape);
    } catch {
      // A function that throws for an absent value is not at fault.
    }
    if (input === undefined) return inner;
    return new Node({ kind: 'dynamic', optional, maybe, default: fallback }, delegating(inner));
  };
  return {
    expected: 'a value',
    callsBack: true,
    needsScope: true,
    holds: () => true,
    // The function may choose by a value that has a default.
    mustWriteDefaults: () => true,
    step: (plan) => (input, walk) => {
      const scope = walk.scope as Scope;
      if (scope.isCheckingDefault) return unchecked(input, walk);
      if (scope.hasGaps()) return FAILED;
      const isNothing = input === undefined || input === null || isBlank(input);
      const node = isNothing ? nodeForNothing(input, scope) : nodeFor(input, scope, walk);
      if (node === FAILED) return FAILED;
      const mark = walk.faults.length;
      const output = stepCheckingRestriction(node, plan.planFor(node, 1))(input, walk);
      if (output === FAILED) walk.attribute(mark, node);
      return output;
    },
  };
}

/**
 * A conditional shape: a function chooses it for each value, from earlier fields or from the value
 * itself.
 */
export const dynamic: DynamicFactory = /* @__PURE__ */ factory<{ choose: Chooser<Shape> }>({
  kind: 'dynamic',
  parts: { choose: FUNCTION },
  build: dynamicKind,
});
