// OpenAPI 3.0 has no type `null`, so its tools let `nullable` allow it whatever else a schema says.
import { enumValuesOf, typesOf } from '../import/conjunction.js';
import type { SchemaLocation } from '../import/location.js';
import type { SchemaGraph } from '../import/schema-graph.js';

/** What a schema says about `null`: it asks for it, has no objection to it, or rejects it. */
type NullVerdict = 'nullable' | 'neutral' | 'rejected';

function verdictOfAll(verdicts: readonly NullVerdict[]): NullVerdict {
  if (verdicts.includes('rejected')) return 'rejected';
  return verdicts.includes('nullable') ? 'nullable' : 'neutral';
}

function verdictOfAny(verdicts: readonly NullVerdict[]): NullVerdict {
  if (verdicts.includes('nullable')) return 'nullable';
  return verdicts.length === 0 || verdicts.includes('neutral') ? 'neutral' : 'rejected';
}

/** `allOf: [{ $ref }, { nullable: true }]` is another way to write `nullable` beside a reference. */
function onlyAddsNull(place: SchemaLocation): boolean {
  const { nullable, type, $ref, allOf, anyOf, oneOf } = place.keywords;
  return nullable === true && (type ?? $ref ?? allOf ?? anyOf ?? oneOf) === undefined;
}

/** Makes the test that `nullable` allows `null` for a value that must meet all of some schemas. */
export function nullableTest(graph: SchemaGraph): (places: readonly SchemaLocation[]) => boolean {
  const verdicts = new Map<SchemaLocation, NullVerdict>();

  const judge = (place: SchemaLocation): NullVerdict => {
    if (place.keywords.nullable === true || place.under('allOf').some(onlyAddsNull)) {
      return 'nullable';
    }
    const links = verdictOfAll(graph.linksOf(place).map(verdictOf));
    if (graph.ignoresSiblings(place)) return links;
    const isRejected =
      place.value === false ||
      !typesOf([place]).includes('null') ||
      enumValuesOf([place])?.includes(null) === false ||
      !!(place.at('not') ?? place.at('if'));
    if (isRejected) return 'rejected';
    const choices = ['anyOf', 'oneOf'].map((each) =>
      verdictOfAny(place.under(each).map(verdictOf)),
    );
    return verdictOfAll([links, ...choices]);
  };

  const verdictOf = (place: SchemaLocation): NullVerdict => {
    if (!verdicts.has(place)) {
      // A branch may extend the schema that lists it.
      verdicts.set(place, 'neutral');
      verdicts.set(place, judge(place));
    }
    return verdicts.get(place) as NullVerdict;
  };

  return (places) => verdictOfAll(places.map(verdictOf)) === 'nullable';
}
