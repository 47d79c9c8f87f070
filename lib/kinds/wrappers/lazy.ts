import { VALUES } from '../../compiler/compile.js';
import type { Kind } from '../../compiler/kind.js';
import { badCallback } from '../../errors/problem.js';
import type { FieldWith } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { takesEmpty } from '../../fields/parts.js';
import { call } from '../../interpreter/callback.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { guardExpansion } from '../../interpreter/recursion.js';
import { stepCheckingRestriction } from '../../interpreter/restriction.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { FUNCTION } from '../../model/options.js';
import {
  isShape,
  type Accepted,
  type Field,
  type Infer,
  type Input,
  type Shape,
  type Simple,
} from '../../model/shape.js';
import { emitLazy } from './emit-lazy.js';
import type { OptionsAround } from './nested.js';

/** The field that `lazy` returns. */
export interface LazyField<S extends Shape, Name extends string | undefined, O> extends FieldWith<
  Infer<S>,
  Simple<S>,
  Input<S>,
  Name,
  O,
  Accepted<S>
> {
  readonly resolve: () => S;
}

interface LazyFactory {
  <const Name extends string, S extends Shape, const O = object>(
    name: Name,
    resolve: () => S,
    options?: OptionsAround<O, S>,
  ): LazyField<S, Name, O>;
  <S extends Shape, const O = object>(
    resolve: () => S,
    options?: OptionsAround<O, S>,
  ): LazyField<S, undefined, O>;
}

const NO_SHAPE = /* @__PURE__ */ badCallback(
  'lazy must return a shape that is not optional; put optional on the lazy field',
);

/** Where a `lazy` comes from. */
interface Ancestry {
  /** How many `lazy` functions had to run to create it. */
  readonly generation: number;
  /** Shared by all that descend from the same `lazy`: how many of them have cached their shape. */
  readonly family: { cached: number };
}

/** The ancestry of the shapes that a `lazy` function is now defining. */
let currentAncestry: Ancestry | undefined;

/**
 * How many shapes a family caches. A function that creates new shapes on each call makes one for
 * every path in the input.
 */
const MAX_CACHED_SHAPES = 1024;

/**
 * A function that creates a new `lazy` on each call never ends, so inspection stops at this depth.
 */
const GENERATIONS_TO_LOOK_INTO = 2;

function lazyKind(resolve: () => unknown): Kind {
  const { generation, family } = currentAncestry ?? { generation: 0, family: { cached: 0 } };
  let target: Node | undefined;

  const find = (): Node | undefined => {
    const outer = currentAncestry;
    currentAncestry = { generation: generation + 1, family };
    try {
      const shape = resolve();
      if (!isShape(shape) || (shape as Partial<Field>).optional) return undefined;
      if (generation < GENERATIONS_TO_LOOK_INTO || family.cached++ < MAX_CACHED_SHAPES) {
        target = nodeOf(shape);
      }
      return nodeOf(shape);
    } finally {
      currentAncestry = outer;
    }
  };
  const peek = (): Node | undefined => {
    try {
      return target ?? find();
    } catch {
      // It is not defined yet. If it never is, validation will report that.
      return undefined;
    }
  };
  const targetFor = (walk: Walk): Node | typeof FAILED =>
    (call(walk, 'lazy', find) ?? walk.fail(NO_SHAPE)) as Node | typeof FAILED;

  return {
    expected: 'a value',
    inner: peek,
    parts: () => [generation < GENERATIONS_TO_LOOK_INTO ? peek() : undefined],
    holds(empty) {
      const node = peek();
      return !node || takesEmpty(node, empty);
    },
    step(plan) {
      let step: Step | undefined;
      return (input, walk) => {
        if (step) return guardExpansion(step, input, walk);
        if (walk.scope?.isCheckingDefault && !peek()) return unchecked(input, walk);
        const node = target ?? targetFor(walk);
        if (node === FAILED) return FAILED;
        // A shape that is not cached is used only once, so it is not worth compiling.
        if (!target) {
          return stepCheckingRestriction(node, plan.with({ generated: false }))(input, walk);
        }
        // Shapes that are created at each level are numerous and rarely reused.
        if (generation > 0 && plan.generated) {
          return stepCheckingRestriction(node, plan.planFor(node, 1))(input, walk);
        }
        return guardExpansion((step = stepCheckingRestriction(node, plan)), input, walk);
      };
    },
    emit(site) {
      if (!target || generation > 0 || site.target !== VALUES) return undefined;
      const mayRefuse = site.plan.direction === 'simplify' && target.isRestricted !== false;
      return mayRefuse ? undefined : emitLazy(target, site);
    },
  };
}

/** Accepts a default whose shape is unknown at definition time. It is validated at each use. */
export function unchecked(value: unknown, walk: Walk): unknown {
  walk.defaulted = true;
  return value;
}

/** A shape that is resolved on first use, for recursive types: `lazy((): Shape<Tree> => Tree)`. */
export const lazy: LazyFactory = /* @__PURE__ */ factory<{ resolve: () => unknown }>({
  kind: 'lazy',
  parts: { resolve: FUNCTION },
  build: ({ resolve }) => lazyKind(resolve),
});
