// A discriminator as a flat list of alternatives.
import type { InfoOf, ShapeInfo } from '../../model/shape-info.js';
import type { Schema } from '../translation.js';
import type { SchemaDialect } from './dialects.js';
import { literals } from './scalars.js';

/** A tag that leads to an alternative, with the schema of its values there. */
export interface CaseTag {
  readonly name: string;
  readonly key: string;
  readonly schema: Schema;
  /** `undefined` for a fallback. */
  readonly value: string | undefined;
}

/** One alternative. Only a fallback may be something other than a struct. */
export interface Case {
  readonly shape: ShapeInfo;
  readonly tags: readonly CaseTag[];
  /** It is wrapped in a transform. */
  readonly isTransformed: boolean;
}

function casesBehind(shape: ShapeInfo, tags: readonly CaseTag[], dialect: SchemaDialect): Case[] {
  if (shape.kind === 'discriminator') return casesOf(shape, tags, dialect);
  if (shape.kind !== 'transform') return [{ shape, tags, isTransformed: false }];
  return casesBehind(shape.shape, tags, dialect).map((each) => ({ ...each, isTransformed: true }));
}

/** The branches of a discriminator and of those inside it, each followed by its fallback. */
export function casesOf(
  { tag: name, tagKey: key, branches, fallback }: InfoOf<'discriminator'>,
  outer: readonly CaseTag[],
  dialect: SchemaDialect,
): Case[] {
  const behind = (shape: ShapeInfo, schema: Schema, value?: string): Case[] =>
    casesBehind(shape, [...outer, { name, key, schema, value }], dialect);
  const unknown = { type: 'string', not: { enum: Object.keys(branches) } };
  return [
    ...Object.entries(branches).flatMap(([value, branch]) =>
      behind(branch, literals([value], dialect), value),
    ),
    ...(fallback ? behind(fallback, unknown) : []),
  ];
}

/** The tag as a shape such as `json` keeps it: under its key, even in the rich value. */
export function byKeyOnly(tag: CaseTag): CaseTag {
  return { ...tag, name: tag.key };
}
