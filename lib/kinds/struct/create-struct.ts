import type { Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import { seal } from '../../fields/field.js';
import type { Check } from '../../interpreter/checks.js';
import { Node, nodeOf } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { demand, misuse, type Requirement } from '../../model/options.js';
import { byNameOf, isShape, wireKeysOf, type Member, type StructDef } from '../../model/shape.js';
import { emitStruct, type EndingWithEmitter } from './emit.js';
import type { OnInvalid } from './finish.js';
import { omittingDefaults } from './omit-defaults.js';
import { emitShortcut } from './shortcut.js';
import { slotsOf } from './slots.js';
import { structStep } from './step.js';

/** V8 does not optimise the code of a wider struct, and is slow to compile it. */
const MOST_GENERATED_FIELDS = 2000;

/** The data that defines a struct. */
export interface StructDefinition
  extends Definition, Omit<EndingWithEmitter, 'onInvalid' | 'unknownKeys'> {
  readonly fields: readonly Member[];
  /** Added by `refine`. */
  readonly rules?: readonly Check[] | undefined;
  /** Replaces `structKind` once there are rules, so that a bundle without `refine` has no code for them. */
  readonly buildKind?: ((struct: StructDefinition, node: () => Node) => Kind) | undefined;
}

/** The properties of a definition that its shape does not show. */
const INTERNAL = ['rules', 'buildKind', 'emitKept', 'hiddenKeys', 'ignoredKeys'];

const MEMBER: Requirement = [
  "a field with a name, such as str('id'), or nested(name, shape)",
  (field) => isShape(field) && nodeOf(field).definition.name !== undefined,
];

/** The kind of a struct, without its rules. */
export function structKind(definition: StructDefinition, onInvalid?: OnInvalid): Kind {
  const { fields, unknownKeys } = definition;
  const ending = { ...definition, onInvalid };
  const withoutDefaults = omittingDefaults(fields);
  const isNarrow = fields.length <= MOST_GENERATED_FIELDS;
  return {
    expected: 'an object',
    richType: 'record',
    takesRecords: true,
    isTransparent: isNarrow,
    parts: () => fields.map((field) => nodeOf(field)),
    step(plan) {
      const step = structStep(slotsOf(fields, plan.direction), ending, plan);
      return plan.omitsDefaults ? withoutDefaults(step, plan) : step;
    },
    emitShortcut: (site) => emitShortcut(slotsOf(fields, site.plan.direction), unknownKeys, site),
    emit(site) {
      const slots = slotsOf(fields, site.plan.direction);
      const canEmit =
        isNarrow && !site.plan.omitsDefaults && !slots.some(({ isInherited }) => isInherited);
      return canEmit ? emitStruct(slots, ending, site) : undefined;
    },
  };
}

/** Creates a struct, and throws if its fields conflict. */
export function createStruct(where: string, definition: StructDefinition): StructDef {
  const { fields, buildKind } = definition;
  checkMembers(where, fields);
  const node: Node = new Node(
    definition,
    buildKind?.(definition, () => node) ?? structKind(definition),
  );
  const data = {
    ...Object.fromEntries(Object.entries(definition).filter(([name]) => !INTERNAL.includes(name))),
    fields: Object.freeze(fields),
    keys: Object.freeze(fields.map(({ name }) => name)),
  };
  // Not enumerable, so that a printed definition shows each field once.
  Object.defineProperty(data, 'byName', { value: byNameOf(fields) });
  return seal(node, data) as StructDef;
}

/** Throws unless these are named fields, no two of which share a name or a key. */
export function checkMembers(where: string, fields: readonly Member[]): void {
  const seen = { name: new Set<string>(), key: new Set<string>() };
  const claim = (side: keyof typeof seen, word: string): void => {
    if (seen[side].has(word)) misuse(where, `two fields have the ${side} ${quoteKey(word)}`);
    seen[side].add(word);
  };
  for (const field of fields) {
    demand(where, 'a member', field, MEMBER);
    claim('name', field.name);
    for (const key of wireKeysOf(field)) claim('key', key);
  }
}

/** The definition of a struct, or `undefined` for any other shape. */
export function structOf({ definition }: Node): StructDefinition | undefined {
  return definition.fields && (definition as StructDefinition);
}

/** A `StructDef`, and no other shape. */
export const STRUCT: Requirement = [
  'a structDef(…)',
  (value) => isShape(value) && structOf(nodeOf(value)) !== undefined,
];

/** A struct's `hiddenKeys`, once these fields have been removed from it. */
export function hiddenKeysWith(struct: StructDefinition, removed: readonly Member[]): string[] {
  const added = removed.flatMap((field) => [field.name, ...wireKeysOf(field)]);
  return [...(struct.hiddenKeys ?? []), ...added];
}
