// A discriminator's branches as they are run, each with the tags that select it added as members.
import type { Kind } from '../../compiler/kind.js';
import { quoteKey } from '../../errors/preview.js';
import { createField } from '../../fields/field.js';
import { redefined, wrapperChain } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import type { TagValue } from '../../model/definition.js';
import { misuse } from '../../model/options.js';
import { wireKeysOf, type Member, type Shape } from '../../model/shape.js';
import { choiceKind } from '../scalars/choice.js';
import { str } from '../scalars/str.js';
import { createStruct, structOf } from '../struct/create-struct.js';

/** A tag's name in the rich value, and its key on the wire. */
export interface Tag {
  readonly name: string;
  readonly key: string;
  /** The `bool` or `int` that reads it, unless it is text. */
  readonly field?: Node | undefined;
}

/** What `typeof` gives for a tag's values. */
export function typeOfTag({ field }: Tag): string {
  return field?.kind.richType ?? 'string';
}

/** The member for a known tag. The tag is not read again, so that a getter runs only once. */
export function knownTag({ name, key }: Tag, tagValue: TagValue, where: string): Member {
  const build = (): Kind => ({ ...choiceKind([tagValue]), tagValue });
  return createField({ kind: 'choice', name, key }, build, where) as Member;
}

/** The member that keeps an unknown tag in a fallback. */
export function unknownTag({ name, key, field }: Tag, where: string): Member {
  return field ? (redefined(field, where, { name, key }) as Member) : str(name, { key });
}

/**
 * Whether a field redeclares this tag. A field that contradicts it is a clash, which throws later.
 */
function repeats(tag: Member, field: Member): boolean {
  const { tagValue } = nodeOf(tag).kind;
  const [key, alias] = wireKeysOf(field);
  const isSameKey = tag.name === field.name && tag.key === key && alias === undefined;
  return isSameKey && (tagValue === undefined || field.is(tagValue));
}

/** Throws if the field of a tag is meant for some views only. */
export function refuseViews(field: Shape, name: string, where: string): void {
  if (wrapperChain(nodeOf(field)).some(({ definition }) => definition.views)) {
    misuse(where, `the tag ${quoteKey(name)} is in every view, so remove its option views`);
  }
}

/** A shape with these tags as its first members, or `undefined` if it cannot have members. */
export function withTags(shape: Shape, tags: readonly Member[], where: string): Shape | undefined {
  const node = nodeOf(shape);
  const { branches, conversion, shape: inner } = node.definition;
  if (branches) return redefined(node, where, { outerTags: tags });
  if (conversion) {
    const tagged = withTags(inner as Shape, tags, where);
    return tagged && redefined(node, where, { shape: tagged });
  }
  const struct = structOf(node);
  if (!struct) return undefined;
  for (const { name } of tags) {
    const own = struct.fields.find((field) => field.name === name);
    if (own) refuseViews(own, name, where);
  }
  // A fallback's own field for its tag may have rules, so that field is kept.
  const first = tags.map((tag) =>
    nodeOf(tag).kind.tagValue === undefined
      ? (struct.fields.find((field) => repeats(tag, field)) ?? tag)
      : tag,
  );
  const others = struct.fields.filter((field) => !tags.some((tag) => repeats(tag, field)));
  return createStruct(where, { ...struct, fields: [...first, ...others] });
}
