// Several schemas that one value must all meet, read as if they were one.
import { messageOf } from '../../errors/preview.js';
import type { Shape } from '../../index.js';
import { refuse } from '../translation.js';
import { TYPES, type Type } from './keywords.js';
import type { SchemaLocation } from './location.js';

/** The schemas, with their references and `allOf`s already expanded. */
export type Conjunction = readonly SchemaLocation[];

/** How the parts of a value get their shapes. */
export interface PartImporter {
  /** The shape of a value that must meet all of these, or `undefined` if none can. */
  readonly shapeOf: (places: readonly SchemaLocation[]) => Shape | undefined;
  /** Like `shapeOf`, with the schemas' annotations. With a name, the result is a struct member. */
  readonly fieldOf: (
    places: readonly SchemaLocation[],
    name?: string,
    isOptional?: boolean,
  ) => Shape | undefined;
}

/** The places of a keyword, in each schema that has it. */
export function locationsOf(all: Conjunction, keyword: string): SchemaLocation[] {
  return all.flatMap((place) => place.at(keyword) ?? []);
}

/** The numbers that a keyword has. */
export function numbersOf(all: Conjunction, keyword: string): number[] {
  return locationsOf(all, keyword).flatMap(({ value }) => (typeof value === 'number' ? value : []));
}

/** The tightest of the bounds such as `minItems` and `maxItems`. */
export function lengthsOf(all: Conjunction, of: string): { least: number; most: number } {
  return {
    least: Math.max(0, ...numbersOf(all, `min${of}`)),
    most: Math.min(...numbersOf(all, `max${of}`)),
  };
}

/** Those bounds as the options of a field. */
export function lengthOptions({ least, most }: ReturnType<typeof lengthsOf>): object {
  return { ...(least > 0 && { minLength: least }), ...(most < Infinity && { maxLength: most }) };
}

/** The types that all the schemas allow. `'number'` comes without `'integer'`, which is part of it. */
export function typesOf(all: Conjunction): Type[] {
  const allowed = TYPES.filter((wanted) =>
    all.every(({ keywords: { type, nullable } }) => {
      const listed = [type ?? TYPES, nullable === true ? ['null'] : []].flat();
      return listed.includes(wanted) || (wanted === 'integer' && listed.includes('number'));
    }),
  );
  return allowed.filter((type) => type !== 'integer' || !allowed.includes('number'));
}

/**
 * Compiles a pattern in Unicode mode, or else without it: many real patterns have escapes such as
 * `\-`.
 */
export function regExpOf(source: string, place: SchemaLocation): RegExp {
  let failure: unknown;
  for (const flags of ['u', '']) {
    try {
      return new RegExp(source, flags);
    } catch (thrown) {
      failure = thrown;
    }
  }
  return refuse(
    place.path,
    `expected a JavaScript regular expression; ${messageOf(failure)}`,
    'format',
  );
}
