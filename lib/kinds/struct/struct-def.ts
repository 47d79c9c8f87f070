import type { Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import type { Hint } from '../../fields/field-types.js';
import { seal } from '../../fields/field.js';
import type { Check } from '../../interpreter/checks.js';
import { Node, nodeOf } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { demand, misuse, type Requirement } from '../../model/options.js';
import { byNameOf, isShape, wireKeysOf, type Member, type StructDef } from '../../model/shape.js';
import { isPlainObject } from '../../values/brands.js';
import { partialRuleRunner, withRule, type RunRulesOnValidFields } from '../wrappers/rule.js';
import { emitStruct } from './emit.js';
import { emitShortcut } from './shortcut.js';
import { slotsOf } from './slots.js';
import { structStep } from './step.js';
import type { Struct, StructOf } from './types.js';

/** V8 does not optimise the code of a wider struct, and is slow to compile it. */
const MOST_GENERATED_FIELDS = 2000;

/** The data that defines a struct. */
export interface StructDefinition extends Definition {
  readonly fields: readonly Member[];
  /** Added by `refine`. */
  readonly rules?: readonly Check[];
}

const MEMBER: Requirement = [
  "a field with a name, such as str('id'), or nested(name, shape)",
  (field) => isShape(field) && nodeOf(field).definition.name !== undefined,
];

type MemberHint = 'give each field a name, and put any other shape in nested(name, shape)';

/**
 * Defines a struct: an object schema with named fields, in order. By default, unknown keys are
 * stripped.
 */
export function structDef<const Fields extends readonly (Member & Hint<MemberHint>)[]>(
  ...fields: Fields
): StructOf<Fields[number]['name'], Fields[number]> {
  return createStruct('structDef', { kind: 'struct', fields }) as Struct<Fields[number]>;
}

function structKind(
  { fields, unknownKeys }: StructDefinition,
  runRulesOnValidFields?: RunRulesOnValidFields,
): Kind {
  const ending = { policy: unknownKeys, runRulesOnValidFields };
  const isNarrow = fields.length <= MOST_GENERATED_FIELDS;
  return {
    expected: 'an object',
    richType: 'record',
    takesRecords: true,
    isTransparent: isNarrow,
    parts: () => fields.map((field) => nodeOf(field)),
    step: (plan) => structStep(slotsOf(fields, plan.direction), ending, plan),
    emitShortcut: (site) => emitShortcut(slotsOf(fields, site.plan.direction), unknownKeys, site),
    emit(site) {
      const slots = slotsOf(fields, site.plan.direction);
      const canEmit = isNarrow && !slots.some(({ isInherited }) => isInherited);
      return canEmit ? emitStruct(slots, ending, site) : undefined;
    },
  };
}

/** Creates a struct, and throws if its fields conflict. */
export function createStruct(where: string, definition: StructDefinition): StructDef {
  const { rules = [], ...shown } = definition;
  const { fields } = shown;
  checkMembers(where, fields);
  const laterRulesFrom = (index: number): RunRulesOnValidFields | undefined =>
    partialRuleRunner(rules.slice(index), () => node);
  const kind = rules.reduce(
    (inner, rule, index) =>
      withRule(inner, { ...rule, onFailure: laterRulesFrom(index + 1) }, definition),
    structKind(definition, laterRulesFrom(0)),
  );
  const node: Node = new Node(definition, kind);
  const data = {
    ...shown,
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
    if (isPlainObject(field) && !isShape(field) && Object.values(field).some(isShape)) {
      misuse(where, "pass each field as an argument with its name, as in str('id'), int('age')");
    }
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
