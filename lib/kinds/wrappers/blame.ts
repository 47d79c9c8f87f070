// Reads the verdict of a `refine` rule.
import type { Path } from '../../errors/issue.js';
import { unwrapped } from '../../fields/parts.js';
import { call } from '../../interpreter/callback.js';
import type { Blame, Check } from '../../interpreter/checks.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Failed } from '../../interpreter/walk.js';
import { isShape, wireKeysOf, type Member } from '../../model/shape.js';
import { isObject } from '../../values/brands.js';
import { isInherited } from '../../values/own-keys.js';
import { structOf } from '../struct/create-struct.js';

/** The key or alias under which the input has a member. No getter is run again. */
function keyThatCame(field: Member, input: unknown): string {
  const isThere = (key: string): boolean => {
    if (!isObject(input)) return false;
    const own = Object.getOwnPropertyDescriptor(input, key);
    return own ? own.value !== undefined || !!own.get : key in input && !isInherited(key);
  };
  return (field.aliases && wireKeysOf(field).find(isThere)) ?? field.key;
}

/** Converts a rule's path, which uses field names, to an issue's path, which uses input keys. */
function onTheWire(path: Path, root: Node, input: unknown): Path {
  let nodes = [root];
  let part = input;
  return path.map((step) => {
    const holders = nodes.flatMap(holdersIn);
    const field = holders
      .flatMap((holder) => structOf(holder)?.fields ?? [])
      .find(({ name }) => name === step);
    const parts = field
      ? [field]
      : holders.map(({ definition }) => definition.item ?? definition.value);
    nodes = parts.filter(isShape).map((part) => nodeOf(part));
    const key = field ? keyThatCame(field, part) : step;
    part = isObject(part) && Object.getOwnPropertyDescriptor(part, key)?.value;
    return key;
  });
}

/** The containers that a shape may turn out to be. */
function holdersIn(shape: Node): Node[] {
  const node = unwrapped(shape);
  return node.definition.branches ? (node.kind.parts?.() as Node[]).flatMap(holdersIn) : [node];
}

function isStep(step: unknown): step is string | number {
  return typeof step === 'string' || typeof step === 'number';
}

function blameOf(verdict: unknown): Blame {
  const { message, path: given } = isObject(verdict) ? verdict : { message: undefined, path: [] };
  const path: unknown[] = [given ?? []].flat();
  return typeof message === 'string' && path.every(isStep)
    ? { verdict: message, path }
    : { verdict, path: [] };
}

/** The failures in a verdict or a list of verdicts. Those are a user's objects, whose getters may throw. */
export const blame: NonNullable<Check['blame']> = (verdicts, input, node, { direction }, walk) =>
  call(walk, 'check', () =>
    (Array.isArray(verdicts) ? Array.from(verdicts) : [verdicts])
      .filter((verdict) => verdict !== true)
      .map(blameOf)
      .map(({ verdict, path }) => ({
        verdict,
        path: direction === 'conform' ? onTheWire(path, node, input) : path,
      })),
  ) as Blame[] | Failed;
