// What `setOf` and `mapOf` share: each is an array on the wire.
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { wrongType } from '../../errors/problem.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import { tagOf } from '../../values/brands.js';

/** A built-in collection, and how to convert it to and from an array. */
export interface Collection {
  readonly tag: 'Set' | 'Map';
  /** Iterates by the built-in method, which a subclass cannot change. */
  readonly iterate: (collection: never) => Iterable<unknown>;
  readonly fromArray: (items: never[]) => unknown;
}

/** A proxy, such as a guarded collection, has only its own iterator, which may never end. */
function itemsOf(collection: never, iterate: Collection['iterate'], walk: Walk): unknown[] {
  let iterable: Iterable<unknown>;
  try {
    iterable = iterate(collection);
  } catch {
    iterable = collection;
  }
  const items: unknown[] = [];
  for (const item of iterable) if (items.push(item) > walk.settings.maxValues) break;
  return items;
}

/** The kind whose simple form is `array` and whose rich value is the collection. */
export function collectionKind({ tag, iterate, fromArray }: Collection, array: Kind): Kind {
  const refusal = wrongType(`a ${tag}`);
  return deriveKind(array, {
    step(plan) {
      const step = array.step(plan);
      return (input, walk) => {
        const isRich = tagOf(input) === tag;
        if (!isRich && plan.direction !== 'conform') return walk.refuse(refusal, input);
        const items = step(isRich ? itemsOf(input as never, iterate, walk) : input, walk);
        if (items === FAILED) return FAILED;
        if (plan.direction !== 'simplify') return fromArray(items as never[]);
        if (plan.scoped && walk.scope) walk.scope.rich = fromArray(walk.scope.rich as never[]);
        return items;
      };
    },
  });
}
