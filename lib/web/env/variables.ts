// The environment variables of a definition.
import { quoteKey } from '../../errors/preview.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { styled } from '../../kinds/struct/key-style.js';
import { misuse } from '../../model/options.js';
import { wireKeysOf, type Member } from '../../model/shape.js';
import { readsByItself } from '../field-traits.js';

/** The environment variable of a field. */
export interface Variable {
  /** For a nested struct, this is the prefix of its members' names. */
  readonly name: string;
  readonly field: Member;
  /**
   * Whether the name itself is read. A nested struct's name, such as `USER`, may belong to another
   * program.
   */
  readonly hasValue: boolean;
  readonly members: Variables;
}

/** The variables of a struct's members, by their keys on the wire. */
export type Variables = ReadonlyMap<string, Variable>;

/** A possible struct of a shape, and its tags that have no explicit key. */
interface PossibleStruct {
  readonly fields: readonly Member[];
  readonly tags: readonly string[];
}

/**
 * `undefined` means any other shape, which has one variable. That includes `lazy`, which may
 * recurse forever.
 */
function possibleStructsOf(
  node: Node,
  tags: readonly string[] = [],
): (PossibleStruct | undefined)[] {
  const { fields, tag, tagKey, members, shape } = node.definition;
  if (readsByItself(node)) return [undefined];
  if (fields) return [{ fields, tags }];
  if (shape && node.kind.inner) return possibleStructsOf(nodeOf(shape), tags);
  if (tag === undefined && !members) return [undefined];
  const inner = tag !== undefined && tagKey === undefined ? [...tags, tag] : tags;
  return (node.kind.parts?.() as Node[]).flatMap((part) => possibleStructsOf(part, inner));
}

/** Every variable that is read, at any depth. */
export function allOf(variables: Variables): Variable[] {
  return [...variables.values()].flatMap((variable) => [
    ...(variable.hasValue ? [variable] : []),
    ...allOf(variable.members),
  ]);
}

function ofStruct({ fields, tags }: PossibleStruct, prefix: string): Variables {
  const variables = new Map<string, Variable>();
  for (const field of fields) {
    const node = nodeOf(field);
    const hasOwnKey = node.definition.key !== undefined && !tags.includes(field.name);
    const hasValue = possibleStructsOf(node).includes(undefined);
    for (const key of wireKeysOf(field)) {
      const isDerived = key === field.key && !hasOwnKey;
      const name = isDerived
        ? prefix + styled(key, 'SCREAMING_SNAKE_CASE').replaceAll('.', '_')
        : key;
      variables.set(key, { name, field, hasValue, members: variablesOf(node, `${name}_`) });
    }
  }
  const names = allOf(variables).map(({ name }) => name);
  const shared = names.find((name, index) => names.indexOf(name) !== index);
  if (shared) {
    misuse('env', `two fields would read the variable ${quoteKey(shared)}; give one of them a key`);
  }
  return variables;
}

/** The branches of a discriminator or a union may have keys in common. */
function merged(one: Variables, other: Variables): Variables {
  const all = new Map(one);
  for (const [key, variable] of other) {
    const known = all.get(key) ?? variable;
    if (known.name !== variable.name) {
      misuse('env', `the key ${quoteKey(key)} would be both ${known.name} and ${variable.name}`);
    }
    const hasValue = known.hasValue || variable.hasValue;
    all.set(key, { ...known, hasValue, members: merged(known.members, variable.members) });
  }
  return all;
}

/** The variables of a shape's members. Throws if two fields would have the same one. */
export function variablesOf(node: Node, prefix: string): Variables {
  return possibleStructsOf(node)
    .flatMap((layout) => (layout ? [ofStruct(layout, prefix)] : []))
    .reduce(merged, new Map());
}

/** Does a shape consist of named fields, whichever branch is taken? */
export function hasOnlyFields(node: Node): boolean {
  return !possibleStructsOf(node).includes(undefined);
}
