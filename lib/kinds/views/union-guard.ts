// A key that one member of a union hides may be declared or kept by another, such as `json`. So the
// union's output is searched for it, whichever member produced that.
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { unwrapped, unwrappedInput, wrapperChain } from '../../fields/parts.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import { FAILED, type Step } from '../../interpreter/walk.js';
import { wireKeysOf } from '../../model/shape.js';
import { isPlainObject, isRecord, type UnknownRecord } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import { structOf } from '../struct/create-struct.js';
import { slotsOf } from '../struct/slots.js';
import { fieldsAt, itemsAt, withAlternatives } from '../unions/alternatives.js';
import { isRequiredKey } from '../unions/screen.js';

/** The transform of a member that is an `instance`. */
function instanceIn(member: Node): Node | undefined {
  return wrapperChain(member).find(({ definition }) => definition.instanceOf);
}

/** Whether a value may be meant for a member, even if it is incomplete or invalid. */
function mayBeFor(member: Node, input: unknown, { direction }: Plan): boolean {
  const instance = direction === 'conform' ? undefined : instanceIn(member);
  if (instance && !isPlainObject(input)) return !!instance.definition.conversion?.is?.(input);
  const struct = structOf(unwrappedInput(member));
  if (!struct || wrapperChain(member).some(({ definition }) => definition.read)) return true;
  const required = slotsOf(struct.fields, direction).filter(isRequiredKey);
  return isRecord(input) && (required.length === 0 || required.some(({ from }) => from in input));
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

/** A key of some output that one of these shapes hides at that place, if there is one. */
function exposedKey(shapes: readonly Node[], output: unknown): string | undefined {
  const isList = Array.isArray(output);
  if (shapes.length === 0 || !(isList || isPlainObject(output))) return undefined;
  const nodes = withAlternatives(shapes).filter((node) => isList || !hasOtherTag(node, output));
  for (const [key, part] of Object.entries(output)) {
    if (nodes.some((node) => hides(node, key))) return key;
    const inside = [...fieldsAt(nodes, key), ...nodes.flatMap((node) => itemsAt(node, key))];
    const found = exposedKey(inside, part);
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
  const hasOnlyClasses = containersAmong(members).every(instanceIn);
  return deriveKind(union, {
    step(plan): Step {
      const step = union.step(plan);
      if (plan.direction === 'copy') return step;
      const isByClass = hasOnlyClasses && plan.direction === 'simplify';
      return (input, walk) => {
        const output = step(input, walk);
        // An instance is written by its nearest class, or not at all.
        if (output === FAILED || (isByClass && !isPlainObject(input))) return output;
        const key = exposedKey(
          members.filter((member) => mayBeFor(member, input, plan)),
          output,
        );
        return key === undefined ? output : walk.fail(exposure(key));
      };
    },
  });
}
