// What `setOf` and `mapOf` share: each is an array on the wire.
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { pastLimit, wrongType } from '../../errors/problem.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import { tagOf } from '../../values/brands.js';
import { collisionCost } from '../../values/hashing.js';

/** A built-in collection, and how to convert it to and from an array. */
export interface CollectionType {
  readonly tag: 'Set' | 'Map';
  /** Iterates by the built-in method, which a subclass cannot change. */
  readonly iterate: (collection: never) => Iterable<unknown>;
  readonly keysOf: (items: never[]) => unknown[];
  readonly fromArray: (items: never[]) => unknown;
}

/** This many comparisons take several seconds. */
const MAX_COLLISIONS = 2 ** 30;

/** So few items take at most a few dozen comparisons each. */
const FEW_ITEMS = 32;

const COLLIDING = /* @__PURE__ */ pastLimit(
  'maxCollisions',
  MAX_COLLISIONS,
  'has too many long strings of one length, or bigints with the same lowest 64 bits, for a Set or a Map',
).with({ hint: 'use a list with unique: true' });

/** A proxy, such as a guarded collection, has only its own iterator, which may never end. */
function itemsOf(collection: never, iterate: CollectionType['iterate'], walk: Walk): unknown[] {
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
export function collectionKind(
  { tag, iterate, keysOf, fromArray }: CollectionType,
  array: Kind,
): Kind {
  const refusal = wrongType(`a ${tag}`);
  const build = (items: never[], walk: Walk): unknown =>
    items.length > FEW_ITEMS && collisionCost(keysOf(items)) > MAX_COLLISIONS
      ? walk.fail(COLLIDING)
      : fromArray(items);
  return deriveKind(array, {
    richType: tag === 'Set' ? 'set' : 'map',
    step(plan) {
      const step = array.step(plan);
      return (input, walk) => {
        const isRich = tagOf(input) === tag;
        if (!isRich && plan.direction !== 'conform') return walk.refuse(refusal, input);
        const items = step(isRich ? itemsOf(input as never, iterate, walk) : input, walk);
        if (items === FAILED) return FAILED;
        if (plan.direction !== 'simplify') return build(items as never[], walk);
        if (plan.scoped && walk.scope) walk.scope.rich = fromArray(walk.scope.rich as never[]);
        return items;
      };
    },
  });
}
