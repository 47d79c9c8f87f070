// What `setOf` and `mapOf` share: each is an array on the wire.
import type { Kind } from '../core/node.js';
import { FAILED } from '../core/walk.js';
import { wrongType } from '../errors/problem.js';
import { tagOf } from '../values/brands.js';

/** A built-in collection, and how to go between it and an array. */
export interface Collection {
  readonly tag: 'Set' | 'Map';
  readonly toArray: (collection: never) => unknown[];
  readonly fromArray: (items: never[]) => unknown;
}

/** The kind that is `array` on the wire and the collection in a program. */
export function collectionKind({ tag, toArray, fromArray }: Collection, array: Kind): Kind {
  const refusal = wrongType(`a ${tag}`);
  return {
    ...array,
    layout: undefined,
    step(plan) {
      const step = array.step(plan);
      return (input, walk) => {
        const isRich = tagOf(input) === tag;
        if (!isRich && plan.direction !== 'conform') return walk.refuse(refusal, input);
        const items = step(isRich ? toArray(input as never) : input, walk);
        if (items === FAILED) return FAILED;
        if (plan.direction !== 'simplify') return fromArray(items as never[]);
        if (plan.scoped && walk.scope) walk.scope.rich = fromArray(walk.scope.rich as never[]);
        return items;
      };
    },
  };
}
