import type { Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import type { FieldWith } from '../../fields/field-types.js';
import { createField } from '../../fields/field.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { demand, misuse, TEXT, type Requirement } from '../../model/options.js';
import {
  isShape,
  type Infer,
  type Input,
  type Member,
  type Shape,
  type Simple,
  type StructDef,
} from '../../model/shape.js';
import { isPlainObject } from '../../values/brands.js';
import { choiceKind } from '../scalars/choice.js';
import { createStruct, structOf } from '../struct/struct-def.js';
import type { Flat } from '../struct/types.js';
import { taggedKind } from './tagged-kind.js';

/** A discriminator's branches, by the value of its tag. */
export type Branches = Readonly<
  Record<string, StructDef | (Shape & { readonly kind: 'discriminator' })>
>;

type Tagged<Tag extends string, Value, T> = T extends unknown
  ? Flat<{ [K in Tag]: `${Value & (string | number)}` } & T>
  : never;

/** The field that `discriminator` makes. */
export interface DiscriminatorField<Tag extends string, B extends Branches> extends FieldWith<
  { [K in keyof B]: Tagged<Tag, K, Infer<B[K]>> }[keyof B],
  { [K in keyof B]: Tagged<Tag, K, Simple<B[K]>> }[keyof B],
  { [K in keyof B]: Tagged<Tag, K, Input<B[K]>> }[keyof B],
  undefined,
  object
> {
  readonly kind: 'discriminator';
  readonly tag: Tag;
  readonly branches: B;
}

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

/** The member that stands for a tag in its branch. It is not read again: a getter runs once. */
function tagMember(name: string, tagValue: string, where: string): Member {
  return createField(
    { kind: 'choice', name },
    () => ({ ...choiceKind([tagValue]), tagValue }),
    where,
  ) as Member;
}

/** A branch with the tags that lead to it as its first members. */
function withTags(branch: Node, tags: readonly Member[], where: string): Node {
  const struct = structOf(branch);
  if (!struct) {
    if (branch.definition.branches) return nodeOf(redefined(branch, where, { outerTags: tags }));
    misuse(
      where,
      'a branch must be a structDef or a discriminator; put lazy or transform around the whole',
    );
  }
  const repeatsTag = (field: Member): boolean =>
    tags.some(
      (tag) =>
        tag.name === field.name && tag.name === field.key && field.is(nodeOf(tag).kind.tagValue),
    );
  const fields = [...tags, ...struct.fields.filter((field) => !repeatsTag(field))];
  return nodeOf(createStruct(where, { ...struct, fields }));
}

function discriminatorKind(
  { tag, branches, outerTags = [] }: DiscriminatorDefinition,
  where: string,
): Kind {
  const nodeFor = (value: string): Node =>
    withTags(nodeOf(branches[value]), [...outerTags, tagMember(tag, value, where)], where);
  return taggedKind(tag, new Map(Object.keys(branches).map((value) => [value, nodeFor(value)])));
}

/** A tagged union: the text at the key `tag` chooses the branch. It takes no name; use `nested`. */
export function discriminator<const Tag extends string, const B extends Branches>(
  tag: Tag,
  branches: B,
): DiscriminatorField<Tag, B> {
  demand('discriminator', 'the tag', tag, TEXT);
  const where = `discriminator(${quoteKey(tag)})`;
  demand(where, 'the branches', branches, BRANCHES);
  const definition = {
    kind: 'discriminator',
    name: undefined,
    tag,
    branches: Object.freeze({ ...branches }),
  };
  return createField(definition, discriminatorKind, where) as DiscriminatorField<Tag, B>;
}
