// What text input must know about a field.
import { unwrapped, wrapperChain } from '../fields/parts.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { BARE, hasPresenceOptions } from '../model/definition.js';

/**
 * How a field reads text input. A `'wrapper'` or a `'union'` delegates to its parts, and an
 * `'opaque'` field, such as `json`, receives plain data.
 */
export type InputStyle =
  | 'scalar'
  | 'list'
  | 'tuple'
  | 'struct'
  | 'dict'
  | 'discriminator'
  | 'union'
  | 'wrapper'
  | 'opaque';

/** The `InputStyle` of a field's kind, ignoring its hooks. */
export function kindInputStyleOf({ definition, kind }: Node): InputStyle {
  if (kind.isScalar) return 'scalar';
  if (definition.fields) return 'struct';
  if (definition.branches) return 'discriminator';
  if (definition.members) return 'union';
  if (kind.inner ?? definition.choose) return 'wrapper';
  if (kind.arrayOf === 'places') return 'tuple';
  // A kind uses a bare node on input that it has already prepared.
  if (definition === BARE) return 'wrapper';
  if (kind.arrayOf) return 'list';
  return definition.value ? 'dict' : 'opaque';
}

/** Does a hook or a format decide what the field's input looks like? */
export function readsByItself({ definition: { read, format, accept } }: Node): boolean {
  return !!(read ?? format ?? accept);
}

/** The sort of a field. */
export function inputStyleOf(node: Node): InputStyle {
  return readsByItself(node) && !node.kind.isScalar ? 'opaque' : kindInputStyleOf(node);
}

/** The possible shapes of a field, looking through its wrappers and unions. */
export function alternativesOf(node: Node): Node[] {
  const found = new Set([node]);
  for (const each of found) {
    for (const layer of wrapperChain(each)) found.add(layer);
    for (const member of each.definition.members ?? []) found.add(nodeOf(member));
  }
  return [...found];
}

/** Whether the field accepts `null`, in which case a blank is read as `null`. */
export function isNullable(node: Node): boolean {
  return alternativesOf(node).some(
    ({ definition, kind }) => definition.maybe || kind.literals?.includes(null),
  );
}

/** Is this a `bool`, which a form sends as a checkbox? */
export function isCheckbox({ kind }: Node): boolean {
  return kind.richType === 'boolean';
}

/** Whether a form omits this field when it is `false` or empty. */
export function hasEmptyValue(node: Node): boolean {
  const inner = unwrapped(node);
  return isCheckbox(inner) || ['list', 'dict'].includes(kindInputStyleOf(inner));
}

/** Whether this is a scalar that is an Err if it is left blank. */
export function isRequiredScalar(node: Node): boolean {
  const { definition, kind } = node;
  return (
    !!kind.isScalar && !isCheckbox(node) && !hasPresenceOptions(definition) && !isNullable(node)
  );
}

/** Whether its values need JSON, because plain or comma-separated text cannot represent them. */
export function needsJson(node: Node): boolean {
  const sort = inputStyleOf(node);
  if (sort === 'opaque') return !readsByItself(node) && !node.kind.callsBack;
  if (sort !== 'list' && sort !== 'tuple') {
    return ['struct', 'dict', 'discriminator'].includes(sort);
  }
  const parts = (node.kind.parts?.() ?? []) as Node[];
  return parts
    .flatMap(alternativesOf)
    .some((part) => ['list', 'tuple'].includes(inputStyleOf(part)) || needsJson(part));
}
