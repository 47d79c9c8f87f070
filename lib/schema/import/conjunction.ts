// Several schemas that one value must all meet, read as if they were one.
import type { Json, Shape } from '../../index.js';
import { fingerprint } from '../../kinds/containers/unique.js';
import { TYPES, type Keywords, type Type } from './keywords.js';
import type { SchemaLocation } from './location.js';
import type { SchemaGraph } from './schema-graph.js';

/** The schemas, with their references and `allOf`s already expanded. */
export type Conjunction = readonly SchemaLocation[];

/** How the parts of a value get their shapes. */
export interface PartImporter {
  readonly graph: SchemaGraph;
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

/** The places in the list or the object that a keyword holds, in each schema that has it. */
export function locationsUnder(all: Conjunction, keyword: string): SchemaLocation[] {
  return all.flatMap((place) => place.under(keyword));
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
  const allows = ({ type, nullable }: Keywords, wanted: Type): boolean =>
    type === undefined ||
    (Array.isArray(type) ? type.includes(wanted) : type === wanted) ||
    (wanted === 'null' && nullable === true) ||
    (wanted === 'integer' && allows({ type }, 'number'));
  const allowed = TYPES.filter((wanted) => all.every(({ keywords }) => allows(keywords, wanted)));
  return allowed.filter((type) => type !== 'integer' || !allowed.includes('number'));
}

/** The values that every `enum` and `const` lists, or `undefined` if there is none. */
export function enumValuesOf(all: Conjunction): Json[] | undefined {
  const [first, ...others] = [
    ...locationsOf(all, 'enum').map(({ value }) => value as Json[]),
    ...locationsOf(all, 'const').map(({ value }) => [value as Json]),
  ];
  const prints = others.map((values) => new Set(values.map(fingerprint)));
  return first?.filter((value) => prints.every((each) => each.has(fingerprint(value))));
}
