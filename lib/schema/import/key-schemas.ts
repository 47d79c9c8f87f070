// Which schemas apply to the value of each key of an object.
import { printPath } from '../../errors/path.js';
import { refuse } from '../translation.js';
import { locationsOf, locationsUnder, type Conjunction } from './conjunction.js';
import type { SchemaLocation } from './location.js';
import type { SchemaGraph } from './schema-graph.js';

/** The schemas for an object's values: by key, by pattern, and for the keys that have neither. */
export interface KeySchemas {
  readonly properties: readonly SchemaLocation[];
  readonly patterns: readonly SchemaLocation[];
  readonly otherwise: SchemaLocation | undefined;
}

/** What a schema itself says about each key. */
function ownKeySchemas(owner: SchemaLocation): KeySchemas {
  return {
    properties: owner.under('properties'),
    patterns: owner.under('patternProperties'),
    otherwise: owner.at('additionalProperties'),
  };
}

/** The keywords among these schemas that evaluate every key. */
function catchAllsIn(all: Conjunction, except: SchemaLocation): SchemaLocation[] {
  return ['additionalProperties', 'unevaluatedProperties']
    .flatMap((keyword) => locationsOf(all, keyword))
    .filter((place) => place !== except);
}

/** The schemas that apply to the same value as these only under some condition. */
function conditionalsIn(all: Conjunction, graph: SchemaGraph): SchemaLocation[] {
  const found = new Set<SchemaLocation>();
  const addFrom = (place: SchemaLocation): void => {
    // What `not` evaluates does not count.
    const conditionals = graph.conditionalsOf(place).filter((each) => each !== place.at('not'));
    for (const each of graph.withLinks(conditionals)) found.add(each);
  };
  all.forEach(addFrom);
  for (const place of found) addFrom(place);
  return [...found];
}

/** What `unevaluatedProperties` says about each key, unless every key is evaluated. */
function unevaluatedKeySchemas(owner: SchemaLocation, graph: SchemaGraph): KeySchemas[] {
  const otherwise = owner.at('unevaluatedProperties');
  if (!otherwise || otherwise.value === true) return [];
  const linked = graph.withLinks([owner]).filter((place) => !graph.ignoresSiblings(place));
  if (catchAllsIn(linked, otherwise).length > 0) return [];
  const conditionals = conditionalsIn(linked, graph);
  const unknownUnder = (keyword: string): SchemaLocation[] => {
    const known = new Set(locationsUnder(linked, keyword).map(({ step }) => step));
    return locationsUnder(conditionals, keyword).filter(({ step }) => !known.has(step));
  };
  const [uncertain] = [
    ...['properties', 'patternProperties'].flatMap(unknownUnder),
    ...catchAllsIn(conditionals, otherwise).filter(({ value }) => value !== false),
  ];
  if (uncertain) {
    refuse(
      otherwise.path,
      `unevaluatedProperties needs keys that are known from allOf and $ref alone, and ${printPath(uncertain.path)} applies only to some values; declare that key outside the condition too`,
    );
  }
  return [
    {
      properties: locationsUnder(linked, 'properties'),
      patterns: locationsUnder(linked, 'patternProperties'),
      otherwise,
    },
  ];
}

/** What each of these schemas says about each key. */
export function keySchemasOf(all: Conjunction, graph: SchemaGraph): KeySchemas[] {
  return all.flatMap((owner) => [ownKeySchemas(owner), ...unevaluatedKeySchemas(owner, graph)]);
}
