// A discriminator as a flat list of alternatives.
import { tagValueOf, type TagValue } from '../../model/definition.js';
import type { InfoOf, ShapeInfo } from '../../model/shape-info.js';
import type { Schema } from '../translation.js';
import type { SchemaDialect } from './dialects.js';
import { wrappedOn, type SchemaSide } from './input-or-output.js';
import { literals, scalarSchema } from './scalars.js';

/** A tag that leads to an alternative, with the schema of its values there. */
export interface CaseTag {
  readonly name: string;
  readonly key: string;
  readonly schema: Schema;
  /** `undefined` for a fallback. */
  readonly value: TagValue | undefined;
}

/** One alternative. Only a fallback or an imported branch may be something other than a struct. */
export interface Case {
  readonly shape: ShapeInfo;
  readonly tags: readonly CaseTag[];
  /** It is wrapped in a transform. */
  readonly isTransformed: boolean;
}

/** The branches of a discriminator and of those inside it, each followed by its fallback. */
export function casesOf(
  shape: InfoOf<'discriminator'>,
  outer: readonly CaseTag[],
  dialect: SchemaDialect,
  side: SchemaSide,
): Case[] {
  const { tag: name, tagKey: key, tagField, branches, fallback } = shape;
  const casesBehind = (branch: ShapeInfo, tags: readonly CaseTag[]): Case[] => {
    if (branch.kind === 'discriminator') return casesOf(branch, tags, dialect, side);
    if (branch.kind !== 'transform') return [{ shape: branch, tags, isTransformed: false }];
    const cases = casesBehind(wrappedOn(side, branch), tags);
    return cases.map((each) => ({ ...each, isTransformed: true }));
  };
  const behind = (branch: ShapeInfo, schema: Schema, value?: TagValue): Case[] =>
    casesBehind(branch, [...outer, { name, key, schema, value }]);
  const known = Object.entries(branches).map(
    ([text, branch]) => [tagValueOf(shape, text), branch] as const,
  );
  const unknown = {
    ...(tagField ? scalarSchema(tagField, dialect) : { type: 'string' }),
    not: { enum: known.map(([value]) => value) },
  };
  return [
    ...known.flatMap(([value, branch]) => behind(branch, literals([value], dialect), value)),
    ...(fallback ? behind(fallback, unknown) : []),
  ];
}

/** The tag as a shape such as `json` keeps it: under its key, even in the rich value. */
export function byKeyOnly(tag: CaseTag): CaseTag {
  return { ...tag, name: tag.key };
}
