// A discriminator's branches as they are run, each with the tags that select it added as members.
import type { Kind } from '../../compiler/kind.js';
import { createField } from '../../fields/field.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf } from '../../interpreter/node.js';
import { wireKeysOf, type Member, type Shape } from '../../model/shape.js';
import { choiceKind } from '../scalars/choice.js';
import { str } from '../scalars/str.js';
import { createStruct, structOf } from '../struct/struct-def.js';

/** A tag's name in the rich value, and its key on the wire. */
export interface Tag {
  readonly name: string;
  readonly key: string;
}

/** The member for a known tag. The tag is not read again, so that a getter runs only once. */
export function knownTag(tag: Tag, tagValue: string, where: string): Member {
  const build = (): Kind => ({ ...choiceKind([tagValue]), tagValue });
  return createField({ kind: 'choice', ...tag }, build, where) as Member;
}

/** The member that keeps an unknown tag in a fallback. */
export function unknownTag({ name, key }: Tag): Member {
  return str(name, { key });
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
  // A fallback's own field for its tag may have rules, so that field is kept.
  const first = tags.map((tag) =>
    nodeOf(tag).kind.tagValue === undefined
      ? (struct.fields.find((field) => repeats(tag, field)) ?? tag)
      : tag,
  );
  const others = struct.fields.filter((field) => !tags.some((tag) => repeats(tag, field)));
  return createStruct(where, { ...struct, fields: [...first, ...others] });
}
