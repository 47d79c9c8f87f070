import type { Kind } from '../../compiler/kind.js';
import type { Path } from '../../errors/issue.js';
import { redefined, unwrapped } from '../../fields/parts.js';
import { checkOf, type Check } from '../../interpreter/checks.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Context } from '../../model/context.js';
import { demand, FUNCTION } from '../../model/options.js';
import { isShape, wireKeysOf, type Infer, type Member, type Shape } from '../../model/shape.js';
import { isObject } from '../../values/brands.js';
import { isInherited } from '../../values/own-keys.js';
import { createStruct, structOf } from '../struct/struct-def.js';
import { withRule } from './rule.js';

/** What a rule says: whether it holds, or why not, or why not and at which part of the value. */
export type Verdict = boolean | string | { readonly path: Path | string; readonly message: string };

/** The key that the input has for a member. No getter is run again. */
function keyThatCame(field: Member, input: unknown): string {
  const isThere = (key: string): boolean => {
    if (!isObject(input)) return false;
    const own = Object.getOwnPropertyDescriptor(input, key);
    return own ? own.value !== undefined || !!own.get : key in input && !isInherited(key);
  };
  return (field.aliases && wireKeysOf(field).find(isThere)) ?? field.key;
}

/** A rule names parts as the rich value does; an issue, as the input does. */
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

const blame: NonNullable<Check['blame']> = (verdict, node, direction, input) => {
  if (!isObject(verdict)) return undefined;
  const { message, path: given } = verdict;
  const path: unknown[] = [given ?? []].flat();
  if (typeof message !== 'string' || !path.every(isStep)) return undefined;
  return { message, path: direction === 'conform' ? onTheWire(path, node, input) : path };
};

function isStep(step: unknown): step is string | number {
  return typeof step === 'string' || typeof step === 'number';
}

/** The same shape, with a rule over its whole value. The rule runs once the parts are good. */
export function refine<S extends Shape>(
  shape: S,
  check: (value: NoInfer<NonNullable<Infer<S>>>, context: Context) => Verdict,
): S {
  const node = nodeOf(shape, 'refine');
  demand('refine', 'the rule', check, FUNCTION);
  const rule = { ...checkOf(check as Check['test']), blame };
  const struct = structOf(node);
  if (struct) {
    const rules = [...(struct.rules ?? []), rule];
    return createStruct('refine', { ...struct, rules, refined: true }) as Shape as S;
  }
  const build = (definition: never, where: string): Kind =>
    withRule(node.build?.(definition, where) as Kind, rule, definition);
  return redefined(node, 'refine', { refined: true }, build) as Shape as S;
}
