import type { Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import { createField } from '../../fields/field.js';
import { presentNode } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { demand, misuse, readOptions, TEXT, type Requirement } from '../../model/options.js';
import { isShape, SHAPE, type Member, type Shape } from '../../model/shape.js';
import { isPlainObject } from '../../values/brands.js';
import type { Branches, DiscriminatorField } from './discriminator-types.js';
import { knownTag, unknownTag, withTags } from './tagged-branches.js';
import { taggedKind } from './tagged-kind.js';

interface DiscriminatorDefinition extends Definition {
  readonly tag: string;
  readonly branches: Branches;
  /** The tags of the discriminators that this one is a branch of. */
  readonly outerTags?: readonly Member[];
}

const BRANCHES: Requirement = [
  'an object of one or more shapes',
  (value) =>
    isPlainObject(value) && Object.keys(value).length > 0 && Object.values(value).every(isShape),
];

function notBranch(value: string, { kind }: Shape, where: string): never {
  const fix = kind === 'lazy' ? '; wrap the whole discriminator in lazy instead' : '';
  misuse(
    where,
    `a branch must be a structDef, a discriminator or a transform of one, and ${quoteKey(value)} is not${fix}`,
  );
}

function discriminatorKind(definition: DiscriminatorDefinition, where: string): Kind {
  const { tag: name, tagKey: key = name, branches, fallback, outerTags = [] } = definition;
  const tag = { name, key };
  const tagged = (shape: Shape, member: Member): Shape | undefined =>
    withTags(shape, [...outerTags, member], where);
  const nodes = Object.entries(branches).map(([value, branch]): [string, Node] => [
    value,
    nodeOf(tagged(branch, knownTag(tag, value, where)) ?? notBranch(value, branch, where)),
  ]);
  const otherwise = fallback && (tagged(fallback, unknownTag(tag)) ?? fallback);
  const kind = taggedKind({
    tag,
    branches: new Map(nodes),
    fallback: otherwise && presentNode(otherwise, where, 'the fallback'),
  });
  return { ...kind, shows: { tagKey: key } };
}

/**
 * A discriminated (tagged) union. The string at the key `tag` selects the branch, and any other
 * string selects the `fallback`. It takes no name, so wrap it in `nested` to use it in a struct.
 */
export function discriminator<
  const Tag extends string,
  const B extends Branches,
  Fallback extends Shape = never,
>(
  tag: Tag,
  branches: B,
  options?: { readonly fallback?: Fallback | undefined },
): NoInfer<DiscriminatorField<Tag, B, Fallback>> {
  demand('discriminator', 'the tag', tag, TEXT);
  const where = `discriminator(${quoteKey(tag)})`;
  demand(where, 'the branches', branches, BRANCHES);
  const definition = {
    kind: 'discriminator',
    name: undefined,
    tag,
    branches: Object.freeze({ ...branches }),
    ...readOptions(where, options, { fallback: SHAPE }),
  };
  return createField(definition, discriminatorKind, where) as never;
}
