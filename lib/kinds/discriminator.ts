import { emitDiscriminator, type DiscriminatorWork } from '../compile/discriminator.js';
import type { FieldWith } from '../core/field-types.js';
import { createField } from '../core/field.js';
import { isShape, nodeOf, type Declaration, type Kind, type Node } from '../core/node.js';
import { demand, misuse, TEXT, type Requirement } from '../core/options.js';
import type { Infer, Input, Member, Shape, Simple, StructDef } from '../core/shape.js';
import type { Step } from '../core/walk.js';
import { NOT_RECORD } from '../errors/not-record.js';
import { listSome, preview, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { suggest } from '../errors/suggest.js';
import { isPlainObject, isRecord, type UnknownRecord } from '../values/brands.js';
import { get, isInherited } from '../values/own-keys.js';
import { choiceKind } from './choice.js';
import type { Layout } from './layout.js';
import { redeclared } from './parts.js';
import { createStruct, structOf } from './struct/struct-def.js';
import type { Flat } from './struct/types.js';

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

interface DiscriminatorDeclaration extends Declaration {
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
function tagMember(name: string, knownTag: string, where: string): Member {
  return createField(
    { kind: 'choice', name, knownTag },
    () => choiceKind([knownTag]),
    where,
  ) as Member;
}

/** A branch with the tags that lead to it as its first members. */
function withTags(branch: Node, tags: readonly Member[], where: string): Node {
  const struct = structOf(branch);
  if (!struct) {
    if (branch.declared.branches) return nodeOf(redeclared(branch, where, { outerTags: tags }));
    misuse(
      where,
      'a branch must be a structDef or a discriminator; put lazy or transform around the whole',
    );
  }
  const repeatsTag = (field: Member): boolean =>
    tags.some(
      (tag) =>
        tag.name === field.name &&
        tag.name === field.key &&
        field.is(nodeOf(tag).declared.knownTag),
    );
  const fields = [...tags, ...struct.fields.filter((field) => !repeatsTag(field))];
  return nodeOf(createStruct(where, { ...struct, fields }));
}

function interpret({ tag, branches, refuseTag }: DiscriminatorWork): Step {
  return (input, walk) => {
    let found: unknown;
    try {
      found = input === undefined || input === null ? undefined : get(input as UnknownRecord, tag);
    } catch (thrown) {
      return walk.crash(thrown, tag);
    }
    const step = branches.get(found);
    return step ? step(input, walk) : refuseTag(input, found, walk);
  };
}

function discriminatorKind(
  { tag, branches, outerTags = [] }: DiscriminatorDeclaration,
  where: string,
): Kind {
  const values = Object.keys(branches);
  const nodes = values.map((value) =>
    withTags(nodeOf(branches[value]), [...outerTags, tagMember(tag, value, where)], where),
  );
  const expected = `one of ${listSome(values, preview, 100)}`;
  const unknownTag = new Problem('no_match', { expected, hint: (text) => suggest(text, values) });
  const missingTag = new Problem('missing', { expected, text: `missing; expected ${expected}` });
  const refuseTag: DiscriminatorWork['refuseTag'] = (input, found, walk) => {
    if (!isRecord(input)) return walk.refuse(NOT_RECORD, input);
    const mark = walk.faults.length;
    const failed = walk.fail(found === undefined ? missingTag : unknownTag, found);
    walk.locate(mark, tag);
    return failed;
  };
  const work = { tag, refuseTag };
  const byTag = new Map(values.map((value, index) => [value, nodes[index] as Node]));
  return {
    expected: 'an object',
    parts: () => nodes,
    layout: isInherited(tag)
      ? undefined
      : ({ sort: 'discriminator', branches: byTag, work } satisfies Layout),
    step(plan) {
      const steps = new Map([...byTag].map(([value, node]) => [value, plan.step(node)]));
      const own = { ...work, branches: steps };
      return (plan.generated && !isInherited(tag) && emitDiscriminator(own)) || interpret(own);
    },
  };
}

/** A tagged union: the text at the key `tag` chooses the branch. It takes no name; use `nested`. */
export function discriminator<const Tag extends string, const B extends Branches>(
  tag: Tag,
  branches: B,
): DiscriminatorField<Tag, B> {
  demand('discriminator', 'the tag', tag, TEXT);
  const where = `discriminator(${quoteKey(tag)})`;
  demand(where, 'the branches', branches, BRANCHES);
  const declared = {
    kind: 'discriminator',
    name: undefined,
    tag,
    branches: Object.freeze({ ...branches }),
  };
  return createField(declared, discriminatorKind, where) as DiscriminatorField<Tag, B>;
}
