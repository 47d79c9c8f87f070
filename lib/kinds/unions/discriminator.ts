import type { Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import { createField } from '../../fields/field.js';
import { presentNode } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import {
  hasHooks,
  hasPresenceOptions,
  isLiteralTagName,
  tagValueOf,
  type Definition,
  type TagValue,
} from '../../model/definition.js';
import { demand, misuse, readOptions, TEXT, type Requirement } from '../../model/options.js';
import { isShape, SHAPE, type Field, type Member, type Shape } from '../../model/shape.js';
import { isPlainObject } from '../../values/brands.js';
import type { Branches, DiscriminatorField } from './discriminator-types.js';
import { knownTag, refuseViews, unknownTag, withTags } from './tagged-branches.js';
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

const TAG_FIELD: Requirement = [
  'bool() or int(), with no default, hook or format',
  (value) => {
    if (!isShape(value)) return false;
    const { definition, kind } = nodeOf(value);
    const isPlain = !hasHooks(definition) && !hasPresenceOptions(definition);
    return isPlain && !!kind.isScalar && ['bool', 'int'].includes(definition.kind);
  },
];

/** Throws unless each branch is named by a value of the tag's field, as JSON writes it. */
function checkBranchNames(names: readonly string[], tagField: Field, where: string): void {
  for (const name of names) {
    if (!isLiteralTagName(name) || !tagField.is(JSON.parse(name))) {
      misuse(
        where,
        `the branch ${quoteKey(name)} must be named by a value of the option tag, as in true or 2`,
      );
    }
  }
}

function notBranch(value: string, { kind }: Shape, where: string): never {
  const fix = kind === 'lazy' ? '; wrap the whole discriminator in lazy instead' : '';
  misuse(
    where,
    `a branch must be a structDef, a discriminator or a transform of one, and ${quoteKey(value)} is not${fix}`,
  );
}

function discriminatorKind(definition: DiscriminatorDefinition, where: string): Kind {
  const {
    tag: name,
    tagKey: key = name,
    tagField,
    branches,
    fallback,
    outerTags = [],
  } = definition;
  const tag = { name, key, field: tagField && nodeOf(tagField) };
  const tagged = (shape: Shape, member: Member): Shape | undefined =>
    withTags(shape, [...outerTags, member], where);
  const nodes = Object.entries(branches).map(([text, branch]): [TagValue, Node] => {
    const value = tagValueOf(definition, text);
    const shape = tagged(branch, knownTag(tag, value, where)) ?? notBranch(text, branch, where);
    return [value, nodeOf(shape)];
  });
  const otherwise = fallback && (tagged(fallback, unknownTag(tag, where)) ?? fallback);
  const kind = taggedKind({
    tag,
    branches: new Map(nodes),
    fallback: otherwise && presentNode(otherwise, where, 'the fallback'),
  });
  return { ...kind, shows: { tagKey: key } };
}

/**
 * A discriminated (tagged) union. The string at the key `tag` selects the branch, and any other
 * string selects the `fallback`. With the option `tag: bool()` or `tag: int()`, a boolean or an
 * integer does.
 */
export function discriminator<
  const Tag extends string,
  const B extends Branches,
  Fallback extends Shape = never,
  Type extends number | boolean = never,
>(
  tag: Tag,
  branches: B,
  options?: { readonly fallback?: Fallback | undefined; readonly tag?: Shape<Type> | undefined },
): NoInfer<DiscriminatorField<Tag, B, Fallback, [Type] extends [never] ? string : Type>> {
  demand('discriminator', 'the tag', tag, TEXT);
  const where = `discriminator(${quoteKey(tag)})`;
  demand(where, 'the branches', branches, BRANCHES);
  const { tag: tagField, ...others } = readOptions(where, options, {
    fallback: SHAPE,
    tag: TAG_FIELD,
  });
  if (tagField) {
    checkBranchNames(Object.keys(branches), tagField as Field, where);
    refuseViews(tagField as Field, tag, where);
  }
  const definition = {
    kind: 'discriminator',
    name: undefined,
    tag,
    branches: Object.freeze({ ...branches }),
    ...(!!tagField && { tagField: tagField as Field }),
    ...others,
  };
  return createField(definition, discriminatorKind, where) as never;
}
