// A key that one member of a union hides may be declared or kept by another, such as `json`. So the
// union's output is searched for it, whichever member produced that.
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { unwrapped, unwrappedInput, wrapperChain } from '../../fields/parts.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import { FAILED, type Step } from '../../interpreter/walk.js';
import type { Test } from '../../model/scalar.js';
import { wireKeysOf } from '../../model/shape.js';
import { isObject, isPlainObject, isRecord, type UnknownRecord } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import { structOf } from '../struct/create-struct.js';
import { slotsOf } from '../struct/slots.js';
import { fieldsAt, itemsAt, withAlternatives } from '../unions/alternatives.js';
import { isRequiredKey } from '../unions/screen.js';

/** The transform of a member that is an `instance`. */
function instanceIn(member: Node): Node | undefined {
  return wrapperChain(member).find(({ definition }) => definition.instanceOf);
}

/** Makes the test that a value may be meant for a member, even if it is incomplete or invalid. */
function candidateTest(member: Node, { direction }: Plan): Test {
  const instance = direction === 'conform' ? undefined : instanceIn(member);
  const struct = structOf(unwrappedInput(member));
  const takesAnything = !struct || wrapperChain(member).some(({ definition }) => definition.read);
  // A `json` member stores a record under its names, and so may be given those as input.
  const keys = slotsOf(takesAnything ? [] : struct.fields, 'conform')
    .filter(isRequiredKey)
    .flatMap(({ from, name }) => [from, name]);
  return (input) => {
    if (instance && !isPlainObject(input)) return !!instance.definition.conversion?.is?.(input);
    if (takesAnything) return true;
    return isRecord(input) && (keys.length === 0 || keys.some((key) => key in input));
  };
}

/** Whether a record has a tag that a struct does not accept. `json` keeps it as it was given. */
function hasOtherTag({ definition: { fields = [] } }: Node, record: UnknownRecord): boolean {
  return fields.some((field) => {
    const { kind, callsBack } = nodeOf(field);
    const { literals } = kind;
    if (callsBack || literals?.length !== 1) return false;
    const tags = [field.name, ...wireKeysOf(field)].flatMap((key) => get(record, key) ?? []);
    return tags.length > 0 && tags.every((tag) => tag !== literals[0] && field.coerce(tag).isErr());
  });
}

function hides(node: Node, key: string): boolean {
  return !!structOf(node)?.hiddenKeys?.includes(key) && fieldsAt([node], key).length === 0;
}

/** The keys and values of a collection or a record. An instance is its class's own business. */
function entriesOf(output: unknown): [unknown, unknown][] {
  if (output instanceof Map || output instanceof Set) {
    return [...output.entries()] as [unknown, unknown][];
  }
  return Array.isArray(output) || isPlainObject(output) ? Object.entries(output) : [];
}

function partsAt(nodes: readonly Node[], keys: readonly string[]): Node[] {
  return keys.flatMap((key) => [
    ...fieldsAt(nodes, key),
    ...nodes.flatMap((node) => itemsAt(node, key)),
  ]);
}

/**
 * A key of some output that one of the `hiders` hides at that place, if there is one. Any of the
 * `producers` may have made the output, and may have renamed the key.
 */
function exposedKey(
  hiders: readonly Node[],
  producers: readonly Node[],
  output: unknown,
): string | undefined {
  if (hiders.length === 0 || !isObject(output)) return undefined;
  const candidates = (shapes: readonly Node[]): Node[] =>
    withAlternatives(shapes).filter((node) => !isPlainObject(output) || !hasOtherTag(node, output));
  const [hiding, producing] = [candidates(hiders), candidates(producers)];
  for (const [given, part] of entriesOf(output)) {
    const key = typeof given === 'string' ? given : '';
    const otherNames = fieldsAt(producing, key).flatMap(({ definition }) => [
      definition.name as string,
      definition.key ?? key,
      ...(definition.aliases ?? []),
    ]);
    const keys = [...new Set([key, ...otherNames])];
    const found =
      keys.find((each) => hiding.some((node) => hides(node, each))) ??
      (isObject(part)
        ? exposedKey(partsAt(hiding, keys), partsAt(producing, [key]), part)
        : undefined);
    if (found !== undefined) return found;
  }
  return undefined;
}

function exposure(key: string): Problem {
  return new Problem('no_match', {
    text: `one member of the union hides ${quoteKey(key)} from this view, and another would pass it on`,
    hint: 'hide it in each member, or use a discriminator',
  });
}

/** The members that may take a record or a collection. */
export function containersAmong(members: readonly Node[]): Node[] {
  return members.filter((member) => !unwrapped(member).kind.isScalar);
}

/** The kind of a union that fails instead of passing on a key which one of its members hides. */
export function guardingMembers(union: Kind): Kind {
  const members = union.parts?.() as Node[];
  const hasOnlyClasses = containersAmong(members).every(
    (member) => instanceIn(member) && unwrapped(member).definition.unknownKeys !== 'keep',
  );
  return deriveKind(union, {
    step(plan): Step {
      const step = union.step(plan);
      if (plan.direction === 'copy') return step;
      const isByClass = hasOnlyClasses && plan.direction === 'simplify';
      let tests: Test[] | undefined;
      return (input, walk) => {
        const output = step(input, walk);
        // An instance is written by its nearest class, or not at all.
        if (output === FAILED || (isByClass && !isPlainObject(input))) return output;
        // Making a test resolves a `lazy` member, so that waits for the first value.
        tests ??= members.map((member) => candidateTest(member, plan));
        const key = exposedKey(
          members.filter((_, index) => tests?.[index]?.(input)),
          members,
          output,
        );
        return key === undefined ? output : walk.fail(exposure(key));
      };
    },
  });
}
